#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "courbe/font/face.hpp"
#include "courbe/interpolate/model.hpp"

// What FreeType and HarfBuzz do not tell of OpenType's tables. Damaged data give short results.
namespace courbe::font::detail {

/// Where a glyph's sets of deltas count in full, by `gvar`: the positions of its masters.
[[nodiscard]] std::vector<Normalized> glyph_peaks(std::string_view gvar, std::uint32_t glyph,
                                                  std::size_t axes);
/// The same for all the glyphs of a `CFF2` table.
[[nodiscard]] std::vector<Normalized> font_peaks(std::string_view cff2, std::size_t axes);

/// For each axis, what `avar` does to a normalized value.
[[nodiscard]] std::vector<AxisMap> axis_maps(std::string_view avar, std::size_t axes);

/// The `loca` table, with no offset past the end of `glyf`. FreeType may leave one when it unpacks
/// WOFF2, and HarfBuzz would refuse the last glyph.
[[nodiscard]] Table clamped_offsets(const Face& face);

/// The glyphs of `glyf` that have cubic curves, in rising order. FreeType takes them for quadratic.
[[nodiscard]] std::vector<std::uint32_t> cubic_glyphs(const Face& face);

}  // namespace courbe::font::detail
