#pragma once

#include <cstddef>

#include "courbe/geometry/path.hpp"

namespace courbe {

struct Blended {
  Contour contour;
  std::size_t corners_left = 0;  ///< for which no transition was found, as at a fold
};

/// Replaces each node that turns by more than `corner` degrees with a G2 `transition`, from `size`
/// before it to `size` after it along the contour. The size shrinks, on both sides, to half the way
/// to the next corner, or to the way to an open end. With a `corner` of zero, smooth nodes where
/// the curvature jumps are replaced too.
[[nodiscard]] Blended blend(const Contour& contour, double size, double corner);

}  // namespace courbe
