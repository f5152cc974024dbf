#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "courbe/geometry/bezier_curve.hpp"
#include "courbe/geometry/intersect.hpp"
#include "courbe/geometry/nearest.hpp"

namespace courbe {

/// Segments that follow some curve at its own speed, so that what is found on them holds for that
/// curve, parameter and all. This is how curves that are no `Segment` get their queries.
struct Piecewise {
  std::vector<Segment> segments;  ///< at least one
  std::vector<double> knots;      ///< the parameter at each node, rising
  double deviation = 0;           ///< a proven bound on the distance at equal parameters

  /// The curve's parameter for `t` on a segment.
  [[nodiscard]] double parameter(std::size_t segment, double t) const;
  /// The segment for a parameter, and t on it. Beyond the ends, t is outside [0, 1].
  [[nodiscard]] std::pair<std::size_t, double> locate(double parameter) const;
  [[nodiscard]] Contour contour() const { return {segments, Closure::open}; }
};

/// The segments as they are: parameter i + t is t on segment i.
[[nodiscard]] Piecewise piecewise(std::vector<Segment> segments);

inline constexpr std::size_t max_hermite_pieces = 1U << 15U;

/// A point of a curve, and the derivative there.
struct Motion {
  Point point, velocity;
};

/// Hermite cubics over equal steps of [from, to], for a curve whose fourth derivative is at most
/// `fourth` in size. A step h then errs by at most fourth h⁴ / 384. The steps are as many as
/// `tolerance` needs, up to `max_hermite_pieces`.
[[nodiscard]] Piecewise hermite_pieces(const std::function<Motion(double)>& curve, double from,
                                       double to, double fourth, double tolerance);

/// Exact up to degree 3.
[[nodiscard]] Piecewise piecewise(const BezierCurve<>& curve, double tolerance);

/// The segments between two parameters; backwards if `to` is the lower.
[[nodiscard]] std::vector<Segment> part(const Piecewise& curve, double from, double to);

[[nodiscard]] Nearest nearest(const Piecewise& curve, Point target);
[[nodiscard]] double parameter_at_length(const Piecewise& curve, double distance);

struct CurveIntersections {
  std::vector<Intersection> points;  ///< by rising t; those on an overlap are left out
  std::vector<Overlap> overlaps;
  bool complete = true;
};

[[nodiscard]] CurveIntersections intersect(const Piecewise& a, const Piecewise& b);
/// With t < u. Ends that coincide are not an intersection.
[[nodiscard]] CurveIntersections self_intersections(const Piecewise& curve);

}  // namespace courbe
