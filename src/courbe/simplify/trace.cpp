#include "courbe/simplify/trace.hpp"

#include <algorithm>

#include "courbe/geometry/track.hpp"

namespace courbe::detail {
namespace {

// Lengths are in tolerances: at the default, two make a pixel of a picture 1000 wide.
constexpr double visible_length = 0.5;      ///< anything shorter has no direction to the eye
constexpr double upright_length = 16;       ///< a horizontal or vertical line this long stays so
constexpr double straight_length = 40;      ///< a line this long stays a line,
constexpr double sampled_length = 120;      ///< or this long if it is one step of a sampled curve
constexpr double kink_length = 20;          ///< between shorter segments, a kink may be larger
constexpr double corner_arm = 8;            ///< a corner stays a node if both sides are this long
constexpr std::uint32_t max_skipped = 256;  ///< segments between two nodes

constexpr double hook_length = 8;  ///< a curve that turns by `hook_turn` within this is a hook
constexpr double shortest_handle = 1.0 / 16;  ///< whose direction a new curve may follow
constexpr double hook_turn = to_radians(35);
constexpr double small_length = 11;  ///< a curve this short is often best drawn as two lines
constexpr double shortest_part = 2;
constexpr double kink = to_radians(2.9);
constexpr double smooth_turn = to_radians(15);
constexpr double corner_turn = to_radians(25);

double size_between(const Node& from, const Node& to) { return to.travelled - from.travelled; }

/// Where segments are too short for the eye to see their directions, it sees that of the run.
void look_along_dense_runs(std::vector<Joint>& joints, const Scratch::List<Node>& vertices,
                           double tolerance) {
  const double reach = 3 * visible_length * tolerance;
  const auto is_tiny = [&](std::size_t i) {
    return size_between(vertices[i], vertices[i + 1]) <= visible_length * tolerance;
  };
  std::size_t behind = 0;
  std::size_t ahead = 0;
  for (std::size_t i = 0; i + 1 < vertices.size(); ++i) {
    if (!is_tiny(i)) {
      continue;
    }
    for (ahead = std::max(ahead, i + 1);
         ahead + 1 < vertices.size() && size_between(vertices[i], vertices[ahead]) < reach;) {
      ++ahead;
    }
    while (size_between(vertices[behind + 1], vertices[i + 1]) >= reach) {
      ++behind;
    }
    const double ahead_size = size_between(vertices[i], vertices[ahead]);
    const double behind_size = size_between(vertices[behind], vertices[i + 1]);
    if (ahead_size > reach / 3 && ahead_size < 2 * reach) {
      joints[i].out = unit(joints[ahead].at - joints[i].at);
    }
    if (behind_size > reach / 3 && behind_size < 2 * reach) {
      joints[i + 1].in = unit(joints[i + 1].at - joints[behind].at);
    }
  }
}

/// Whether the line from vertex `i` looks like one of many steps along a curve.
bool is_sampling_step(const Scratch::List<Node>& vertices, Run segments, std::size_t i) {
  const double size = size_between(vertices[i], vertices[i + 1]);
  const auto is_alike = [&](std::size_t other, const Node& shared) {
    return std::holds_alternative<Line>(segments[other]) && shared.turn < smooth_turn &&
           shared.turn > 1e-4 && size_between(vertices[other], vertices[other + 1]) > size / 2;
  };
  return (i > 0 && is_alike(i - 1, vertices[i])) ||
         (i + 1 < segments.size() && is_alike(i + 1, vertices[i + 1]));
}

void mark_lines(Scratch::List<Node>& vertices, Run segments, double tolerance) {
  for (std::size_t i = 0; i < segments.size(); ++i) {
    Node& from = vertices[i];
    Node& to = vertices[i + 1];
    const double size = size_between(from, to) / tolerance;
    const Point step = to.source.at - from.source.at;
    const bool is_line = size > upright_length && is_straight(segments[i], tolerance) &&
                         (size > sampled_length || !is_sampling_step(vertices, segments, i));
    const bool horizontal = is_line && std::abs(step.y) < 1e-6 * tolerance;
    const bool vertical = is_line && std::abs(step.x) < 1e-6 * tolerance;
    const bool straight = horizontal || vertical || (is_line && size > straight_length);
    to.horizontals = from.horizontals + (horizontal ? 1 : 0);
    to.verticals = from.verticals + (vertical ? 1 : 0);
    to.straights = from.straights + (straight ? 1 : 0);
    if (straight) {
      from.aim = to.aim = unit(step);
    }
  }
}

bool curls_up(const Cubic& cubic, double tolerance) {
  const double reach = std::min(hook_length * tolerance, Leg(cubic).size() / 8);
  const auto turn = [&](const Cubic& c) {
    return hook(c, start_tangent(c, 1e-6 * tolerance), reach);
  };
  return reach > tolerance / 4 && std::max(turn(cubic), turn(reversed(cubic))) > hook_turn;
}

void mark_hooks(Scratch::List<Node>& vertices, Run segments, double tolerance) {
  for (std::size_t i = 0; i < segments.size(); ++i) {
    const auto* cubic = std::get_if<Cubic>(&segments[i]);
    if (cubic != nullptr && curls_up(*cubic, tolerance)) {
      vertices[i].pinned = vertices[i + 1].pinned = vertices[i + 1].ends_hook = true;
      vertices[i].turn = vertices[i + 1].turn = infinity;
    }
  }
}

void pin_corners(Scratch::List<Node>& vertices, double tolerance) {
  vertices.front().pinned = vertices.back().pinned = true;
  std::size_t before = 0;
  std::size_t corner = 0;
  for (std::size_t after = 1; after < vertices.size(); ++after) {
    if (vertices[after].turn > corner_turn || after + 1 == vertices.size()) {
      const double arm = std::min(size_between(vertices[before], vertices[corner]),
                                  size_between(vertices[corner], vertices[after]));
      vertices[corner].pinned |= arm > corner_arm * tolerance;
      before = std::exchange(corner, after);
    }
  }
}

/// Near a flat cap, even a round join shows: the stroke fans out beyond the cap's edge.
void pin_near_caps(Scratch::List<Node>& vertices, const Pen& pen, double tolerance) {
  const double total = vertices.back().travelled;
  for (Node& vertex : vertices) {
    const double to_cap =
        std::min(vertices.front().source.is_end() ? vertex.travelled : infinity,
                 vertices.back().source.is_end() ? total - vertex.travelled : infinity);
    const double swing = pen.reach() * std::min(1.0, distance(vertex.source.in, vertex.source.out));
    vertex.pinned |= swing > to_cap + tolerance / 2;
  }
}

}  // namespace

bool is_straight(const Segment& segment, double tolerance) {
  const auto* cubic = std::get_if<Cubic>(&segment);
  if (cubic == nullptr) {
    return std::holds_alternative<Line>(segment);
  }
  const Point chord = cubic->p3 - cubic->p0;
  const auto is_on_chord = [&](Point p) {
    const double along = dot(chord, p - cubic->p0);
    return square(cross(chord, p - cubic->p0)) <= square(0.02 * tolerance) * squared_norm(chord) &&
           along >= 0 && along <= squared_norm(chord);
  };
  return chord != Point{} && is_on_chord(cubic->p1) && is_on_chord(cubic->p2);
}

double Node::allowed_turn(double shorter_length) const {
  if (turn > smooth_turn) {
    return infinity;
  }
  const double allowance = kink * std::max(1.0, square(kink_length / shorter_length));
  return std::max(allowance, turn > kink / 2 ? turn + kink : 0);
}

Trace::Trace(const Piece& piece, const Demands& demands, const Tuning& tuning, Scratch& scratch)
    : tolerance_(demands.tolerance),
      hook_reach_(2 * tolerance_),
      returns_(!piece.start && !piece.end &&
               start_point(piece.segments.front()) == end_point(piece.segments.back())),
      segments_(scratch.memory()),
      samples_(scratch.memory()),
      nodes_(scratch.memory()) {
  for (const Pen& pen : demands.pens) {
    hook_reach_ = std::max(hook_reach_, pen.reach());
  }
  segments_.reserve(2 * piece.segments.size());
  for (const Segment& segment : piece.segments) {
    add_parts(segment, tuning);
  }
  nodes_.resize(segments_.size() + 1);
  samples_.reserve(10 * segments_.size() + 16);
  samples_.push_back({start_point(segments_.front()), 0});
  for (std::uint32_t i = 1; i < nodes_.size(); ++i) {
    add_samples(segments_[i - 1]);
    nodes_[i].segment = i;
    nodes_[i].sample = static_cast<std::uint32_t>(samples_.size() - 1);
    nodes_[i].travelled = samples_.back().travelled;
  }
  apply_rules(piece, demands);
  if (nodes_.front().source.out == Point{} || nodes_.back().source.in == Point{}) {
    nodes_.clear();
    return;
  }
  thin_nodes(tuning.thinning);
  look_ahead(returns_ || piece.end);
}

/// Cuts the segment, to offer nodes inside it.
void Trace::add_parts(const Segment& segment, const Tuning& tuning) {
  int cuts = 0;
  if (tuning.small_cuts > 0 && !std::holds_alternative<Arc>(segment) &&
      !is_straight(segment, tolerance_)) {
    const double size = distance(start_point(segment), end_point(segment)) / tolerance_;
    const auto* cubic = std::get_if<Cubic>(&segment);
    if (!has_wide_pen() || cubic == nullptr || !curls_up(*cubic, tolerance_)) {
      cuts = static_cast<int>(std::min<double>(
          size < small_length ? tuning.small_cuts : tuning.cuts, size / shortest_part));
    }
  }
  if (cuts == 0) {
    segments_.push_back(segment);
  }
  for (int i = 0; cuts > 0 && i <= cuts; ++i) {
    segments_.push_back(part(segment, i / (cuts + 1.0), (i + 1) / (cuts + 1.0)));
  }
}

void Trace::add_samples(const Segment& segment) {
  const Leg leg(segment);
  const double size = leg.size() / tolerance_;
  int steps = size > 30 ? 8 : size > 10 ? 4 : size > 2 ? 2 : 1;
  if (!std::holds_alternative<Line>(segment)) {
    steps = size > 12 ? 16 : size > 3 ? 8 : 4;
  }
  for (int k = 1; k <= steps; ++k) {
    const Point at = k == steps ? end_point(segment) : leg.at(k / static_cast<double>(steps)).point;
    samples_.push_back({at, samples_.back().travelled + distance(samples_.back().at, at)});
  }
}

void Trace::apply_rules(const Piece& piece, const Demands& demands) {
  Scratch::List<Node>& vertices = nodes_;
  const auto joints = [&](bool closed, double negligible) {
    std::vector<Joint> all = joints_of(segments_, closed, negligible);
    all.front().in = piece.start ? piece.start->neighbour : all.front().in;
    all.back().out = piece.end ? piece.end->neighbour : all.back().out;
    return all;
  };
  std::vector<Joint> seen = joints(returns_, visible_length * tolerance_);
  look_along_dense_runs(seen, vertices, tolerance_);
  if (returns_) {
    seen.front().in = seen.back().in;
    seen.back().out = seen.front().out;
  }
  const bool is_plain = demands.pens.empty() && !seen.front().is_end() && !seen.back().is_end();
  const std::vector<Joint> exact =
      is_plain ? std::vector<Joint>() : joints(piece.closed, demands.negligible());
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    Node& vertex = vertices[i];
    vertex.source = is_plain ? seen[i] : exact[i];
    vertex.turn = seen[i].is_end() ? infinity : distance(seen[i].in, seen[i].out);
    vertex.aim = unit(seen[i].in + seen[i].out);
    for (const Pen& pen : demands.pens) {
      vertex.pinned |= pen.shows(vertex.source);
      vertex.pen_slack = std::min(vertex.pen_slack, pen.slack(vertex.source));
    }
  }
  pin_corners(vertices, tolerance_);
  mark_lines(vertices, segments_, tolerance_);
  if (has_wide_pen() && !demands.only_points) {
    mark_hooks(vertices, segments_, tolerance_);
    if (returns_) {
      vertices.front().turn = vertices.back().turn =
          std::max(vertices.front().turn, vertices.back().turn);
    }
  }
  for (const Pen& pen : demands.pens) {
    if (pen.has_flat_caps()) {
      pin_near_caps(vertices, pen, tolerance_);
    }
  }
}

