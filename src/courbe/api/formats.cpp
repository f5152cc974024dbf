#include "courbe/api/formats.hpp"

#include <algorithm>
#include <array>
#include <unordered_set>

#include "courbe/api/sources.hpp"
#include "courbe/drawing/distance.hpp"
#include "courbe/drawing/spelling.hpp"
#include "courbe/geometry/plane.hpp"
#include "courbe/pathdata/read.hpp"
#include "courbe/points/read.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/parallel.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/document/gzip.hpp"

namespace courbe::api {
namespace {

void read_path(Input& input, Source& source) {
  source.drawing = drawing_of(parse_path(input.bytes));
  source.drawing.page.automatic_tolerance = tolerance_on(source.drawing.page, std::nullopt);
  note_source(source.drawing.outlines[0], input.bytes);
}

#ifdef COURBE_HAS_FONT
void read_font(Input& input, Source& source) {
  const font::Reader reader(std::move(input.bytes), input.selection);
  source.drawing = reader.draw();
  source.variations = reader.variations();
}

void read_source(Input& input, Source& source) {
  source.drawing = source.family.emplace(open_family(std::move(input))).draw();
  source.variations = source.family->variations();
}

bool is_source(std::string_view bytes) { return font::source_kind_of(bytes).has_value(); }
#endif

void read_points(Input& input, Source& source) {
  points::List list = points::read(input.bytes);
  source.drawing = drawing_of({polyline(list.points)}, "points");
  source.drawing.warnings = std::move(list.warnings);
  source.points = std::move(list.points);
}

void read_svg(Input& input, Source& source) {
  svg::File file = svg::read(std::move(input.bytes));
  source.drawing = std::move(file.drawing);
  source.original = std::move(file.original);
  warn_of_selection(input, source.drawing);
}

std::string write_new(const Source& source) { return svg::write(source.drawing); }
std::string write_spliced(const Source& source) {
  return svg::write(source.drawing, *source.original);
}

struct FormatRow {
  Format format;
  std::string_view extensions;          ///< each with a space after it
  bool (*signature)(std::string_view);  ///< whether bytes look like it
  void (*read)(Input&, Source&);
  std::string (*write)(const Source&);
};

/// In the order in which signatures are tried. SVG's reader says best what is wrong with the rest.
constexpr std::array format_rows{
    FormatRow{Format::path_data, "", [](std::string_view) { return false; }, read_path, write_new},
#ifdef COURBE_HAS_FONT
    FormatRow{Format::font, ".ttf .otf .ttc .otc .woff .woff2 .pfb .pfa .t1 ", font::is_font,
              read_font, write_new},
    FormatRow{Format::font_source, ".ufo .ufoz .glif .designspace .glyphs .glyphspackage ",
              is_source, read_source, write_new},
#endif
    FormatRow{Format::points, "", points::is_list, read_points, write_new},
    FormatRow{Format::svg, ".svg .svgz ", [](std::string_view) { return true; }, read_svg,
              write_spliced},
};

const FormatRow& row_of(Format format) {
  const auto row = std::ranges::find(format_rows, format, &FormatRow::format);
  if (row == format_rows.end()) {
    throw Error("this build of courbe lacks the libraries for that format");
  }
  return *row;
}

bool has_extension(std::string_view name, std::string_view extensions) {
  const std::string own = extension_of(name);
  return !own.empty() && extensions.find(own + ' ') != std::string_view::npos;
}

/// A glyph's name may hold anything, a slash included.
std::vector<std::string> glyph_file_names(const Drawing& drawing) {
  std::vector<std::string> names;
  std::unordered_set<std::string> taken;
  for (const Outline& outline : drawing.outlines) {
    std::string name = outline.name;
    for (char& c : name) {
      const bool is_letter = lower_case(c) >= 'a' && lower_case(c) <= 'z';
      const bool is_inner_sign = (c == '.' || c == '-') && &c != name.data();
      c = is_letter || is_digit(c) || is_inner_sign ? c : '_';
    }
    while (!taken.insert(name).second) {
      name += "." + std::to_string(names.size());
    }
    names.push_back(name + ".svg");
  }
  return names;
}

}  // namespace

Format format_of(const Input& input) {
  if (input.format) {
    return *input.format;
  }
  if (input.is_folder) {
    return Format::font_source;
  }
  const auto fits = [&](const FormatRow& row) { return row.signature(input.bytes); };
  const Format format = std::ranges::find_if(format_rows, fits)->format;
  if (format != Format::font && source_kind_by_name(input.name) &&
      input.bytes.find("<svg") == std::string::npos) {
    return Format::font_source;
  }
  const std::string_view cause = why_not_read(input.name);
  if (!cause.empty() && format != Format::font && input.bytes.find("<svg") == std::string::npos) {
    throw Error(std::string(cause));
  }
  return format;
}

void warn_of_selection(const Input& input, Drawing& drawing) {
  if (!input.selection.takes_every_glyph()) {
    drawing.warnings.push_back(
        {Warning::Code::unused_option, "not a font, so --glyph, --text and --unicode are ignored"});
  }
}

Source load(Input input) {
  Source source{input.name, format_of(input), input.bytes.size()};
  row_of(source.format).read(input, source);
  return source;
}

std::string encode(const Source& source) { return row_of(source.format).write(source); }

std::vector<NamedBytes> encode_glyphs(const Drawing& font) {
  const std::vector<std::string> names = glyph_file_names(font);
  Typeface typeface = font.typeface.value();
  typeface.text.clear();
  std::vector<NamedBytes> files(names.size());
  parallel_for(names.size(), [&](std::size_t i) {
    files[i] = {
        names[i],
        svg::write({.page = font.page, .outlines = {font.outlines[i]}, .typeface = typeface})};
  });
  return files;
}

std::string gzip(std::string_view bytes) { return svg::gzip(bytes); }

std::string extension_of(std::string_view name) {
  name.remove_prefix(name.find_last_of('/') + 1);
  const std::size_t dot = name.rfind('.');
  return dot == 0 || dot == std::string_view::npos ? "" : lower_case(name.substr(dot));
}

std::optional<Format> format_by_name(std::string_view name) {
  for (const FormatRow& row : format_rows) {
    if (has_extension(name, row.extensions)) {
      return row.format;
    }
  }
  return std::nullopt;
}

std::string_view why_not_read(std::string_view name) {
  if (has_extension(name, ".sfd .vfc .vfj ")) {
    return "this kind of font source is not read: export it as UFO, or give a compiled font";
  }
  return has_extension(name, ".dxf ") ? "DXF is not read: export the drawing as SVG" : "";
}

std::optional<Output> output_by_name(std::string_view name) {
  constexpr std::array<std::string_view, 4> extensions{".svg", ".svgz", ".png", ".pdf"};
  const auto found = std::ranges::find(extensions, extension_of(name));
  return found == extensions.end() ? std::nullopt
                                   : std::optional(static_cast<Output>(found - extensions.begin()));
}

std::string why_not_written(std::string_view name) {
  constexpr std::string_view other_formats =
      ".avif .bmp .gif .heic .ico .jpeg .jpg .jxl .psd .tif .tiff .webp "
      ".ai .cdr .emf .eps .ps .wmf "
      ".dwg .gbr .gc .gcode .hpgl .lbrn .lbrn2 .nc .ngc .plt .step .stl .stp .tap "
      ".eot .sfd "
      ".css .csv .gz .htm .html .js .json .jsx .tsx .zip ";
  if (has_extension(name, ".dxf ")) {
    return "DXF is written by run and simplify, from one input";
  }
  if (format_by_name(name) == Format::font) {
    return "fonts cannot be written: give -o an SVG file or a folder";
  }
  if (source_kind_by_name(name)) {
    return extension_of(name) +
           " files cannot be written, except from a font source; use .svg, .svgz, .png or .pdf";
  }
  return has_extension(name, other_formats)
             ? extension_of(name) + " files cannot be written; use .svg, .svgz, .png, .pdf or .dxf"
             : "";
}

}  // namespace courbe::api
