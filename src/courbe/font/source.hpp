#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "courbe/chain/chain.hpp"
#include "courbe/font/font.hpp"
#include "courbe/support/warning.hpp"

namespace courbe::sources {
struct Project;
}

// Font sources: UFO, zipped UFO, a single GLIF, designspace and Glyphs. Nothing here opens a file.
// docs/sources.md says what is kept when they are written.
namespace courbe::font {

enum class SourceKind : std::uint8_t { glif, ufo, ufoz, designspace, glyphs, glyphs_package };

/// How the other files of a source are got. Their paths begin as the source's own name does. Any
/// thread may call these, and they throw `Error` with the cause.
struct Files {
  /// Nothing if there is no such file.
  std::function<std::optional<std::string>(const std::string& path)> read;
  /// The paths, from a folder, of all the files below it. It is needed to zip a UFO, and to
  /// read a Glyphs package.
  std::function<std::vector<std::string>(const std::string& folder)> list;
};

/// A file or a folder to be written.
struct SourceOutput {
  std::string origin;  ///< the path that it was read from
  std::string name;    ///< its path from an output folder, which it never leaves
  bool is_folder = false;
  bool is_changed = false;
  std::string bytes;  ///< of a file
  /// Of a folder: the paths from it and the bytes of the files that differ from those of `origin`.
  std::vector<std::pair<std::string, std::string>> files;
  bool is_complete = false;  ///< `files` are all of them, as `origin` is no folder
};

enum class SourceTarget : std::uint8_t {
  in_place,
  copy,  ///< what lies outside a designspace's folder moves into it
  ufo,   ///< unzipped
  ufoz,
};

/// What a chain has done to a source.
struct SourceChanges {
  double tolerance = 0;  ///< the widest that a filter was given
  double deviation = 0;  ///< a proven bound, for every master
  std::size_t nodes_in = 0, nodes_out = 0;
  std::vector<Warning> warnings;
  std::optional<std::vector<RepairRecord>> repairs;  ///< set if the chain has `mend`
};

/// The masters of a font source, with the selected glyphs. Copies share them.
class Family {
 public:
  /// `bytes` are those of the file at `path`; a folder has none. Throws `Error`, with the file
  /// inside the source and the line, if it is damaged or lacks something that was selected.
  Family(SourceKind kind, const std::string& path, std::string bytes, const Files& files,
         const Selection& selection = {});

  [[nodiscard]] SourceKind kind() const { return kind_; }
  [[nodiscard]] const std::vector<Warning>& warnings() const;

  /// The glyphs as `font::read` gives them: at the default or the selected position, with the
  /// components drawn in place after the glyph's own contours.
  [[nodiscard]] Drawing draw() const;
  /// An outline for each glyph in each master, named as in "a (wght=900)".
  [[nodiscard]] Drawing draw_every_master() const;
  /// Null unless it has axes.
  [[nodiscard]] std::shared_ptr<const Variations> variations() const;

  /// Filters the glyphs' own contours in all masters, and rounds the new numbers: to `decimals`, or
  /// else within the tolerance. After each step, a glyph whose masters no longer go together is put
  /// back, with a warning.
  SourceChanges apply(const Chain& chain, std::optional<int> decimals = std::nullopt);

  /// The source as it now is, its own file first. Throws `Error` if it cannot take that form.
  [[nodiscard]] std::vector<SourceOutput> write(SourceTarget target,
                                                std::vector<Warning>& warnings) const;

 private:
  SourceKind kind_;
  std::shared_ptr<sources::Project> project_;
};

/// The kind of source that the bytes begin as.
[[nodiscard]] std::optional<SourceKind> source_kind_of(std::string_view bytes);

/// The paths of the UFOs that the designspace at `path` names. Throws `Error` if it is damaged.
[[nodiscard]] std::vector<std::string> ufos_of(const std::string& path, std::string bytes);

}  // namespace courbe::font
