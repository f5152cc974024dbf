#include "courbe/simplify/search/node_rules.hpp"

#include <algorithm>

#include "courbe/geometry/evaluators.hpp"
#include "courbe/simplify/search/circles.hpp"

namespace courbe::detail {
namespace {

// Lengths are in tolerances.
constexpr double visible_length = 0.5;  ///< anything shorter has no direction to the eye
constexpr double hook_length = 8;       ///< a curve that turns by `hook_turn` within this is a hook

constexpr double flat_handle = 0.02;  ///< a cubic whose handles are this near its chord is a line

constexpr double least_sampled_turn = 1e-4;  ///< less makes two steps one line
constexpr double kept_turn = 0.6;            ///< the share of its turn that a corner keeps
constexpr double hook_turn = to_radians(35);
constexpr double corner_turn = to_radians(25);  ///< one that turns by more is a corner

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
           shared.turn > least_sampled_turn &&
           size_between(vertices[other], vertices[other + 1]) > size / 2;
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
    const bool horizontal = is_line && std::abs(step.y) < rounding_noise * tolerance;
    const bool vertical = is_line && std::abs(step.x) < rounding_noise * tolerance;
    const bool straight = horizontal || vertical || (is_line && size > straight_length);
    to.horizontals = from.horizontals + (horizontal ? 1 : 0);
    to.verticals = from.verticals + (vertical ? 1 : 0);
    to.straights = from.straights + (straight ? 1 : 0);
    for (Node* end : {&from, &to}) {
      end->ends_vertical |= vertical;
      end->ends_horizontal |= horizontal;
    }
    if (straight) {
      from.aim = to.aim = unit(step);
    }
  }
}

void mark_circles(Scratch::List<Node>& vertices, Run segments, double tolerance) {
  std::optional<CircularRun> run = next_circular_run(segments, 0, tolerance);
  for (std::size_t i = 0; i < segments.size(); ++i) {
    if (run && i == run->end) {
      run = next_circular_run(segments, i, tolerance);
    }
    vertices[i + 1].circulars = vertices[i].circulars + (run && i >= run->first ? 1 : 0);
  }
}

void mark_hooks(Scratch::List<Node>& vertices, Run segments, double tolerance) {
  for (std::size_t i = 0; i < segments.size(); ++i) {
    const auto* cubic = std::get_if<Cubic>(&segments[i]);
    if (cubic != nullptr && curls_up(*cubic, tolerance)) {
      vertices[i].pinned = vertices[i + 1].pinned = vertices[i + 1].ends_hook = true;
      vertices[i].turn = vertices[i + 1].turn = infinity;
      vertices[i].least_turn = vertices[i + 1].least_turn = 0;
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
      if (arm > corner_arm * tolerance) {
        vertices[corner].pinned = true;
        vertices[corner].least_turn =
            vertices[corner].turn < infinity ? kept_turn * vertices[corner].turn : 0;
      }
      before = std::exchange(corner, after);
    }
  }
}

/// Near a flat cap, even a round join shows: the stroke fans out beyond the cap's edge.
void pin_near_caps(Scratch::List<Node>& vertices, const StrokeGuard& guard, double tolerance) {
  const double total = vertices.back().travelled;
  for (Node& vertex : vertices) {
    const double to_cap =
        std::min(vertices.front().source.is_end() ? vertex.travelled : infinity,
                 vertices.back().source.is_end() ? total - vertex.travelled : infinity);
    const double swing =
        guard.reach() * std::min(1.0, distance(vertex.source.in, vertex.source.out));
    if (swing > to_cap + tolerance / 2) {
      vertex.pinned = true;
      if (!vertex.source.is_end()) {  // The cap itself is the guard's to check.
        vertex.tangent_slack = std::min(vertex.tangent_slack, tolerance / guard.reach());
        vertex.stroke_slack = std::min(vertex.stroke_slack, vertex.tangent_slack);
      }
    }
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
    return square(cross(chord, p - cubic->p0)) <=
               square(flat_handle * tolerance) * squared_norm(chord) &&
           along >= 0 && along <= squared_norm(chord);
  };
  return chord != Point{} && is_on_chord(cubic->p1) && is_on_chord(cubic->p2);
}

