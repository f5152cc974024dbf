#pragma once

#include "courbe/svg/analysis/page_maps.hpp"

namespace courbe::svg::passes {

/// Kinds of transforms. Each includes those before it.
enum class MapKind : std::uint8_t {
  none,
  shift,
  zoom,     ///< with an even, positive scale
  similar,  ///< with a turn or a mirroring
  general,
};

[[nodiscard]] MapKind kind_of(const Affine& map);

/// The widest kind of transform that a shape, a `use` or a text can absorb: take into its
/// coordinates, its stroke's width and its gradients, and look the same.
[[nodiscard]] MapKind absorbed_kind(Tree& tree, const PageMaps& maps, NodeId id);

/// Makes the element look, with no transform, as it would with this one. Requires a kind that it
/// absorbs. Returns false, and changes nothing, if its geometry does not allow it after all.
bool absorb(Tree& tree, NodeId id, const Affine& map);

}  // namespace courbe::svg::passes
