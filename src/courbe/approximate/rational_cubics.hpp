#pragma once

#include <array>

#include "courbe/approximate/conversion.hpp"
#include "courbe/construct/piecewise.hpp"
#include "courbe/rational/rational_curve.hpp"

// Cubics that stand in for rational curves. These functions throw `Error` if the curve has a pole
// in [0, 1], or needs too many pieces.
namespace courbe {

void refuse_poles(const RationalCurve& curve);

/// The longer side of the box of some points of the curve: a scale for tolerances.
[[nodiscard]] double rough_size(const RationalCurve& curve);

/// Cubics that follow the curve at its own speed, within `tolerance` or as near as rounding allows.
[[nodiscard]] Piecewise piecewise(const RationalCurve& curve, double tolerance);

/// Few cubics, proven within `tolerance`. They have the curve's direction and curvature at both
/// ends, and are G2 between them wherever the curve is. A line stays a line.
[[nodiscard]] Conversion to_cubics(const RationalCurve& curve, double tolerance);

/// The cubic spline with these six control points, knots at thirds and ends at the outer points.
[[nodiscard]] std::array<Cubic, 3> three_spans(const std::array<Point, 6>& control);

}  // namespace courbe
