#include "courbe/simplify/search/circles.hpp"

#include <algorithm>
#include <array>

namespace courbe::detail {
namespace {

/// Of the radius: how far a curve may lie from its circle. A quarter circle that is drawn as one
/// cubic is off by 0.03%, and the rounding of its numbers adds to that.
constexpr double circle_error = 0.0008;
constexpr double most_circle_error = 0.5;  ///< in tolerances
constexpr double least_circular_turn = to_radians(53);
constexpr double least_circular_length = 12;          ///< in tolerances
constexpr double most_circular_kink = to_radians(3);  ///< between two segments of a run
constexpr double radius_ratio = 1.05;                 ///< the most between two segments of a run

/// A segment that is a part of a circle.
struct Bend {
  double radius;
  double angle;  ///< through which it turns, with a sign
};

std::optional<Bend> bend_of(const Segment& segment, double tolerance) {
  if (std::holds_alternative<Line>(segment)) {
    return std::nullopt;
  }
  const Point start = start_point(segment);
  const Point middle = point_at(segment, 0.5);
  const Point end = end_point(segment);
  const std::optional<Circle> circle = Circle::through(start, middle, end);
  if (!circle || !circle->holds(segment, tolerance)) {
    return std::nullopt;
  }
  return Bend{circle->radius, 2 * turn_angle(middle - start, end - middle)};
}

bool goes_on_round(const Bend& first, const Bend& next) {
  return (first.angle > 0) == (next.angle > 0) &&
         std::max(first.radius, next.radius) <= radius_ratio * std::min(first.radius, next.radius);
}

}  // namespace

std::optional<Circle> Circle::through(Point a, Point b, Point c) {
  const Point u = b - a;
  const Point v = c - a;
  const Point offset = perpendicular(squared_norm(v) * u - squared_norm(u) * v) / (2 * cross(u, v));
  return is_finite(offset) ? std::optional(Circle{a + offset, norm(offset)}) : std::nullopt;
}

bool Circle::holds(const Segment& curve, double tolerance, double noise) const {
  const double limit =
      std::max(std::min(circle_error * radius, most_circle_error * tolerance), noise);
  return std::ranges::all_of(std::array{0.2, 0.8, 0.5, 0.0, 1.0}, [&](double t) {
    return std::abs(distance(point_at(curve, t), centre) - radius) <= limit;
  });
}

std::optional<CircularRun> next_circular_run(Run segments, std::size_t from, double tolerance) {
  for (CircularRun run{from, from}; run.first < segments.size(); run.first = run.end) {
    run.end = run.first + 1;
    const std::optional<Bend> first = bend_of(segments[run.first], tolerance);
    if (!first) {
      continue;
    }
    double angle = std::abs(first->angle);
    for (; run.end < segments.size(); ++run.end) {
      const std::optional<Bend> next = bend_of(segments[run.end], tolerance);
      if (!next || !goes_on_round(*first, *next) ||
          distance(end_tangent(segments[run.end - 1]), start_tangent(segments[run.end])) >
              most_circular_kink) {
        break;
      }
      angle += std::abs(next->angle);
    }
    if (angle >= least_circular_turn &&
        angle * first->radius >= least_circular_length * tolerance) {
      return run;
    }
  }
  return std::nullopt;
}

}  // namespace courbe::detail
