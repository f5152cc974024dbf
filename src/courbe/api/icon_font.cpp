#include "courbe/api/icon_font.hpp"

#include <fmt/format.h>

#include <map>

#include "courbe/api/icon_outline.hpp"
#include "courbe/drawing/silhouette.hpp"
#include "courbe/support/encoding.hpp"
#include "courbe/support/require.hpp"
#include "courbe/support/text.hpp"

namespace courbe::api {
namespace {

/// In font units, for joining an icon's shapes.
constexpr double silhouette_tolerance = 0.45;

/// The file's name without its extension, in the characters that any font may have in a name.
std::string icon_name(std::string_view file) {
  constexpr std::size_t longest = 127;  // Browsers refuse a CFF font with a longer one.
  file.remove_prefix(file.rfind('/') + 1);
  file.remove_suffix(extension_of(file).size());
  std::string name;
  while (!file.empty()) {
    const char32_t code = required(take_character(file), "its name is not UTF-8");
    const auto c = static_cast<char>(code);
    if (code > '~') {
      name += fmt::format("u{:04X}", std::uint32_t{code});
    } else {
      const bool is_letter = lower_case(c) >= 'a' && lower_case(c) <= 'z';
      name += is_letter || is_digit(c) || c == '-' || c == '.' ? c : '_';
    }
  }
  require(name.size() <= longest, "its name is too long for a glyph");
  return name;
}

}  // namespace

IconResult IconFont::glyph_of(Input input, const Chain& chain) const {
  constexpr double largest_coordinate = 32767;
  require(format_of(input) == Format::svg, "only an SVG file can become a glyph");
  IconResult result{{input.name}, {icon_name(input.name)}};
  Drawing drawing = load(std::move(input)).drawing;
  // These speak of rewriting the file, which is not done.
  std::erase_if(drawing.warnings,
                [](const Warning& one) { return one.code == Warning::Code::left_alone; });
  chain.apply(drawing);
  const Scene scene = drawing.read_scene();
  const Box page = scene.sheet.empty() ? drawing.page.view : scene.sheet;
  require(page.width() > 0 && page.height() > 0, "it has no size: give it a viewBox");
  const double scale = em_.size / page.height();
  result.glyph.advance =
      std::round(scale * page.width()) + options_.left_bearing + options_.right_bearing;
  require(result.glyph.advance >= 0, "the bearings leave it no width");
  require(std::max(result.glyph.advance, scale * page.width() + options_.left_bearing) <=
              largest_coordinate,
          "it is too wide for a glyph");
  result.warnings = drawing.warnings;
  const Region ink =
      silhouette(drawing, scene, page, silhouette_tolerance / scale, result.warnings);
  const Affine to_font =
      Affine::translation({static_cast<double>(options_.left_bearing), em_.descender}) *
      Affine::scaling(scale, -scale) * Affine::translation({-page.min.x, -page.max.y});
  Path upright = transformed(ink.path, to_font);
  for (Contour& contour : upright) {
    contour = reversed(contour);  // The mirror has made outer contours clockwise.
  }
  Region outline = glyph_outline(upright);
  result.glyph.path = std::move(outline.path);
  result.deviation = scale * (drawing.deviation() + ink.deviation) + outline.deviation;
  if (result.glyph.path.empty()) {
    result.warnings.push_back(
        {Warning::Code::not_written, "it paints no shape, so its glyph is empty"});
  }
  return result;
}

Json to_json(const IconResult& result) {
  const auto measured = [&](const Json& value) { return result.failure ? Json() : value; };
  const auto& code = result.entry.code_point;
  return file_entry(
      result, {{"status", result.failure ? "error" : "ok"},
               {"glyph", measured(result.glyph.name)},
               {"unicode", code ? Json(fmt::format("U+{:04X}", std::uint32_t{*code})) : Json()},
               {"added", measured(result.entry.is_new)},
               {"changed", measured(result.entry.is_changed)},
               {"deviation", measured(result.deviation)},
               {"nodes_out", measured(count_nodes(result.glyph.path))}});
}

#ifdef COURBE_HAS_FONT

IconFont::IconFont(std::string path, font::Files files, const IconOptions& options)
    : path_(std::move(path)), files_(std::move(files)), options_(options) {
  constexpr int usual_em = 1000;
  constexpr double usual_depth = 0.15;
  const auto own = font::em_square_of(path_, files_);
  const double size = options.em.value_or(usual_em);
  if (own && options.em && size != own->size) {
    throw Error(fmt::format("its em is {}, which --em cannot change", own->size));
  }
  exists_ = own.has_value();
  em_ = own.value_or(font::EmSquare{size, -std::round(usual_depth * size)});
  em_.descender = options.baseline ? -*options.baseline : em_.descender;
  require(exists_ || (em_.descender <= 0 && -em_.descender <= em_.size),
          "in a new font, --baseline must lie between 0 and the em");
}

std::vector<std::pair<std::string, std::string>> IconFont::files_with(
    std::span<IconResult> icons) const {
  std::vector<font::NewGlyph> glyphs;
  std::map<std::string_view, const IconResult*> by_name;
  for (const IconResult& icon : icons) {
    if (icon.failure) {
      continue;
    }
    if (const auto [other, is_new] = by_name.emplace(icon.glyph.name, &icon); !is_new) {
      throw Error(fmt::format("{} and {} would both be the glyph '{}'", other->second->input,
                              icon.input, icon.glyph.name));
    }
    glyphs.push_back(icon.glyph);
  }
  if (glyphs.empty()) {
    return {};
  }
  font::GlyphFiles written = font::put_glyphs(path_, files_, glyphs, em_);
  auto entry = written.glyphs.begin();
  for (IconResult& icon : icons) {
    icon.entry = icon.failure ? icon.entry : *entry++;
  }
  return std::move(written.files);
}

#else

IconFont::IconFont(std::string /*path*/, font::Files /*files*/, const IconOptions& /*options*/) {
  throw Error("this build of courbe lacks the libraries for font sources");
}

std::vector<std::pair<std::string, std::string>> IconFont::files_with(
    std::span<IconResult> /*icons*/) const {
  return {};
}

#endif

}  // namespace courbe::api
