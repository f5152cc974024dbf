#pragma once

#include <vector>

#include "courbe/sources/project.hpp"

namespace courbe::sources {

/// What filters must know of the composite glyphs that a glyph's contours are drawn in.
struct Use {
  double stretch = 1;  ///< the most that one enlarges them
  int depth = 0;       ///< the most components that lie one in another above them
  // Some of them run as holes do, and lie in the other parts
  bool cuts_components = false;  ///< of the glyph itself
  bool cuts_users = false;       ///< of a glyph that it is a part of
};

/// For each glyph of the project.
[[nodiscard]] std::vector<Use> find_uses(const Project& project);

}  // namespace courbe::sources
