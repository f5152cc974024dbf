#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "courbe/sources/glyph.hpp"
#include "courbe/sources/glyphs/plist.hpp"

// One layer of a glyph: its paths, components and anchors.
namespace courbe::sources::glyphs {

struct LayerOrigin : GlyphOrigin {
  explicit LayerOrigin(Value own) : layer(own) {}

  Value layer;
};

/// Requires a glyph that `read_layer` has given.
[[nodiscard]] inline Value layer_of(const StoredGlyph& glyph) {
  return dynamic_cast<const LayerOrigin&>(*glyph.origin).layer;
}

/// Its name and its characters are left unset. Throws `Error` if it is damaged.
[[nodiscard]] StoredGlyph read_layer(Value layer, int version);

/// What writing the changed layers has cost.
struct Losses {
  std::size_t hints = 0;  ///< that were removed with their nodes
};

/// Adds what brings the text of a changed layer up to date. Throws `Error` if the format cannot
/// hold a change.
void write_layer(const StoredGlyph& glyph, int version,
                 std::vector<spans::Replacement>& replacements, Losses& losses);

/// Where a node's x, y and type stand in the file. In format 2 the type includes any `SMOOTH`.
[[nodiscard]] std::array<std::string_view, 3> fields_of(Value node);

/// The map of a component's `slant`.
[[nodiscard]] Affine slant_of(Value component);

}  // namespace courbe::sources::glyphs
