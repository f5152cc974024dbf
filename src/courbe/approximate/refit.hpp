#pragma once

#include <functional>
#include <span>

#include "courbe/approximate/conversion.hpp"
#include "courbe/construct/regression.hpp"
#include "courbe/geometry/deviation.hpp"

// Few smooth curves for many points. A corner is a place that turns by more than `corner` degrees,
// abruptly, as seen from eight tolerances away; so noise below the tolerance makes none.
namespace courbe {

/// Cubics and lines within `tolerance` of the run, which share their direction at each joint that
/// is no corner. Where no curve passes, the source's own segments stay.
[[nodiscard]] Conversion refit(Run run, bool closed, double tolerance, double corner);

/// The `corner` that suits measured points, in degrees.
inline constexpr double default_fit_corner = 60;

struct SplineFit {
  std::vector<Segment> segments;
  FitError error;  ///< of all points but the first and the last, each from its own segment
};

/// The same for points. Each is within `tolerance` of the result, which between them may leave
/// their polyline. If the last point is the first, the curve is closed. Requires a point.
/// Each segment goes through `round` before its errors are measured. The first and the last point
/// stay as they are.
[[nodiscard]] SplineFit fit_spline(
    std::span<const Point> points, double tolerance, double corner,
    const std::function<Segment(const Segment&)>& round = std::identity());

}  // namespace courbe
