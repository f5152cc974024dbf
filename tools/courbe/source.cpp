#include "source.hpp"

#include "courbe/font/font.hpp"
#include "courbe/geometry/plane.hpp"
#include "courbe/pathdata/read.hpp"
#include "courbe/points/read.hpp"
#include "courbe/support/files.hpp"

namespace courbe::cli {

std::string read_bytes(const Input& input) {
  switch (input.kind) {
    case Input::Kind::path_data: return input.path_data;
    case Input::Kind::standard_input: return read_standard_input();
    default: return read_file(input.name);
  }
}

bool holds_font(const Input& input, std::string_view bytes) {
  return input.kind != Input::Kind::path_data && font::is_font(bytes);
}

Source load(const Input& input) { return load(input, read_bytes(input)); }

Source load(const Input& input, std::string bytes) {
  const std::size_t size = bytes.size();
  if (input.kind == Input::Kind::path_data) {
    Source source{drawing_of(parse_path(bytes)), nullptr, size};
    source.drawing.outlines[0].source_bytes = size;
    return source;
  }
  if (holds_font(input, bytes)) {
    return {font::read(std::move(bytes), input.selection), nullptr, size};
  }
  if (points::is_list(bytes)) {
    points::List list = points::read(bytes);
    Source source{drawing_of({polyline(list.points)}, "points"), nullptr, size, list.points};
    source.drawing.warnings = std::move(list.warnings);
    return source;
  }
  svg::File file = svg::read(std::move(bytes));
  if (!input.selection.takes_every_glyph()) {
    file.drawing.warnings.emplace_back("not a font, so --glyph, --text and --unicode are ignored");
  }
  return {std::move(file.drawing), std::move(file.original), size};
}

}  // namespace courbe::cli
