#pragma once

#include "courbe/geometry/point.hpp"

namespace courbe {

/// A point with a weight, or a vector if the weight is zero. In homogeneous coordinates these are
/// (wx, wy, w) and (x, y, 0), and the operators are those of that space.
struct MassPoint {
  Point point;
  double weight = 1;

  [[nodiscard]] constexpr bool is_vector() const { return weight == 0; }

  /// The first two homogeneous coordinates, measured from `origin`.
  [[nodiscard]] constexpr Point moment(Point origin = {}) const {
    return is_vector() ? point : weight * (point - origin);
  }

  [[nodiscard]] static constexpr MassPoint from_moment(Point moment, double weight,
                                                       Point origin = {}) {
    return {weight == 0 ? moment : origin + moment / weight, weight};
  }

  friend constexpr bool operator==(MassPoint, MassPoint) = default;
};

/// The barycentre, with both weights. Opposite weights give a vector.
[[nodiscard]] constexpr MassPoint operator+(MassPoint a, MassPoint b) {
  const Point origin = a.is_vector() ? Point{} : a.point;
  return MassPoint::from_moment(a.moment(origin) + b.moment(origin), a.weight + b.weight, origin);
}

/// Scales a point's weight, or a vector's length. Zero gives the null vector.
[[nodiscard]] constexpr MassPoint operator*(double k, MassPoint a) {
  return a.is_vector() || k == 0 ? MassPoint{k * a.point, 0} : MassPoint{a.point, k * a.weight};
}

}  // namespace courbe
