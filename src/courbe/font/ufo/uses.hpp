#pragma once

#include <vector>

#include "courbe/font/ufo/project.hpp"

namespace courbe::font::ufo {

/// What filters must know of the composite glyphs that a glyph's contours are drawn in.
struct Use {
  double stretch = 1;        ///< the most that one enlarges them
  bool may_be_hole = false;  ///< they run as holes do, and lie within another part of one
};

/// For each glyph of the project.
[[nodiscard]] std::vector<Use> find_uses(const Project& project);

}  // namespace courbe::font::ufo