void Trace::thin_nodes(double thinning) {
  const double negligible = tolerance_ / 256;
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
                         size_between(node, next) > negligible;
    if (node.pinned || !is_idle || node.segment - last.segment >= max_skipped) {
      nodes_[++kept] = node;
    }
  }
  nodes_[++kept] = nodes_.back();
  nodes_.resize(kept + 1);
}

void Trace::look_ahead(bool has_goal) {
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

double Trace::apparent_length(std::size_t from, std::size_t to) const {
  const Node& first = nodes_[from];
  const Node& last = nodes_[to];
  const double travelled = size_between(first, last);
  const Point middle = samples_[(first.sample + last.sample) / 2].at;
  const double most2 =
      9 * std::max(squared_norm(middle - first.source.at), squared_norm(middle - last.source.at));
  return (square(travelled) <= most2 ? travelled : std::sqrt(most2)) / tolerance_;
}

double Trace::turn_within(std::size_t node, bool forwards, double reach) const {
  const Node& from = nodes_[node];
  const double goal = from.travelled + (forwards ? reach : -reach);
  const auto after = std::ranges::upper_bound(samples_.begin() + 1, samples_.end() - 1, goal, {},
                                              &Sample::travelled);
  const double least = shortest_handle * tolerance_;
  return distance(unit(after->at - (after - 1)->at),
                  forwards ? start_tangent(segments_[from.segment], least)
                           : end_tangent(segments_[from.segment - 1], least));
}

double hook(const Cubic& cubic, Point tangent, double reach) {
  // The curve is about 3 t handle + 3 t² next from its start.
  const double handle = distance(cubic.p0, cubic.p1);
  const double next = distance(cubic.p1, cubic.p2);
  const double t = 2 * reach / (3 * handle + std::sqrt(9 * square(handle) + 12 * next * reach));
  return distance(unit(derivative_at(cubic, std::min(t, 0.5))), tangent);
}

}  // namespace courbe::detail
