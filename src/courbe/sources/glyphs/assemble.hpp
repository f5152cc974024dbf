#pragma once

#include <vector>

#include "courbe/sources/glyphs/glyph.hpp"
#include "courbe/sources/project.hpp"

namespace courbe::sources::glyphs {

/// Makes a project of the glyphs: a layer for each master and each place of brace layers, and a
/// glyph for each variant. `order` has names, which come before all others.
void assemble(const FontInfo& info, std::vector<GlyphEntry> entries, std::vector<std::string> order,
              const font::Selection& selection, Project& project);

}  // namespace courbe::sources::glyphs
