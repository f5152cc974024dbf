#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "courbe/drawing/drawing.hpp"
#include "courbe/support/warning.hpp"

namespace courbe::dxf {

/// A layer is named after its colour. That of a gradient, say, is not known.
using Layer = std::optional<std::uint32_t>;

/// Contours in millimetres, and for each its layer and its outline.
struct Cuts {
  Path contours;
  std::vector<Layer> layers;
  std::vector<const Outline*> outlines;

  void add(Contour contour, Layer layer, const Outline* outline) {
    contours.push_back(std::move(contour));
    layers.push_back(layer);
    outlines.push_back(outline);
  }
};

/// The centre lines of the strokes, dash by dash, and the edges of the fills that have no stroke.
/// Of lines on one layer that are within `reach` millimetres of each other, only the first is
/// taken. Requires a drawing that `as_drawn` would not change.
[[nodiscard]] Cuts collect_cuts(const Drawing& drawing, double reach,
                                std::vector<Warning>& warnings);

}  // namespace courbe::dxf
