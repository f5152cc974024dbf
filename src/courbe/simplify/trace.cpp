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
constexpr double hook_turn = to_radians(50);
constexpr double kink = to_radians(2.9);
constexpr double smooth_turn = to_radians(15);
constexpr double corner_turn = to_radians(25);

/// Whether a segment is a line, or a cubic that draws one.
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

/// Offers nodes inside long curves.
std::vector<Segment> cut_curves(const std::vector<Segment>& segments, int cuts, double tolerance) {
  std::vector<Segment> parts;
  parts.reserve(segments.size());
  for (const Segment& segment : segments) {
    const bool is_cut = cuts > 0 && !std::holds_alternative<Arc>(segment) &&
                        !is_straight(segment, tolerance) && max_bend(segment) > 8 * tolerance;
    if (!is_cut) {
      parts.push_back(segment);
    }
    for (int i = 0; is_cut && i <= cuts; ++i) {
      parts.push_back(part(segment, i / (cuts + 1.0), (i + 1) / (cuts + 1.0)));
    }
  }
  return parts;
}

double size_between(const Node& from, const Node& to) { return to.travelled - from.travelled; }

/// Whether the line from vertex `i` looks like one of many steps along a curve.
bool is_sampling_step(const std::vector<Node>& vertices, Run segments, std::size_t i) {
  const double size = size_between(vertices[i], vertices[i + 1]);
  const auto is_alike = [&](std::size_t other, const Node& shared) {
    return std::holds_alternative<Line>(segments[other]) && shared.turn < smooth_turn &&
           shared.turn > 1e-4 && size_between(vertices[other], vertices[other + 1]) > size / 2;
  };
  return (i > 0 && is_alike(i - 1, vertices[i])) ||
         (i + 1 < segments.size() && is_alike(i + 1, vertices[i + 1]));
}

