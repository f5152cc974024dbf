#pragma once

#include <cstddef>
#include <vector>

#include "courbe/geometry/path.hpp"

namespace courbe {

/// An *open corner* is a short line between two segments that cross near it, so that a small loop
/// lies outside the corner. Compilers of Glyphs sources erase such loops, in each master by itself.
/// Gives those lines, by glyphsLib's rule.
[[nodiscard]] std::vector<std::size_t> open_corners(const Contour& contour);

}  // namespace courbe
