#pragma once

#include <optional>
#include <string>
#include <vector>

#include "courbe/sources/glyphs/font_info.hpp"
#include "courbe/sources/glyphs/smart.hpp"

namespace courbe::sources::glyphs {

/// The layers of a glyph that must be compatible: its usual ones, or the *bracket* layers that
/// replace them in one part of the design space.
struct Variant {
  struct Member {
    std::size_t master = 0;  ///< that it is, or belongs to
    /// The design values of a *brace* layer, which is a master of this glyph alone.
    std::optional<std::vector<double>> place;
    StoredGlyph glyph;
  };

  std::string name;
  /// The least and the most on each axis, less the open ends that come last; empty for the usual
  /// one.
  std::vector<double> range;
  std::vector<Member> members;
};

/// All of a glyph that a build uses. Its backgrounds and backup layers are not read.
struct GlyphEntry {
  /// Throws `Error` if it is damaged.
  GlyphEntry(Value glyph, const FontInfo& info);

  bool is_exported = true;
  std::vector<Variant> variants;  ///< the usual one first
  std::vector<Poles> poles;       ///< for each master; none unless it is smart
};

}  // namespace courbe::sources::glyphs
