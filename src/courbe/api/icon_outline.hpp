#pragma once

#include "courbe/region/region.hpp"

namespace courbe::api {

/// The most that `glyph_outline` lets a curve move before it is rounded, in font units.
inline constexpr double glyph_fit_tolerance = 0.3;

/// Closed contours as a font wants them: lines and cubics, with nodes at their extrema, on whole
/// units. What rounding leaves with no area is dropped.
[[nodiscard]] Region glyph_outline(const Path& path);

}  // namespace courbe::api
