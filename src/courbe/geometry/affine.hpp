#pragma once

#include <optional>

#include "courbe/geometry/box.hpp"
#include "courbe/geometry/point.hpp"

namespace courbe {

/// The map (x, y) -> (ax + cy + e, bx + dy + f), as in SVG's `matrix(a b c d e f)`.
struct Affine {
  double a = 1, b = 0, c = 0, d = 1, e = 0, f = 0;

  [[nodiscard]] static constexpr Affine translation(Point by) { return {1, 0, 0, 1, by.x, by.y}; }
  [[nodiscard]] static constexpr Affine scaling(double x, double y) { return {x, 0, 0, y, 0, 0}; }
  /// About the origin; exact for multiples of 90 degrees.
  [[nodiscard]] static Affine rotation(double degrees);

  [[nodiscard]] constexpr Point operator()(Point p) const { return linear(p) + Point{e, f}; }
  /// The image of a vector: the translation plays no part.
  [[nodiscard]] constexpr Point linear(Point v) const {
    return {a * v.x + c * v.y, b * v.x + d * v.y};
  }
  [[nodiscard]] constexpr double determinant() const { return a * d - b * c; }

  /// The largest and smallest factors by which a length can grow: the singular values.
  [[nodiscard]] double max_stretch() const;
  [[nodiscard]] double min_stretch() const;

  /// Nothing if the map is singular.
  [[nodiscard]] std::optional<Affine> inverse() const;

  friend constexpr bool operator==(const Affine&, const Affine&) = default;
};

/// `inner` first, then `outer`.
[[nodiscard]] constexpr Affine operator*(const Affine& outer, const Affine& inner) {
  const Point x = outer.linear({inner.a, inner.b});
  const Point y = outer.linear({inner.c, inner.d});
  const Point origin = outer({inner.e, inner.f});
  return {x.x, x.y, y.x, y.y, origin.x, origin.y};
}

/// The box around the image of `box`.
[[nodiscard]] Box mapped(const Box& box, const Affine& map);

}  // namespace courbe
