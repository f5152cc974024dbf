#pragma once

#include "courbe/geometry/bezier_curve.hpp"
#include "courbe/rational/rational_curve.hpp"

namespace courbe {

/// A rational curve as a polynomial one in space: the form to compute with. It is measured from
/// one of its own control points, which keeps a small curve accurate far from the origin.
struct Homogeneous {
  Point origin;
  BezierCurve<Point3> curve;

  explicit Homogeneous(const RationalCurve& rational);

  [[nodiscard]] MassPoint projected(Point3 value) const {
    return MassPoint::from_moment({value.x, value.y}, value.z, origin);
  }
};

[[nodiscard]] constexpr Point moment_of(Point3 value) { return {value.x, value.y}; }

/// The quotient rule, given a homogeneous value and its derivatives. Requires a non-zero weight.
[[nodiscard]] constexpr Jet projected_jet(Point3 value, Point3 first, Point3 second) {
  const double inverse = 1 / value.z;
  const Point point = inverse * moment_of(value);
  const Point velocity = inverse * (moment_of(first) - first.z * point);
  return {point, velocity,
          inverse * (moment_of(second) - 2 * first.z * velocity - second.z * point)};
}

}  // namespace courbe
