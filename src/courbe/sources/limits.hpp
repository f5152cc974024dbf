#pragma once

#include <cmath>
#include <cstddef>

#include "courbe/geometry/point.hpp"

// The limits of font sources. docs/limits.md says what happens past each.
namespace courbe::sources {

inline constexpr std::size_t max_xml_bytes = std::size_t{64} << 20U;
inline constexpr std::size_t max_xml_depth = 256;
inline constexpr std::size_t max_plist_bytes = std::size_t{256} << 20U;  ///< of a Glyphs file
inline constexpr std::size_t max_plist_depth = 256;
inline constexpr double max_number = 1e9;

/// Whether a filter may make this point. It leaves room for control points and for components.
[[nodiscard]] inline bool fits_in_source(Point point) {
  return std::abs(point.x) <= max_number / 10 && std::abs(point.y) <= max_number / 10;
}

inline constexpr std::size_t max_archive_bytes = std::size_t{1} << 30U;  ///< once unpacked
inline constexpr std::size_t max_archive_files = 1'000'000;

inline constexpr std::size_t max_axes = 64;
inline constexpr std::size_t max_masters = 256;
inline constexpr std::size_t max_included_files = 1000;

inline constexpr int max_nesting = 32;  ///< of components
/// Segments and components, with those inside components counted each time that they are drawn.
inline constexpr std::size_t max_glyph_parts = 200'000;
/// Nodes and components, in all the blends that the smart components of a font draw.
inline constexpr std::size_t max_smart_parts = 2'000'000;
inline constexpr std::size_t max_font_segments = 30'000'000;

}  // namespace courbe::sources
