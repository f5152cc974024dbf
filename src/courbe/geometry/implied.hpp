#pragma once

#include "courbe/geometry/segment.hpp"

namespace courbe {

/// Whether two quadratics meet half-way between their control points, where TrueType stores no
/// point. Coordinates read from relative path data have rounding errors, which are allowed for.
[[nodiscard]] inline bool implies_node(const Quadratic& first, const Quadratic& second) {
  return squared_norm(midpoint(first.p1, second.p1) - first.p2) <=
         square(16 * epsilon) * (squared_norm(first.p1) + squared_norm(second.p1));
}

[[nodiscard]] inline bool implies_node(const Segment& before, const Segment& after) {
  const auto* first = std::get_if<Quadratic>(&before);
  const auto* second = std::get_if<Quadratic>(&after);
  return first != nullptr && second != nullptr && implies_node(*first, *second);
}

}  // namespace courbe