void mark_lines(std::vector<Node>& vertices, Run segments, double tolerance) {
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

void mark_hooks(std::vector<Node>& vertices, Run segments, double tolerance) {
  for (std::size_t i = 0; i < segments.size(); ++i) {
    const auto* cubic = std::get_if<Cubic>(&segments[i]);
    const double reach =
        std::min(hook_length * tolerance, size_between(vertices[i], vertices[i + 1]) / 8);
    if (cubic != nullptr && reach > tolerance / 4 &&
        std::max(hook(*cubic, vertices[i].source.out, reach),
                 hook(reversed(*cubic), -vertices[i + 1].source.in, reach)) > hook_turn) {
      vertices[i].pinned = vertices[i + 1].pinned = vertices[i + 1].ends_hook = true;
    }
  }
}

/// Near a flat cap, even a round join shows: the stroke fans out beyond the cap's edge.
void pin_near_caps(std::vector<Node>& vertices, const Pen& pen, double tolerance) {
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

double Node::allowed_turn(double shorter_length) const {
  if (turn > smooth_turn) {
    return infinity;
  }
  const double allowance = kink * std::max(1.0, square(kink_length / shorter_length));
  return std::max(allowance, turn > kink / 2 ? turn + kink : 0);
}

Trace::Trace(const Piece& piece, const Demands& demands, const Tuning& tuning)
    : tolerance_(demands.tolerance),
      hook_reach_(2 * tolerance_),
      returns_(!piece.start && !piece.end &&
               start_point(piece.segments.front()) == end_point(piece.segments.back())),
      segments_(cut_curves(piece.segments, tuning.cuts, tolerance_)) {
  for (const Pen& pen : demands.pens) {
    hook_reach_ = std::max(hook_reach_, pen.reach());
  }
  std::vector<Node> vertices(segments_.size() + 1);
  samples_.reserve(8 * segments_.size() + 16);
  samples_.push_back({start_point(segments_.front()), 0});
  for (std::uint32_t i = 1; i < vertices.size(); ++i) {
    add_samples(segments_[i - 1]);
    vertices[i].segment = i;
    vertices[i].sample = static_cast<std::uint32_t>(samples_.size() - 1);
    vertices[i].travelled = samples_.back().travelled;
  }
  apply_rules(vertices, piece, demands);
  if (vertices.front().source.out != Point{} && vertices.back().source.in != Point{}) {
    choose_nodes(vertices, tuning.thinning);
    look_ahead(returns_ || piece.end);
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

void Trace::apply_rules(std::vector<Node>& vertices, const Piece& piece,
                        const Demands& demands) const {
  const auto joints = [&](bool closed, double negligible) {
    std::vector<Joint> all = joints_of(segments_, closed, negligible);
    all.front().in = piece.start ? piece.start->neighbour : all.front().in;
    all.back().out = piece.end ? piece.end->neighbour : all.back().out;
    return all;
  };
  const std::vector<Joint> exact = joints(piece.closed, demands.negligible());
  const std::vector<Joint> seen = joints(returns_, visible_length * tolerance_);
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    Node& vertex = vertices[i];
    vertex.source = exact[i];
    vertex.turn = seen[i].is_end() ? infinity : distance(seen[i].in, seen[i].out);
    vertex.aim = unit(seen[i].in + seen[i].out);
    for (const Pen& pen : demands.pens) {
      vertex.pinned |= pen.shows(vertex.source);
      vertex.pen_slack = std::min(vertex.pen_slack, pen.slack(vertex.source));
    }
    if (i == 0 || i + 1 == vertices.size()) {
      vertex.pinned = true;
    } else {
      const double arm =
          std::min(size_between(vertices[i - 1], vertex), size_between(vertex, vertices[i + 1]));
      vertex.pinned |= vertex.turn > corner_turn && arm > corner_arm * tolerance_;
    }
  }
  mark_lines(vertices, segments_, tolerance_);
  if (has_wide_pen() && !demands.only_points) {
    mark_hooks(vertices, segments_, tolerance_);
  }
  for (const Pen& pen : demands.pens) {
    if (pen.has_flat_caps()) {
      pin_near_caps(vertices, pen, tolerance_);
    }
  }
}

void Trace::choose_nodes(const std::vector<Node>& vertices, double thinning) {
  const double negligible = tolerance_ / 256;
  nodes_.reserve(vertices.size());
  nodes_.push_back(vertices.front());
  for (std::size_t i = 1; i + 1 < vertices.size(); ++i) {
    const Node& vertex = vertices[i];
    const Node& last = nodes_.back();
    const Node& next = vertices[i + 1];
    if (size_between(last, vertex) <= negligible ||
        size_between(vertex, vertices.back()) <= negligible) {
      nodes_.back().pinned |= vertex.pinned;
      continue;
    }
    // A curve of this length between these ends stays inside an ellipse of this width.
    const double width2 =
        square(size_between(last, next)) - squared_norm(next.source.at - last.source.at);
    const bool is_near =
        squared_norm(next.source.at - last.source.at) <= square(2 * thinning * tolerance_) &&
        size_between(vertex, next) <= 2 * tolerance_;
    const bool is_idle = (is_near || width2 <= square(2 * thinning * tolerance_)) &&
                         next.straights == last.straights &&
                         size_between(vertex, next) > negligible;
    if (vertex.pinned || !is_idle || vertex.segment - last.segment >= max_skipped) {
      nodes_.push_back(vertex);
    }
  }
  nodes_.push_back(vertices.back());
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

double Trace::turn_within(std::size_t node, bool forwards, double reach) const {
  const Node& from = nodes_[node];
  const double goal = from.travelled + (forwards ? reach : -reach);
  const auto after = std::ranges::upper_bound(samples_.begin() + 1, samples_.end() - 1, goal, {},
                                              &Sample::travelled);
  return distance(unit(after->at - (after - 1)->at), forwards ? from.source.out : from.source.in);
}

double hook(const Cubic& cubic, Point tangent, double reach) {
  // The curve is about 3 t handle + 3 t² next from its start.
  const double handle = distance(cubic.p0, cubic.p1);
  const double next = distance(cubic.p1, cubic.p2);
  const double t = 2 * reach / (3 * handle + std::sqrt(9 * square(handle) + 12 * next * reach));
  return distance(unit(derivative_at(cubic, std::min(t, 0.5))), tangent);
}

std::size_t best_start(Run segments, double tolerance) {
  const std::vector<Joint> joints = joints_of(segments, true, visible_length * tolerance);
  const auto sharpness = [&](std::size_t i) {
    return std::min(1.0, distance(joints[i].in, joints[i].out) / corner_turn);
  };
  std::size_t best = 0;
  double best_worth = 0;
  for (std::size_t i = segments.size(); i > 0; --i) {
    const Point step = (joints[i].at - joints[i - 1].at) / tolerance;
    const double size = norm(step);
    const double sureness = std::min(1.0, size / corner_arm);
    double worth = sureness * sharpness(i);
    if (is_straight(segments[i - 1], tolerance)) {
      const double stays = size > straight_length ? 1 : sureness * sharpness(i - 1) * sharpness(i);
      const double numbers = step.x == 0 || step.y == 0 ? 1 : 1.8;
      worth += stays * numbers * (3 - 2 / (1 + size / 100));
    }
    if (worth > best_worth) {
      best_worth = worth;
      best = i % segments.size();
    }
  }
  return best;
}

}  // namespace courbe::detail
