#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "courbe/api/options.hpp"
#include "courbe/font/new_glyphs.hpp"

// Makes glyphs of SVG files, and puts them into a UFO.
namespace courbe::api {

/// In font units.
struct IconOptions {
  std::optional<int> em;
  std::optional<int> baseline;  ///< how far it lies above the bottom of each icon's page
  int left_bearing = 0, right_bearing = 0;  ///< beside each icon's page
};

[[nodiscard]] const OptionTable<IconOptions>& icon_options();

struct IconResult : Outcome {
  font::NewGlyph glyph;
  double deviation = 0;           ///< a bound, in font units
  font::GlyphFiles::Entry entry;  ///< set by `IconFont::files_with`
};

/// A UFO folder, which may not exist yet. Its functions throw `Error` with the cause.
class IconFont {
 public:
  IconFont(std::string path, font::Files files, const IconOptions& options);

  /// The glyph for an SVG file, after the chain has run on that. Any thread may call it.
  [[nodiscard]] IconResult glyph_of(Input input, const Chain& chain) const;

  /// The paths from the UFO, and the bytes, of the files that differ once it has these icons. Those
  /// with a `failure` are passed over. Two may not have one name.
  [[nodiscard]] std::vector<std::pair<std::string, std::string>> files_with(
      std::span<IconResult> icons) const;

  [[nodiscard]] bool exists() const { return exists_; }
  [[nodiscard]] double em() const { return em_.size; }

 private:
  std::string path_;
  font::Files files_;
  IconOptions options_;
  bool exists_ = false;
  font::EmSquare em_;
};

[[nodiscard]] Json to_json(const IconResult& result);

}  // namespace courbe::api
