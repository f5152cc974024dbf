#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "courbe/geometry/bezier_curve.hpp"
#include "courbe/numeric/polynomial.hpp"

// Curves through given points. A handle's direction points from its end of the curve to its control
// point. Each function gives nothing if there is no such curve, or only with a handle backwards.
namespace courbe {

/// A curve, and the parameter at which it passes the middle point.
template <class Curve>
struct Through {
  Curve curve;
  double t = 0;
};

/// A guess at the parameter of `point`: the mean of what its distances from the two ends suggest.
/// It is 1/2 if the ends coincide.
[[nodiscard]] double estimate_parameter(Point start, Point point, Point end);

/// From 0 to 1, in proportion to the length of the points' polyline.
[[nodiscard]] std::vector<double> chord_parameters(std::span<const Point> points);

/// The curve of the lowest degree that is at each point at its parameter.
[[nodiscard]] std::optional<BezierCurve<>> curve_through(std::span<const Point> points,
                                                         std::span<const double> parameters);

[[nodiscard]] std::optional<Through<Quadratic>> quadratic_with_start_handle(Point start,
                                                                            Point middle, Point end,
                                                                            Point direction);
[[nodiscard]] std::optional<Through<Quadratic>> quadratic_with_end_handle(Point start, Point middle,
                                                                          Point end,
                                                                          Point direction);
[[nodiscard]] std::optional<Through<Quadratic>> quadratic_with_vertex(Point start, Point vertex,
                                                                      Point end);

enum class Handle : std::uint8_t { start, end };

/// The parameters in (0, 1) at which some length of the first handle, along `direction`, takes the
/// cubic through `point`. That length may be negative.
[[nodiscard]] std::vector<Root> passing_parameters(const Cubic& cubic, Point direction,
                                                   Point point);
/// The first control point that puts the cubic at `point` for this `t`.
[[nodiscard]] Point passing_control(const Cubic& cubic, Point point, double t);

/// Slides one control point along its handle's line until the cubic passes `point`. Of several
/// ways, it takes the one whose parameter is nearest to `estimate_parameter`.
[[nodiscard]] std::optional<Through<Cubic>> slide_handle(const Cubic& cubic, Handle handle,
                                                         Point point);

/// The cubic that the two would be parts of, going by the handles at their junction: exact if they
/// are. Otherwise it keeps the end directions and misses the junction, which `slide_handle` mends.
[[nodiscard]] Through<Cubic> merge_cubics(const Cubic& first, const Cubic& second);

}  // namespace courbe
