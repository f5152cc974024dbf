#pragma once

#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "courbe/font/source.hpp"

// Puts glyphs into a UFO that may not exist yet. Each function throws `Error` with the file in the
// UFO and the cause.
namespace courbe::font {

struct NewGlyph {
  std::string name;
  Path path;  ///< closed contours of lines and cubics
  double advance = 0;
};

struct EmSquare {
  double size = 0;
  double descender = 0;  ///< negative below the baseline
};

struct GlyphFiles {
  /// The paths from the UFO, and the bytes, of the files that are new or differ.
  std::vector<std::pair<std::string, std::string>> files;

  struct Entry {
    std::optional<char32_t> code_point;
    bool is_new = false, is_changed = false;
  };
  std::vector<Entry> glyphs;  ///< one for each that was given
};

/// That of the UFO folder at `path`. Nothing if there is no UFO.
[[nodiscard]] std::optional<EmSquare> em_square_of(const std::string& path, const Files& files);

/// A glyph that the UFO has already gets the new outline and advance, and keeps all else. Any other
/// gets a code point of the Private Use Area, after the last that is taken. `em` counts only for a
/// new UFO. Requires distinct names.
[[nodiscard]] GlyphFiles put_glyphs(const std::string& path, const Files& files,
                                    std::span<const NewGlyph> glyphs, EmSquare em);

}  // namespace courbe::font
