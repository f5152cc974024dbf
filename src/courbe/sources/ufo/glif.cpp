#include "courbe/sources/ufo/glif.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "courbe/font/font.hpp"
#include "courbe/sources/limits.hpp"
#include "courbe/sources/ufo/plist.hpp"

namespace courbe::sources::ufo {
namespace {

PointType read_type(const Xml& xml, const Element& point) {
  const std::string_view type = xml.attribute(point, "type").value_or("offcurve");
  constexpr std::array<std::string_view, 5> names{"offcurve", "curve", "line", "qcurve", "move"};
  if (std::ranges::find(names, type) == names.end()) {
    xml.fail(point, fmt::format("'{}' is not a type of point", type));
  }
  return static_cast<PointType>(type[0]);
}

StoredContour read_contour(const Xml& xml, const Element& element, bool is_format_1,
                           LineCounter& lines) {
  StoredContour contour{.element = element.whole};
  contour.points.reserve(element.descendants);
  std::uint32_t last_end = element.content.begin;
  for (const Element* point : xml.children(element)) {
    if (point->name != "point") {
      xml.fail(*point, fmt::format("a contour may not hold <{}>", point->name));
    }
    const Point at{xml.number(*point, "x"), xml.number(*point, "y")};
    contour.points.push_back({.at = at,
                              .type = read_type(xml, *point),
                              .smooth = xml.attribute(*point, "smooth") == "yes",
                              .line = lines.line_at(point->whole.begin),
                              .element = point->whole,
                              .before = {last_end, point->whole.begin},
                              .read_at = at});
    last_end = point->whole.end;
  }
  // Format 1 lets an open contour end in controls, which draw nothing.
  while (is_format_1 && !contour.points.empty() && contour.is_open() &&
         !contour.points.back().is_node()) {
    contour.points.pop_back();
  }
  if (const auto fault = contour.points.empty() ? "" : fault_of(contour); !fault.empty()) {
    xml.fail(element, fault);
  }
  return contour;
}

char32_t read_code_point(const Xml& xml, const Element& element) {
  const std::string hex = xml.word(element, "hex");
  try {
    return font::parse_code_ranges(hex).at(0).first;
  } catch (const Error&) {
    xml.fail(element, fmt::format("hex=\"{}\" is not a code point", hex));
  }
}

struct Parts {
  std::vector<StoredContour> contours;
  std::vector<StoredComponent> components;
  std::vector<StoredPoint> anchors;
  std::vector<std::string> anchor_names;
};

void read_outline(const Xml& xml, const Element& outline, bool is_format_1, LineCounter& lines,
                  Parts& parts) {
  for (const Element* child : xml.children(outline)) {
    if (child->name == "component") {
      Affine transform;
      for (const auto& [key, factor] : component_factors) {
        transform.*factor = xml.number(*child, key, transform.*factor);
      }
      parts.components.push_back(
          {xml.word(*child, "base"), transform, lines.line_at(child->whole.begin), child->whole});
      continue;
    }
    if (child->name != "contour") {
      xml.fail(*child, fmt::format("an outline may not hold <{}>", child->name));
    }
    StoredContour contour = read_contour(xml, *child, is_format_1, lines);
    const auto anchor = is_format_1 && contour.points.size() == 1 && contour.is_open()
                            ? xml.attribute(*xml.children(*child)[0], "name")
                            : std::nullopt;
    if (anchor) {
      parts.anchor_names.emplace_back(*anchor);
      parts.anchors.push_back(contour.points[0]);
    } else if (!contour.points.empty()) {
      parts.contours.push_back(std::move(contour));
    }
  }
}

bool has_hints(std::string_view text) {
  constexpr std::array keys{"public.postscript.hints<", "public.truetype.instructions<",
                            "com.adobe.type.autohint"};
  const std::string_view lib = text.substr(std::min(text.find("<lib>"), text.size()));
  return std::ranges::any_of(
      keys, [&](const char* key) { return lib.find(key) != std::string_view::npos; });
}

}  // namespace

StoredGlyph read_glif(std::string bytes, std::string file_name) {
  const auto glif = std::make_shared<Glif>();
  glif->name = std::move(file_name);
  glif->file = SavedFile::decode(std::move(bytes));
  const std::string_view text = glif->file.text;
  StoredGlyph glyph;
  Parts parts;
  const Xml xml(text, "glyph");
  LineCounter lines(text);
  glyph.name = xml.word(xml.root(), "name");
  glyph.start.line = lines.line_at(xml.root().whole.begin);
  const double format = xml.number(xml.root(), "format", 2);
  if (format != 1 && format != 2) {
    xml.fail(xml.root(), fmt::format("GLIF format {:g} is not read, only 1 and 2", format));
  }
  for (const Element* child : xml.children(xml.root())) {
    if (child->name == "advance") {
      glyph.advance = xml.number(*child, "width", 0);
    } else if (child->name == "unicode") {
      glyph.code_points.push_back(read_code_point(xml, *child));
    } else if (child->name == "anchor") {
      parts.anchor_names.emplace_back(xml.attribute(*child, "name").value_or(""));
      const Point at{xml.number(*child, "x", 0), xml.number(*child, "y", 0)};
      parts.anchors.push_back({.at = at, .element = child->whole, .read_at = at});
    } else if (child->name == "outline") {
      read_outline(xml, *child, format == 1, lines, parts);
    }
  }
  for (const Element* lib : xml.items(xml.root(), "lib", "dict")) {
    if (lib->whole.in(text).find(colour_mapping_key) != std::string_view::npos) {
      glif->colour_layers = colour_layers_in(xml, *lib);
    }
  }
  glyph.anchors = std::move(parts.anchor_names);
  glyph.set_read(std::move(parts.contours), std::move(parts.components), std::move(parts.anchors));
  glyph.has_hashed_hints = has_hints(text);
  glyph.origin = glif;
  return glyph;
}

}  // namespace courbe::sources::ufo
