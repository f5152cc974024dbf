#include "courbe/geometry/bezier.hpp"

#include "courbe/numeric/roots.hpp"

namespace courbe {
namespace {

/// Where a coordinate of c0 + c1 t + c2 t² is zero.
Few<double, 4> inner_zeros(Point c0, Point c1, Point c2) {
  Few<double, 4> zeros;
  for (const auto axis : {&Point::x, &Point::y}) {
    for (const double t : solve_quadratic(c0.*axis, c1.*axis, c2.*axis)) {
      if (t > 0 && t < 1) {
        zeros.insert_sorted(t);
      }
    }
  }
  return zeros;
}

}  // namespace

Few<double, 4> extrema(const Quadratic& quadratic) {
  const Line speed = hodograph(quadratic);
  return inner_zeros(speed.p0, speed.p1 - speed.p0, {});
}

Few<double, 4> extrema(const Cubic& cubic) {
  const Quadratic speed = hodograph(cubic);
  return inner_zeros(speed.p0, 2 * (speed.p1 - speed.p0), speed.p0 - 2 * speed.p1 + speed.p2);
}

}  // namespace courbe
