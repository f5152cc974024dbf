#pragma once

#include "courbe/geometry/bezier.hpp"

namespace courbe {

/// A curve c0 + c1 t + c2 t² + c3 t³: the form that is quickest to evaluate many times.
struct PowerCubic {
  Point c0, c1, c2, c3;
};

[[nodiscard]] constexpr PowerCubic to_power(const Line& l) { return {l.p0, l.p1 - l.p0, {}, {}}; }
[[nodiscard]] constexpr PowerCubic to_power(const Quadratic& q) {
  return {q.p0, 2 * (q.p1 - q.p0), (q.p2 - q.p1) - (q.p1 - q.p0), {}};
}
[[nodiscard]] constexpr PowerCubic to_power(const Cubic& c) {
  const Point first = c.p1 - c.p0;
  const Point second = c.p2 - c.p1;
  return {c.p0, 3 * first, 3 * (second - first), (c.p3 - c.p2) - 2 * second + first};
}

[[nodiscard]] constexpr Point point_at(const PowerCubic& p, double t) {
  return p.c0 + t * (p.c1 + t * (p.c2 + t * p.c3));
}
[[nodiscard]] constexpr Point derivative_at(const PowerCubic& p, double t) {
  return p.c1 + t * (2 * p.c2 + 3 * t * p.c3);
}
[[nodiscard]] constexpr Point second_derivative_at(const PowerCubic& p, double t) {
  return 2 * p.c2 + 6 * t * p.c3;
}

/// The cubic from `start` to `end` with these derivatives there.
[[nodiscard]] constexpr Cubic hermite(Point start, Point start_velocity, Point end,
                                      Point end_velocity) {
  return {start, start + (1.0 / 3) * start_velocity, end - (1.0 / 3) * end_velocity, end};
}

}  // namespace courbe
