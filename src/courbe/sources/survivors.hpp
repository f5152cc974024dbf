#pragma once

#include <span>
#include <vector>

#include "courbe/sources/glyph.hpp"

namespace courbe::sources {

/// What a filter has made of one master of a glyph.
struct Filtered {
  const StoredGlyph* stored = nullptr;
  Path path;         ///< without arcs
  double reach = 0;  ///< how far a node may have moved and still be the same node
};

/// The new contours of each master as points. Those that stand for earlier points and contours take
/// over their elements, and so their names, identifiers and smooth flags. Compatible masters store
/// the same nodes.
[[nodiscard]] std::vector<std::vector<StoredContour>> with_survivors(
    std::span<const Filtered> masters);

}  // namespace courbe::sources
