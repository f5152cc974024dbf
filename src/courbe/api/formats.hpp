#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "courbe/drawing/drawing.hpp"
#include "courbe/font/source.hpp"
#include "courbe/svg/file.hpp"

// The formats that are read and written. Like all of `courbe::api`, this takes and gives bytes: it
// opens no file and prints nothing. Each function throws `Error` with the cause, but without the
// input's name.
namespace courbe::api {

/// A file's name and content.
struct NamedBytes {
  std::string name;
  std::string bytes;
};

enum class Format : std::uint8_t { path_data, font, points, svg, font_source };

struct Input {
  std::string name;  ///< for reports and the titles of pictures
  std::string bytes;
  std::optional<Format> format;  ///< if unset, the bytes tell; they never tell `path_data`
  font::Selection selection;     ///< counts if it is a font
  font::Files files;  ///< how a font source gets its other files, by paths that begin as `name`
  bool is_folder = false;  ///< it is a UFO or a Glyphs package, and has no bytes
};

/// An input that has been read.
struct Source {
  std::string name;
  Format format = Format::svg;
  std::size_t bytes = 0;
  Drawing drawing;
  std::shared_ptr<const svg::Document> original;  ///< null unless it is an SVG file
  std::vector<Point> points;                      ///< if it is a list of them
  std::optional<font::Family> family;             ///< if it is a font source
  std::shared_ptr<const Variations> variations;   ///< if it is a variable font or a designspace
};

/// Throws `Error`, with what to do instead, for a known format that is not read.
[[nodiscard]] Format format_of(const Input& input);

[[nodiscard]] Source load(Input input);

/// For an input that is no font: warns if glyphs were selected all the same.
void warn_of_selection(const Input& input, Drawing& drawing);

/// The source's drawing as SVG: its own document if it has one, or else a new one.
[[nodiscard]] std::string encode(const Source& source);

/// An SVG file for each glyph of a font, named after it.
[[nodiscard]] std::vector<NamedBytes> encode_glyphs(const Drawing& font);

[[nodiscard]] std::string gzip(std::string_view bytes);

/// The extension of a file's name, in lower case and with the dot.
[[nodiscard]] std::string extension_of(std::string_view name);

/// The format that a file in a folder is taken for. Lists of points are not looked for.
[[nodiscard]] std::optional<Format> format_by_name(std::string_view name);

/// Why a file or folder of this name is not read, if it is of a known format; else empty.
[[nodiscard]] std::string_view why_not_read(std::string_view name);

enum class Output : std::uint8_t { svg, svgz, png, pdf, dxf };

/// Nothing if the name's extension is none of those.
[[nodiscard]] std::optional<Output> output_by_name(std::string_view name);

/// Why no drawing is written under this name, if it is that of another known format; else empty.
[[nodiscard]] std::string why_not_written(std::string_view name);

}  // namespace courbe::api
