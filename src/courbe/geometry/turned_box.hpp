#pragma once

#include <cmath>

#include "courbe/geometry/segment.hpp"

namespace courbe::detail {

/// A rectangle at any angle. It holds a long slanted segment far more tightly than a `Box`.
struct TurnedBox {
  Point centre;
  Point along{1, 0};  ///< a unit vector
  double half_length = 0, half_width = 0;

  /// `seen` has x along the unit vector `axis`, and y across it.
  [[nodiscard]] static TurnedBox from(const Box& seen, Point axis = {1, 0});
  /// Lies along the segment's chord, and holds all that is within `margin` of the segment.
  [[nodiscard]] static TurnedBox round(const Segment& segment, double margin);

  /// Half of its extent in the direction of a unit vector.
  [[nodiscard]] double reach(Point axis) const {
    return half_length * std::abs(dot(along, axis)) + half_width * std::abs(cross(along, axis));
  }

  /// The box round it, with x along the unit vector `axis` and y across it.
  [[nodiscard]] Box seen_along(Point axis) const;

  /// Whether either lies wholly to one side of the other.
  [[nodiscard]] bool is_beside(const TurnedBox& other) const {
    const Point apart = other.centre - centre;
    return std::abs(cross(along, apart)) > half_width + other.reach(perpendicular(along)) ||
           std::abs(cross(other.along, apart)) >
               other.half_width + reach(perpendicular(other.along));
  }
};

}  // namespace courbe::detail
