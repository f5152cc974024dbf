#pragma once

#include <memory>
#include <string>
#include <vector>

#include "courbe/sources/glyphs/plist.hpp"
#include "courbe/sources/project.hpp"

namespace courbe::sources::glyphs {

/// A `.glyphs` file or a `.glyphspackage` folder, of format 2 or 3.
class Source : public Format {
 public:
  /// Reads it into `project`. See `Family::Family`.
  Source(font::SourceKind kind, std::string path, std::string bytes, const font::Files& files,
         const font::Selection& selection, Project& project);

  void open_colour_layers(Project& /*project*/) override {}
  [[nodiscard]] std::string_view obstacle_to_truetype() const override;
  [[nodiscard]] std::vector<font::SourceOutput> write(
      const Project& project, font::SourceTarget target,
      std::vector<Warning>& warnings) const override;

 private:
  /// Returns the order of its glyphs.
  std::vector<std::string> open_package(const font::Files& files);
  /// Its path from the package; empty for a single file.
  [[nodiscard]] std::string inner_name(const Plist& file) const;

  bool is_package_;
  std::string path_;
  std::vector<std::unique_ptr<const Plist>> files_;  ///< the font's, and then each glyph's
  int version_ = 2;
  double grid_ = 0;
};

}  // namespace courbe::sources::glyphs
