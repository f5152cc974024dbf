#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "courbe/drawing/glyph.hpp"
#include "courbe/interpolate/model.hpp"

// A variable font or a designspace as its users address it: by the values that they give its axes.
namespace courbe {

struct VariationAxis {
  std::string tag;
  double least = 0, normal = 0, most = 0;
  /// From users' values to the range of -1 to 1 in which masters are blended.
  AxisMap to_normalized;
};

/// A glyph at one location.
struct GlyphInstance {
  Path path;
  double advance = 0;
};

struct Variations {
  std::vector<VariationAxis> axes;
  /// Draws the glyph of an index, with a value in range for each axis. Nothing if the font has
  /// nothing there, as between the values of a discrete axis. Any thread may call it.
  std::function<std::optional<GlyphInstance>(std::uint32_t, const Location&)> draw;
};

}  // namespace courbe
