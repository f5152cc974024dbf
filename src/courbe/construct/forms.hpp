#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "courbe/geometry/bezier_curve.hpp"
#include "courbe/numeric/polynomial.hpp"

// Other ways to state a curve. The power basis is in geometry/bezier_curve.hpp, and the plain
// Hermite form in geometry/power.hpp.
namespace courbe {

/// The Hermite cubic whose end derivatives are 4 `rho` times the legs of the triangle.
[[nodiscard]] Cubic hermite_in_triangle(Point start, Point apex, Point end, double rho);

/// A C1 spline that is at each point at its time, with central differences for the derivatives
/// and one-sided ones at the ends. Requires two points or more, and as many rising times.
[[nodiscard]] std::vector<Cubic> hermite_spline(std::span<const Point> points,
                                                std::span<const double> times);

/// The spans of the uniform cubic B-spline with these control points: three fewer than they are.
[[nodiscard]] std::vector<Cubic> from_b_spline(std::span<const Point> control);
[[nodiscard]] std::array<Point, 4> to_b_spline(const Cubic& cubic);

/// The graph of y = p(x) from x = `from` to `to`, as a cubic or of p's degree if that is higher.
[[nodiscard]] BezierCurve<> graph_of(const Polynomial& p, double from, double to);

/// The map that puts the start at the origin, and turns the curve so that x has no term in t³.
[[nodiscard]] Affine straightening(const Cubic& cubic);

struct Continuity {
  bool g0 = false;  ///< the ends meet
  bool g1 = false;  ///< and the directions of travel agree
  bool g2 = false;  ///< and so do the curvatures
  bool c1 = false;  ///< the ends meet and the derivatives agree
  bool c2 = false;  ///< and so do the second derivatives
};

/// How `second` goes on from `first`, to a share `tolerance` of their size. The spans are the
/// lengths of their parameters' domains.
[[nodiscard]] Continuity continuity(const BezierCurve<>& first, const BezierCurve<>& second,
                                    double tolerance, double first_span = 1,
                                    double second_span = 1);

}  // namespace courbe
