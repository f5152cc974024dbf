#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "courbe/geometry/segment.hpp"

// Bézier curves of any degree. The values may be numbers, points of the plane or points of space.
// The formulas hold outside [0, 1] too.
namespace courbe {

struct Point3 {
  double x = 0, y = 0, z = 0;

  friend constexpr bool operator==(Point3, Point3) = default;
  friend constexpr Point3 operator+(Point3 a, Point3 b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
  }
  friend constexpr Point3 operator-(Point3 a, Point3 b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
  }
  friend constexpr Point3 operator*(double k, Point3 a) { return {k * a.x, k * a.y, k * a.z}; }
};

[[nodiscard]] inline double norm(Point3 a) { return std::hypot(a.x, a.y, a.z); }

template <class Value = Point>
struct BezierCurve {
  std::vector<Value> control;  ///< at least one

  [[nodiscard]] std::size_t degree() const { return control.size() - 1; }
  friend bool operator==(const BezierCurve&, const BezierCurve&) = default;
};

/// The polar form at `t`, taken `count` times, and at `s` for the rest.
template <class Value>
[[nodiscard]] Value blossom(BezierCurve<Value> curve, double s, double t, std::size_t count) {
  std::vector<Value>& c = curve.control;
  for (std::size_t level = 1; level < c.size(); ++level) {
    const double at = level <= count ? t : s;
    for (std::size_t i = 0; i + level < c.size(); ++i) {
      c[i] = at == 1 ? c[i + 1] : c[i] + at * (c[i + 1] - c[i]);
    }
  }
  return c.front();
}

template <class Value>
[[nodiscard]] Value point_at(const BezierCurve<Value>& curve, double t) {
  return blossom(curve, t, t, 0);
}

/// The derivative, as a curve. `span` is the length of the parameter's domain.
template <class Value>
[[nodiscard]] BezierCurve<Value> hodograph(const BezierCurve<Value>& curve, double span = 1) {
  BezierCurve<Value> slope{std::vector<Value>(std::max<std::size_t>(curve.degree(), 1))};
  for (std::size_t i = 0; i < curve.degree(); ++i) {
    slope.control[i] =
        static_cast<double>(curve.degree()) / span * (curve.control[i + 1] - curve.control[i]);
  }
  return slope;
}

template <class Value>
[[nodiscard]] Value derivative_at(const BezierCurve<Value>& curve, double t) {
  return point_at(hodograph(curve), t);
}

template <class Value>
[[nodiscard]] Value second_derivative_at(const BezierCurve<Value>& curve, double t) {
  return derivative_at(hodograph(curve), t);
}

/// The part from `s` to `t`. It runs backwards if t < s, and extends the curve outside [0, 1].
template <class Value>
[[nodiscard]] BezierCurve<Value> part(const BezierCurve<Value>& curve, double s, double t) {
  BezierCurve<Value> piece;
  for (std::size_t i = 0; i <= curve.degree(); ++i) {
    piece.control.push_back(blossom(curve, s, t, i));
  }
  return piece;
}

template <class Value>
[[nodiscard]] BezierCurve<Value> reversed(const BezierCurve<Value>& curve) {
  return {{curve.control.rbegin(), curve.control.rend()}};
}

/// The same curve at the same speed, with a degree of at least `degree`.
template <class Value>
[[nodiscard]] BezierCurve<Value> elevated(BezierCurve<Value> curve, std::size_t degree) {
  std::vector<Value>& c = curve.control;
  while (curve.degree() < degree) {
    c.push_back(c.back());
    for (std::size_t i = curve.degree() - 1; i > 0; --i) {
      c[i] =
          c[i] + static_cast<double>(i) / static_cast<double>(curve.degree()) * (c[i - 1] - c[i]);
    }
  }
  return curve;
}

[[nodiscard]] double binomial(std::size_t n, std::size_t k);

/// The coefficients of 1, t, t², ...
template <class Value>
[[nodiscard]] std::vector<Value> power_coefficients(BezierCurve<Value> curve) {
  std::vector<Value>& c = curve.control;
  for (std::size_t level = 1; level < c.size(); ++level) {
    for (std::size_t i = curve.degree(); i >= level; --i) {
      c[i] = c[i] - c[i - 1];
    }
  }
  for (std::size_t i = 0; i < c.size(); ++i) {
    c[i] = binomial(curve.degree(), i) * c[i];
  }
  return c;
}

/// Requires at least one coefficient.
template <class Value>
[[nodiscard]] BezierCurve<Value> from_power_coefficients(std::vector<Value> c) {
  for (std::size_t i = 0; i < c.size(); ++i) {
    c[i] = 1 / binomial(c.size() - 1, i) * c[i];
  }
  for (std::size_t level = 1; level < c.size(); ++level) {
    for (std::size_t i = c.size() - 1; i >= level; --i) {
      c[i] = c[i] + c[i - 1];
    }
  }
  return {c};
}

/// One polynomial of the Bernstein basis.
[[nodiscard]] BezierCurve<double> bernstein(std::size_t degree, std::size_t index);

[[nodiscard]] BezierCurve<double> coordinate(const BezierCurve<>& curve, double Point::*axis);

/// Nothing for an arc.
[[nodiscard]] std::optional<BezierCurve<>> to_bezier_curve(const Segment& segment);
/// Nothing above degree 3. A single point gives a line of no length.
[[nodiscard]] std::optional<Segment> to_segment(const BezierCurve<>& curve);

/// By adaptive quadrature, to a relative error estimated below 1e-10.
[[nodiscard]] double length(const BezierCurve<>& curve);
[[nodiscard]] double length(const BezierCurve<Point3>& curve);

/// The integral of y dx from `s` to `t`: the area between the curve and the x axis.
[[nodiscard]] double area_under(const BezierCurve<>& curve, double s, double t);

/// The parameters strictly inside (0, 1) at which the curve stands still, rising. A straight
/// curve has none.
[[nodiscard]] std::vector<double> cusps(const BezierCurve<>& curve);
/// Those at which its curvature changes sign while it moves.
[[nodiscard]] std::vector<double> inflections(const BezierCurve<>& curve);

}  // namespace courbe
