#pragma once

#include <cmath>

namespace courbe {

/// A point or a vector of the plane.
struct Point {
  double x = 0;
  double y = 0;

  friend constexpr bool operator==(Point, Point) = default;
};

[[nodiscard]] constexpr Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
[[nodiscard]] constexpr Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
[[nodiscard]] constexpr Point operator-(Point a) { return {-a.x, -a.y}; }
[[nodiscard]] constexpr Point operator*(double k, Point a) { return {k * a.x, k * a.y}; }
[[nodiscard]] constexpr Point operator*(Point a, double k) { return k * a; }
[[nodiscard]] constexpr Point operator/(Point a, double k) { return {a.x / k, a.y / k}; }
constexpr Point& operator+=(Point& a, Point b) { return a = a + b; }
constexpr Point& operator-=(Point& a, Point b) { return a = a - b; }

[[nodiscard]] constexpr double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }

/// Positive when `b` lies on the +y side of an `a` that points along +x.
[[nodiscard]] constexpr double cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }

/// `a` turned a quarter, from +x towards +y.
[[nodiscard]] constexpr Point perpendicular(Point a) { return {-a.y, a.x}; }

[[nodiscard]] constexpr Point lerp(Point a, Point b, double t) { return a + t * (b - a); }
[[nodiscard]] constexpr Point midpoint(Point a, Point b) { return 0.5 * (a + b); }
[[nodiscard]] constexpr double squared_norm(Point a) { return dot(a, a); }
[[nodiscard]] inline double norm(Point a) { return std::sqrt(dot(a, a)); }
[[nodiscard]] inline double distance(Point a, Point b) { return norm(a - b); }
[[nodiscard]] inline bool is_finite(Point a) { return std::isfinite(a.x) && std::isfinite(a.y); }

/// The unit vector along `a`; the zero vector stays zero.
[[nodiscard]] inline Point unit(Point a) {
  const double size = norm(a);
  return size > 0 ? (1 / size) * a : Point{};
}

/// The unit vector at `radians` from +x.
[[nodiscard]] inline Point direction(double radians) {
  return {std::cos(radians), std::sin(radians)};
}

/// The turn from `a` to `b`, in radians, in [-pi, pi].
[[nodiscard]] inline double turn_angle(Point a, Point b) {
  return std::atan2(cross(a, b), dot(a, b));
}

}  // namespace courbe
