#pragma once

#include "courbe/geometry/affine.hpp"
#include "courbe/geometry/box.hpp"
#include "courbe/geometry/point.hpp"
#include "courbe/numeric/few.hpp"

// The polynomial segments. Each runs from t = 0 to t = 1, where it gives its end points bit for
// bit; the formulas hold outside that range too.
namespace courbe {

struct Line {
  Point p0, p1;
  friend constexpr bool operator==(const Line&, const Line&) = default;
};

struct Quadratic {
  Point p0, p1, p2;
  friend constexpr bool operator==(const Quadratic&, const Quadratic&) = default;
};

struct Cubic {
  Point p0, p1, p2, p3;
  friend constexpr bool operator==(const Cubic&, const Cubic&) = default;
};

namespace detail {
/// Unlike a plain `lerp`, exact at both ends.
constexpr Point mix(Point a, Point b, double t) { return t == 1 ? b : lerp(a, b, t); }
}  // namespace detail

/// The polar form: de Casteljau's steps, each with a parameter of its own.
[[nodiscard]] constexpr Point blossom(const Quadratic& q, double s, double t) {
  return detail::mix(detail::mix(q.p0, q.p1, s), detail::mix(q.p1, q.p2, s), t);
}
[[nodiscard]] constexpr Point blossom(const Cubic& c, double r, double s, double t) {
  return blossom(
      Quadratic{detail::mix(c.p0, c.p1, r), detail::mix(c.p1, c.p2, r), detail::mix(c.p2, c.p3, r)},
      s, t);
}

[[nodiscard]] constexpr Point point_at(const Line& l, double t) {
  return detail::mix(l.p0, l.p1, t);
}
[[nodiscard]] constexpr Point point_at(const Quadratic& q, double t) { return blossom(q, t, t); }
[[nodiscard]] constexpr Point point_at(const Cubic& c, double t) { return blossom(c, t, t, t); }

/// The derivative, as a curve.
[[nodiscard]] constexpr Line hodograph(const Quadratic& q) {
  return {2 * (q.p1 - q.p0), 2 * (q.p2 - q.p1)};
}
[[nodiscard]] constexpr Quadratic hodograph(const Cubic& c) {
  return {3 * (c.p1 - c.p0), 3 * (c.p2 - c.p1), 3 * (c.p3 - c.p2)};
}

[[nodiscard]] constexpr Point derivative_at(const Line& l, double /*t*/) { return l.p1 - l.p0; }
[[nodiscard]] constexpr Point derivative_at(const Quadratic& q, double t) {
  return point_at(hodograph(q), t);
}
[[nodiscard]] constexpr Point derivative_at(const Cubic& c, double t) {
  return point_at(hodograph(c), t);
}

[[nodiscard]] constexpr Point second_derivative_at(const Line& /*l*/, double /*t*/) { return {}; }
[[nodiscard]] constexpr Point second_derivative_at(const Quadratic& q, double t) {
  return derivative_at(hodograph(q), t);
}
[[nodiscard]] constexpr Point second_derivative_at(const Cubic& c, double t) {
  return derivative_at(hodograph(c), t);
}

/// The part from `s` to `t`. It runs backwards if t < s, and extends the curve outside [0, 1].
[[nodiscard]] constexpr Line part(const Line& l, double s, double t) {
  return {point_at(l, s), point_at(l, t)};
}
[[nodiscard]] constexpr Quadratic part(const Quadratic& q, double s, double t) {
  return {point_at(q, s), blossom(q, s, t), point_at(q, t)};
}
[[nodiscard]] constexpr Cubic part(const Cubic& c, double s, double t) {
  return {point_at(c, s), blossom(c, s, s, t), blossom(c, s, t, t), point_at(c, t)};
}

[[nodiscard]] constexpr Line reversed(const Line& l) { return {l.p1, l.p0}; }
[[nodiscard]] constexpr Quadratic reversed(const Quadratic& q) { return {q.p2, q.p1, q.p0}; }
[[nodiscard]] constexpr Cubic reversed(const Cubic& c) { return {c.p3, c.p2, c.p1, c.p0}; }

[[nodiscard]] constexpr Line transformed(const Line& l, const Affine& m) {
  return {m(l.p0), m(l.p1)};
}
[[nodiscard]] constexpr Quadratic transformed(const Quadratic& q, const Affine& m) {
  return {m(q.p0), m(q.p1), m(q.p2)};
}
[[nodiscard]] constexpr Cubic transformed(const Cubic& c, const Affine& m) {
  return {m(c.p0), m(c.p1), m(c.p2), m(c.p3)};
}

/// The same curve at the same speed, by degree elevation.
[[nodiscard]] constexpr Cubic to_cubic(const Line& l) {
  return {l.p0, lerp(l.p0, l.p1, 1.0 / 3), lerp(l.p1, l.p0, 1.0 / 3), l.p1};
}
[[nodiscard]] constexpr Cubic to_cubic(const Quadratic& q) {
  return {q.p0, lerp(q.p0, q.p1, 2.0 / 3), lerp(q.p2, q.p1, 2.0 / 3), q.p2};
}
[[nodiscard]] constexpr Cubic to_cubic(const Cubic& c) { return c; }

/// The parameters strictly inside (0, 1) at which x or y stands still, rising.
[[nodiscard]] constexpr Few<double, 4> extrema(const Line& /*line*/) { return {}; }
[[nodiscard]] Few<double, 4> extrema(const Quadratic& quadratic);
[[nodiscard]] Few<double, 4> extrema(const Cubic& cubic);

}  // namespace courbe
