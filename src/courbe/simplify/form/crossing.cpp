#include "courbe/simplify/form/crossing.hpp"

#include <algorithm>

#include "courbe/preserve/rounding.hpp"
#include "courbe/preserve/single_precision.hpp"
#include "courbe/simplify/search/circles.hpp"
#include "courbe/simplify/search/node_rules.hpp"

namespace courbe::detail {
namespace {

constexpr double off_line_share = 0.1;       ///< of the tolerance, for the nodes along a line
constexpr double least_crossing_length = 1;  ///< in tolerances, on each side of the axis
constexpr std::size_t most_circle_parts = 16;

/// How many of the run's segments lie on the line that leaves the axis at a right angle.
std::size_t count_on_line(Run run, const Mirror& mirror, double tolerance) {
  const Point start = start_point(run.front());
  const auto is_on_line = [&](const Segment& segment) {
    const Point end = end_point(segment);
    return is_straight(segment, tolerance) &&
           std::abs(cross(mirror.normal, end - start)) <= off_line_share * tolerance &&
           std::abs(mirror.offset(end)) >= std::abs(mirror.offset(start_point(segment)));
  };
  return static_cast<std::size_t>(std::ranges::find_if_not(run, is_on_line) - run.begin());
}

/// The arc that the run and its mirror image make together, if they lie on one circle.
std::optional<Segment> arc_over(Run run, const Mirror& mirror, double tolerance) {
  const Point apex = start_point(run.front());
  const Point end = end_point(run.back());
  const Point start = mirror.map(end);
  const std::optional<Circle> circle = Circle::through(start, apex, end);
  const auto is_on_circle = [&](const Segment& segment) {
    return !std::holds_alternative<Line>(segment) && circle->holds(segment, tolerance);
  };
  if (!circle || distance(start, end) < circle->radius / 8 ||
      !std::ranges::all_of(run, is_on_circle)) {
    return std::nullopt;
  }
  return Arc{start,
             end,
             {circle->radius, circle->radius},
             0,
             dot(apex - start, end - apex) < 0,
             cross(apex - start, end - apex) > 0};
}

/// The curve of which this is the second half.
Segment curve_over(const Segment& half, const Mirror& mirror) {
  const Point end = end_point(half);
  if (const auto* arc = std::get_if<Arc>(&half)) {
    return Arc{mirror.map(end), end, drawn_radii(*arc), arc->rotation, frame(*arc).angle > pi / 2,
               arc->positive};
  }
  const auto* quadratic = std::get_if<Quadratic>(&half);
  const Cubic cubic = quadratic != nullptr ? to_cubic(*quadratic) : std::get<Cubic>(half);
  const Point handle = 2 * cubic.p2 - end;
  return Cubic{mirror.map(end), mirror.map(handle), handle, end};
}

}  // namespace

Arc half_circle(Point start, Point end, bool positive) {
  int decimals = 0;
  while (Grid(decimals).step() > 0.49 * distance(start, end)) {
    ++decimals;
  }
  const double radius = Grid(decimals).step();
  return {start, end, {radius, radius}, 0, false, positive};
}

Crossing::Crossing(Run half, const Mirror& mirror, const Segment& exact)
    : mirror_(mirror), exact_(exact), source_(image_of(half, mirror.map, true)) {
  source_.insert(source_.end(), half.begin(), half.end());
}

std::optional<Crossing> Crossing::at_start_of(Run run, const Mirror& mirror,
                                              const Constraints& constraints) {
  if (run.empty()) {
    return std::nullopt;
  }
  const double tolerance = constraints.tolerance;
  const auto over = [&](std::size_t count, const Segment& exact) -> std::optional<Crossing> {
    const bool is_long =
        std::abs(mirror.offset(end_point(run[count - 1]))) >= least_crossing_length * tolerance;
    return is_long ? std::optional(Crossing(run.first(count), mirror, exact)) : std::nullopt;
  };
  if (const std::size_t count = count_on_line(run, mirror, tolerance); count > 0) {
    const Point end = end_point(run[count - 1]);
    return over(count, Line{mirror.map(end), end});
  }
  const Point heading = start_tangent(run.front(), constraints.negligible());
  if (constraints.only_points || std::holds_alternative<Line>(run.front()) ||
      distance(heading, mirror.onward(heading)) > 2 * kink) {
    return std::nullopt;
  }
  std::optional<Crossing> found;
  for (std::size_t count = 1; count <= std::min(run.size(), most_circle_parts); ++count) {
    const std::optional<Segment> arc = arc_over(run.first(count), mirror, tolerance);
    if (!arc) {
      break;
    }
    found = over(count, *arc);
  }
  if (found) {
    return found;
  }
  found = over(1, curve_over(run.front(), mirror));
  return found && mismatch_of(found->source_, run_of(found->exact_), tolerance) ? found
                                                                                : std::nullopt;
}

Segment Crossing::on_grid(Point end, const Grid& grid) const {
  const Point start = mirror_.map(end);
  if (const auto* cubic = std::get_if<Cubic>(&exact_)) {
    const Point handle = end + grid.snap(cubic->p2 - cubic->p3);
    return Cubic{start, mirror_.map(handle), handle, end};
  }
  const auto* arc = std::get_if<Arc>(&exact_);
  if (arc == nullptr) {
    return Line{start, end};
  }
  Arc rounded{start,      end,          grid.snap(arc->radii), grid.snap(arc->rotation),
              arc->large, arc->positive};
  const bool is_half = rounded.radii.x == rounded.radii.y &&
                       2 * rounded.radii.x <= (1 + 1e-9) * distance(start, end);
  return is_half ? half_circle(start, end, arc->positive) : arc_or_line(rounded);
}

std::optional<Crossing::Rounded> Crossing::rounded(Point end, Point onward,
                                                   const Constraints& constraints) const {
  const double tolerance = constraints.tolerance;
  const Point heading = end_tangent(source_.back(), constraints.negligible());
  const double length = distance(start_point(exact_), end_point(exact_)) / tolerance;
  // The segment that follows may take the other half of the turn.
  const double slack =
      Node{.turn = onward == Point{} ? infinity : distance(heading, onward)}.allowed_turn(length) /
      2;
  const auto proven = [&](const Segment& segment) -> std::optional<Rounded> {
    const double room = tolerance - arc_sensitivity(segment, constraints.float_step);
    const auto bound = room > 0 && distance(end_tangent(segment), heading) <= slack
                           ? deviation_within(source_, run_of(segment), room, room)
                           : std::nullopt;
    return bound ? std::optional(Rounded{segment, *bound}) : std::nullopt;
  };
  if (end == mirror_.map(end)) {
    return std::nullopt;
  }
  if (const auto* arc = std::get_if<Arc>(&exact_); arc != nullptr && arc->radii.x == arc->radii.y) {
    if (auto half = proven(half_circle(mirror_.map(end), end, arc->positive))) {
      return half;
    }
  }
  const int fewest = search_decimals(tolerance);
  const bool is_line = std::holds_alternative<Line>(exact_);
  const bool is_arc = std::holds_alternative<Arc>(exact_);
  for (int decimals = is_arc ? std::max(fewest - 2, std::min(fewest, 0)) : fewest;
       decimals <= fewest + (is_line ? 0 : 2); ++decimals) {
    if (auto found = proven(on_grid(end, Grid(decimals)))) {
      return found;
    }
  }
  return std::nullopt;
}

}  // namespace courbe::detail
