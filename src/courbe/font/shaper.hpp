#pragma once

#include <vector>

#include "courbe/font/directory.hpp"

namespace courbe::font::detail {

struct ShapedText {
  Choice choice;
  std::vector<Point> origins;  ///< see `Typeface::text_origins`
};

/// Sets the selection's text with HarfBuzz. Its other glyphs follow by their advances. Requires an
/// OpenType font. Throws `Error` if the font lacks something that is selected.
[[nodiscard]] ShapedText shape(const Face& face, const Position& position,
                               const Directory& directory, const Selection& selection,
                               std::vector<Warning>& warnings);

}  // namespace courbe::font::detail
