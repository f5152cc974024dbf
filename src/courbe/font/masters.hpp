#pragma once

#include <vector>

#include "courbe/font/exact.hpp"

namespace courbe::font::detail {

using MasterDrawer = decltype(Typeface::masters);

/// Draws a glyph at the default, at each end of each axis and, while the axes are few, at the
/// combinations of their ends.
[[nodiscard]] MasterDrawer master_drawer(const ExactOutlines& exact, const std::vector<Axis>& axes);

}  // namespace courbe::font::detail
