#pragma once

#include <span>

#include "courbe/geometry/path.hpp"
#include "courbe/inspect/difference/box_tree.hpp"

namespace courbe::detail {

/// How far a shape reaches in eight directions. It does not depend on nodes, start or direction,
/// and changes by no more than the shape moves.
using Reach = BoxTree<8>::Corner;

[[nodiscard]] Reach reach_of(std::span<const Contour> contours);
[[nodiscard]] double gap_between(const Reach& a, const Reach& b);
[[nodiscard]] BoxTree<8> tree_of(std::span<const Reach> reaches);

}  // namespace courbe::detail
