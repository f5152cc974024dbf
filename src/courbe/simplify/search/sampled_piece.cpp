#include "courbe/simplify/search/sampled_piece.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "courbe/geometry/evaluators.hpp"

namespace courbe::detail {
namespace {

// Lengths are in tolerances.
constexpr double small_length = 11;  ///< a curve this short is often best drawn as two lines
constexpr double shortest_part = 2;
constexpr double same_node = 1.0 / 256;
constexpr double shortest_handle = 1.0 / 16;  ///< whose direction a new curve may follow
constexpr std::uint32_t max_skipped = 256;    ///< segments between two nodes

/// How many samples a segment of this length gets. A line needs them only to hold a curve near it.
int sample_count(bool is_line, double length) {
  constexpr std::array<double, 3> line_lengths{1, 10, 100};
  constexpr std::array<double, 3> curve_lengths{12, 1000, infinity};
  const auto doublings = std::ranges::count_if(is_line ? line_lengths : curve_lengths,
                                               [&](double least) { return length > least; });
  return (is_line ? 1 : 4) << doublings;
}

/// Of a curve, within a small factor.
double rough_length(const Segment& segment) {
  const auto* c = std::get_if<Cubic>(&segment);
  return c == nullptr
             ? SegmentEvaluator(segment).size()
             : std::sqrt(std::max(squared_norm(c->p3 - c->p0),
                                  2 * (squared_norm(c->p1 - c->p0) + squared_norm(c->p3 - c->p2))));
}

/// A fill hides a gap that rounding has left between the ends; a stroke's caps would show it.
bool comes_back(const Piece& piece, const Constraints& constraints) {
  const double gap =
      distance(start_point(piece.segments.front()), end_point(piece.segments.back()));
  return !piece.start && !piece.end &&
         gap <= (constraints.guards.empty() ? constraints.tolerance / 2 : 0);
}

}  // namespace

SampledPiece::SampledPiece(const Piece& piece, const Constraints& constraints, const Tuning& tuning,
                           Scratch& scratch)
    : tolerance_(constraints.tolerance),
      hook_reach_(2 * tolerance_),
      returns_(comes_back(piece, constraints)),
      segments_(scratch.memory()),
      samples_(scratch.memory()),
      nodes_(scratch.memory()) {
  for (const StrokeGuard& guard : constraints.guards) {
    hook_reach_ = std::max(hook_reach_, guard.reach());
  }
  segments_.reserve(2 * piece.segments.size());
  nodes_.reserve(segments_.capacity() + 1);
  nodes_.emplace_back();
  for (const Segment& segment : piece.segments) {
    add_parts(segment, tuning);
  }
  samples_.reserve(10 * segments_.size() + 16);
  samples_.push_back({start_point(segments_.front()), 0});
  for (std::uint32_t i = 1; i < nodes_.size(); ++i) {
    add_samples(segments_[i - 1]);
    nodes_[i].segment = i;
    nodes_[i].sample = static_cast<std::uint32_t>(samples_.size() - 1);
    nodes_[i].travelled = samples_.back().travelled;
  }
  apply_rules(nodes_, segments_, piece, constraints, returns_, has_wide_stroke());
  if (nodes_.front().source.out == Point{} || nodes_.back().source.in == Point{}) {
    nodes_.clear();
    return;
  }
  thin_nodes(tuning.thinning);
  look_ahead(returns_ || piece.end);
}

/// Cuts the segment, to offer nodes inside it.
void SampledPiece::add_parts(const Segment& segment, const Tuning& tuning) {
  int cuts = 0;
  if (tuning.small_cuts > 0 && !std::holds_alternative<Arc>(segment) &&
      !is_straight(segment, tolerance_)) {
    const double size = distance(start_point(segment), end_point(segment)) / tolerance_;
    const auto* cubic = std::get_if<Cubic>(&segment);
    if (!has_wide_stroke() || cubic == nullptr || !curls_up(*cubic, tolerance_)) {
      cuts = static_cast<int>(std::min<double>(
          size < small_length ? tuning.small_cuts : tuning.cuts, size / shortest_part));
    }
  }
  if (cuts == 0) {
    segments_.push_back(segment);
    nodes_.emplace_back();
  }
  for (int i = 0; cuts > 0 && i <= cuts; ++i) {
    segments_.push_back(part(segment, i / (cuts + 1.0), (i + 1) / (cuts + 1.0)));
    nodes_.emplace_back().is_cut = i < cuts;
  }
}

void SampledPiece::add_samples(const Segment& segment) {
  const auto* line = std::get_if<Line>(&segment);
  const double size = line != nullptr ? distance(line->p0, line->p1) : rough_length(segment);
  const int steps = sample_count(line != nullptr, size / tolerance_);
  const std::size_t first = samples_.size();
  samples_.resize(first + static_cast<std::size_t>(steps));
  Sample* next = &samples_[first];
  Sample last = next[-1];
  const auto add = [&](Point at) { *next++ = last = {at, last.travelled + distance(last.at, at)}; };
  std::visit([&](const auto& curve) { for_each_step(curve, steps, add); }, segment);
  add(end_point(segment));
}

void SampledPiece::thin_nodes(double thinning) {
  const double negligible = same_node * tolerance_;
  const double allowed2 = square(2 * thinning * tolerance_);
  std::size_t kept = 0;
  for (std::size_t i = 1; i + 1 < nodes_.size(); ++i) {
    Node& last = nodes_[kept];
    const Node& node = nodes_[i];
    const Node& next = nodes_[i + 1];
    if (size_between(last, node) <= negligible || size_between(node, nodes_.back()) <= negligible) {
      last.pinned |= node.pinned;
      continue;
    }
    // A curve of this length between these ends stays inside an ellipse of this width.
    const double chord2 = squared_norm(next.source.at - last.source.at);
    const double width2 = square(size_between(last, next)) - chord2;
    const bool is_near = chord2 <= allowed2 && size_between(node, next) <= 2 * tolerance_;
    const bool is_idle = (is_near || width2 <= allowed2) && next.straights == last.straights &&
                         next.circulars == last.circulars && size_between(node, next) > negligible;
    if (node.pinned || !is_idle || node.segment - last.segment >= max_skipped) {
      nodes_[++kept] = node;
    }
  }
  nodes_[++kept] = nodes_.back();
  nodes_.resize(kept + 1);
}

void SampledPiece::look_ahead(bool has_goal) {
  nodes_.back().at_goal_x = nodes_.back().at_goal_y = has_goal;
  nodes_.back().room = infinity;
  for (std::size_t i = nodes_.size() - 1; i-- > 0;) {
    Node& node = nodes_[i];
    const Node& next = nodes_[i + 1];
    node.room = size_between(node, next) + (next.pinned ? 0 : next.room);
    node.at_goal_x = next.at_goal_x && next.verticals > node.verticals;
    node.at_goal_y = next.at_goal_y && next.horizontals > node.horizontals;
  }
}

double SampledPiece::apparent_length(std::size_t from, std::size_t to) const {
  const Node& first = nodes_[from];
  const Node& last = nodes_[to];
  const double travelled = size_between(first, last);
  const Point middle = samples_[(first.sample + last.sample) / 2].at;
  const double most2 =
      9 * std::max(squared_norm(middle - first.source.at), squared_norm(middle - last.source.at));
  return (square(travelled) <= most2 ? travelled : std::sqrt(most2)) / tolerance_;
}

bool SampledPiece::turns_by(std::size_t from, std::size_t to, double angle) const {
  Point heading = nodes_[from].source.out;
  for (std::size_t i = nodes_[from].sample; i <= nodes_[to].sample && angle > 0; ++i) {
    const Point step =
        i < nodes_[to].sample ? unit(samples_[i + 1].at - samples_[i].at) : nodes_[to].source.in;
    angle -= step == Point{} ? 0 : distance(step, std::exchange(heading, step));
  }
  return angle <= 0;
}

double SampledPiece::turn_within(std::size_t node, bool forwards, double reach) const {
  const Node& from = nodes_[node];
  const double goal = from.travelled + (forwards ? reach : -reach);
  const auto after = std::ranges::upper_bound(samples_.begin() + 1, samples_.end() - 1, goal, {},
                                              &Sample::travelled);
  const double least = shortest_handle * tolerance_;
  return distance(unit(after->at - (after - 1)->at),
                  forwards ? start_tangent(segments_[from.segment], least)
                           : end_tangent(segments_[from.segment - 1], least));
}

}  // namespace courbe::detail
