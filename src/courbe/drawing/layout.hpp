#pragma once

#include <cstddef>
#include <vector>

#include "courbe/drawing/drawing.hpp"

namespace courbe {

/// Where a picture of a whole drawing puts each outline. Glyphs all have the same origin, and are
/// measured from it, so only writers and pictures move them apart.
struct Layout {
  struct Spot {
    std::size_t outline = 0;
    Point offset;  ///< added to the outline's place on the page
  };

  std::vector<Spot> spots;  ///< a glyph has one each time that it occurs in the text
  Box view;                 ///< holds every outline; empty if there is nothing to show
  /// In a text: how far each spot lies above the baseline of its line, as that of a mark may.
  std::vector<double> rises;
};

/// Glyphs chosen by a text stand where it was shaped, or else follow each other by their advances.
/// Any others fill the rows of a sheet. Outlines that are not glyphs stay where they are.
[[nodiscard]] Layout lay_out(const Drawing& drawing);

}  // namespace courbe
