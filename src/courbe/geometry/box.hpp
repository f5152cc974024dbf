#pragma once

#include <algorithm>

#include "courbe/geometry/point.hpp"
#include "courbe/numeric/scalar.hpp"

namespace courbe {

/// An upright rectangle. The default one is empty, and grows as points are added.
struct Box {
  Point min{infinity, infinity};
  Point max{-infinity, -infinity};

  constexpr void add(Point p) { add(Box{p, p}); }
  constexpr void add(const Box& other) {
    min = {std::min(min.x, other.min.x), std::min(min.y, other.min.y)};
    max = {std::max(max.x, other.max.x), std::max(max.y, other.max.y)};
  }

  [[nodiscard]] constexpr bool empty() const { return !(min.x <= max.x && min.y <= max.y); }
  [[nodiscard]] constexpr double width() const { return empty() ? 0 : max.x - min.x; }
  [[nodiscard]] constexpr double height() const { return empty() ? 0 : max.y - min.y; }
  [[nodiscard]] constexpr double longer_side() const { return std::max(width(), height()); }
  [[nodiscard]] constexpr Point centre() const { return midpoint(min, max); }

  [[nodiscard]] constexpr Box inflated(double margin) const {
    return {min - Point{margin, margin}, max + Point{margin, margin}};
  }
  /// Touching counts.
  [[nodiscard]] constexpr bool meets(const Box& other) const {
    return min.x <= other.max.x && other.min.x <= max.x && min.y <= other.max.y &&
           other.min.y <= max.y;
  }
  [[nodiscard]] constexpr bool contains(Point p) const { return meets({p, p}); }

  friend constexpr bool operator==(const Box&, const Box&) = default;
};

}  // namespace courbe
