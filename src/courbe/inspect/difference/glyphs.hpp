#pragma once

#include <optional>

#include "courbe/inspect/difference.hpp"
#include "courbe/interpolate/variations.hpp"

// The comparison of two fonts, glyph by glyph and location by location.
namespace courbe::detail {

struct ComparedFont {
  const Drawing& drawing;
  const Variations* variations = nullptr;

  /// Nothing if the font has nothing there. An axis that `location` omits has its default value.
  /// Requires `variations`.
  [[nodiscard]] std::optional<GlyphInstance> at(std::size_t outline,
                                                const Location& location) const;
};

/// All of the result but `worst`.
[[nodiscard]] Difference compare_fonts(const ComparedFont& first, const ComparedFont& second,
                                       double tolerance);

/// Sets the deviation of `outline`, and its point. The contours must each have a segment.
void compare_pair(const Path& a, const Path& b, double tolerance, OutlineDifference& outline);

}  // namespace courbe::detail