double hook(const Cubic& cubic, Point tangent, double reach) {
  // The curve is about 3 t handle + 3 t² next from its start.
  const double handle = distance(cubic.p0, cubic.p1);
  const double next = distance(cubic.p1, cubic.p2);
  const double t = 2 * reach / (3 * handle + std::sqrt(9 * square(handle) + 12 * next * reach));
  return distance(unit(derivative_at(cubic, std::min(t, 0.5))), tangent);
}

double total_turn(const Segment& segment) {
  constexpr int steps = 12;
  if (std::holds_alternative<Line>(segment)) {
    return 0;
  }
  const SegmentEvaluator curve(segment);
  double total = 0;
  Point at = start_point(segment);
  Point heading = tangents(segment).first;
  for (int i = 1; i <= steps + 1; ++i) {
    const Point next = curve.at(std::min(1.0, i / double{steps})).point;
    const Point step = i <= steps ? unit(next - std::exchange(at, next)) : tangents(segment).second;
    total += step == Point{} ? 0 : distance(step, std::exchange(heading, step));
  }
  return total;
}

bool curls_up(const Cubic& cubic, double tolerance) {
  const double reach = std::min(hook_length * tolerance, SegmentEvaluator(cubic).size() / 8);
  const auto turn = [&](const Cubic& c) {
    return hook(c, start_tangent(c, rounding_noise * tolerance), reach);
  };
  return reach > tolerance / 4 && std::max(turn(cubic), turn(reversed(cubic))) > hook_turn;
}

void apply_rules(Scratch::List<Node>& vertices, Run segments, const Piece& piece,
                 const Constraints& constraints, bool returns, bool has_wide_stroke) {
  const double tolerance = constraints.tolerance;
  const auto joints = [&](bool closed, double negligible) {
    std::vector<Joint> all = joints_of(segments, closed, negligible);
    all.front().in = piece.start ? piece.start->neighbour : all.front().in;
    all.back().out = piece.end ? piece.end->neighbour : all.back().out;
    return all;
  };
  std::vector<Joint> seen = joints(returns, visible_length * tolerance);
  look_along_dense_runs(seen, vertices, tolerance);
  if (returns) {
    seen.front().in = seen.back().in;
    seen.back().out = seen.front().out;
  }
  const bool is_plain =
      constraints.guards.empty() && !seen.front().is_end() && !seen.back().is_end();
  const std::vector<Joint> exact =
      is_plain ? std::vector<Joint>() : joints(piece.closed, constraints.negligible());
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    Node& vertex = vertices[i];
    vertex.source = is_plain ? seen[i] : exact[i];
    vertex.turn = seen[i].is_end() ? infinity : distance(seen[i].in, seen[i].out);
    vertex.aim = unit(seen[i].in + seen[i].out);
    for (const StrokeGuard& guard : constraints.guards) {
      vertex.pinned |= guard.shows(vertex.source);
      vertex.stroke_slack = std::min(vertex.stroke_slack, guard.slack(vertex.source));
    }
  }
  pin_corners(vertices, tolerance);
  mark_lines(vertices, segments, tolerance);
  if (!constraints.only_points) {
    mark_circles(vertices, segments, tolerance);
  }
  if (returns) {
    vertices.front().ends_vertical |= vertices.back().ends_vertical;
    vertices.front().ends_horizontal |= vertices.back().ends_horizontal;
  }
  for (Node& vertex : vertices) {  // A handle too short to see may still turn a miter.
    vertex.least_turn =
        std::min(vertex.least_turn, kept_turn * distance(vertex.source.in, vertex.source.out));
  }
  if (has_wide_stroke && !constraints.only_points) {
    mark_hooks(vertices, segments, tolerance);
    if (returns) {
      vertices.front().turn = vertices.back().turn =
          std::max(vertices.front().turn, vertices.back().turn);
    }
  }
  for (const StrokeGuard& guard : constraints.guards) {
    if (guard.has_flat_caps()) {
      pin_near_caps(vertices, guard, tolerance);
    }
  }
}

}  // namespace courbe::detail
