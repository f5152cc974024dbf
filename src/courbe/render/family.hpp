#pragma once

#include <functional>
#include <span>

#include "courbe/render/captions.hpp"

// The cells of a picture of a family.
namespace courbe::render {

struct FamilyCell {
  const Member* member = nullptr;
  Box region;  ///< all that it shows, in font units
  /// Draws it in a box of the canvas, with that view and that length of the comb's longest tooth.
  std::function<void(const Box&, const Affine&, double)> draw;
};

struct FamilyLayout {
  bool is_strip = false;
  bool has_comb = false;
  bool has_labels = false;  ///< which need room round the glyphs
};

/// All cells get one scale, and those of a row one baseline. Returns the y below them.
double draw_cells(Canvas& canvas, double top, std::span<const FamilyCell> cells,
                  const FamilyLayout& layout);

}  // namespace courbe::render
