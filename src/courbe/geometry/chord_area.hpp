#pragma once

#include "courbe/geometry/segment.hpp"

// `signed_area` for a segment of a known kind, to be inlined in loops.
namespace courbe {

[[nodiscard]] inline double chord_area(const Line& /*line*/) { return 0; }

[[nodiscard]] inline double chord_area(const Quadratic& q) {
  return cross(q.p1 - q.p0, q.p2 - q.p0) / 3;
}

[[nodiscard]] inline double chord_area(const Cubic& c) {
  const Point p1 = c.p1 - c.p0;
  const Point p2 = c.p2 - c.p0;
  const Point p3 = c.p3 - c.p0;
  return 3 * (cross(p1, p2) + cross(p1, p3) + 2 * cross(p2, p3)) / 20;
}

[[nodiscard]] inline double chord_area(const Arc& arc) {
  const ArcFrame f = frame(arc);
  const double a = f.angle;
  // a - sin(a) cancels on a flat arc, where its series converges at once.
  const double excess = a < 0.03 ? a * a * a / 6 * (1 - a * a / 20 * (1 - a * a / 42))  //
                                 : a - std::sin(a);
  return cross(f.u, f.v) * excess / 2;
}

}  // namespace courbe
