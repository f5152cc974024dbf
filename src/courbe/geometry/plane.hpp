#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "courbe/geometry/bezier_curve.hpp"
#include "courbe/geometry/path.hpp"

// Lines, circles and polygons. Angles are in degrees, positive from +x towards +y.
namespace courbe {

/// The direction of a vector, in [0, 360).
[[nodiscard]] double heading(Point vector);
/// The unit vector with that heading; exact for multiples of 90.
[[nodiscard]] Point heading_vector(double degrees);

/// The whole line through `point`.
struct Axis {
  Point point, direction;
};

/// Nothing if the lines are parallel to within rounding.
[[nodiscard]] std::optional<Point> meeting_point(const Axis& a, const Axis& b);

/// Every real t at which the curve is on the line, rising; none if it lies along it.
[[nodiscard]] std::vector<double> line_crossings(const BezierCurve<>& curve, const Axis& line);

struct Circle {
  Point centre;
  double radius = 0;
};

/// Nothing if the points are in line.
[[nodiscard]] std::optional<Circle> circle_through(Point a, Point b, Point c);

/// One point if the circles touch. Of two, the one on the +y side of a line of centres that runs
/// along +x comes first. Concentric circles give none.
[[nodiscard]] Few<Point, 2> meeting_points(const Circle& a, const Circle& b);

/// The corners, turning from +x towards +y, from the one with the least x.
[[nodiscard]] std::vector<Point> convex_hull(std::vector<Point> points);

/// Requires at least one point.
[[nodiscard]] Contour polyline(std::span<const Point> points);

/// The turn at each inner vertex of a polyline, in (-180, 180].
[[nodiscard]] std::vector<double> polyline_turns(std::span<const Point> points);
/// The vertices that turn the other way than the last one to turn did.
[[nodiscard]] std::vector<std::size_t> polyline_inflections(std::span<const Point> points);

struct Parabola {
  double vertex_t = 0;
  Point vertex, focus;
  Point axis;  ///< the unit vector from the vertex to the focus
  double focal_length = 0;
};

/// Nothing if the curve is straight.
[[nodiscard]] std::optional<Parabola> parabola_of(const Quadratic& quadratic);

}  // namespace courbe
