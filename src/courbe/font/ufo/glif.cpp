#include "courbe/font/ufo/glif.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "courbe/font/font.hpp"

namespace courbe::font::ufo {
namespace {

PointType read_type(const Xml& xml, const Element& point) {
  const std::string_view type = xml.attribute(point, "type").value_or("offcurve");
  constexpr std::array<std::string_view, 5> names{"offcurve", "curve", "line", "qcurve", "move"};
  if (std::ranges::find(names, type) == names.end()) {
    xml.fail(point, fmt::format("'{}' is not a type of point", type));
  }
  return static_cast<PointType>(type[0]);
}

GlifContour read_contour(const Xml& xml, const Element& element, LineCounter& lines) {
  GlifContour contour{.element = element.whole};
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
  if (const auto fault = contour.points.empty() ? "" : fault_of(contour); !fault.empty()) {
    xml.fail(element, fault);
  }
  return contour;
}

char32_t read_code_point(const Xml& xml, const Element& element) {
  const std::string hex = xml.word(element, "hex");
  try {
    return parse_code_ranges(hex).at(0).first;
  } catch (const Error&) {
    xml.fail(element, fmt::format("hex=\"{}\" is not a code point", hex));
  }
}

}  // namespace

Glif::Glif(std::string bytes) : file_(SavedFile::decode(std::move(bytes))) {
  const Xml xml(file_.text, "glyph");
  LineCounter lines(file_.text);
  name = xml.word(xml.root(), "name");
  start.line = lines.line_at(xml.root().whole.begin);
  const double format = xml.number(xml.root(), "format", 2);
  if (format != 1 && format != 2) {
    xml.fail(xml.root(), fmt::format("GLIF format {:g} is not read, only 1 and 2", format));
  }
  for (const Element* child : xml.children(xml.root())) {
    if (child->name == "advance") {
      advance = xml.number(*child, "width", 0);
    } else if (child->name == "unicode") {
      code_points.push_back(read_code_point(xml, *child));
    } else if (child->name == "anchor") {
      anchors.emplace_back(xml.attribute(*child, "name").value_or(""));
    } else if (child->name == "outline") {
      read_outline(xml, *child, format == 1, lines);
    }
  }
  std::ranges::sort(anchors);
  path_ = path_of(read_);
}

void Glif::read_outline(const Xml& xml, const Element& outline, bool has_anchor_points,
                        LineCounter& lines) {
  for (const Element* child : xml.children(outline)) {
    if (child->name == "component") {
      const auto factor = [&](const char* key, double usual) {
        return xml.number(*child, key, usual);
      };
      components.push_back({xml.word(*child, "base"),
                            {factor("xScale", 1), factor("xyScale", 0), factor("yxScale", 0),
                             factor("yScale", 1), factor("xOffset", 0), factor("yOffset", 0)},
                            lines.line_at(child->whole.begin)});
      continue;
    }
    if (child->name != "contour") {
      xml.fail(*child, fmt::format("an outline may not hold <{}>", child->name));
    }
    GlifContour contour = read_contour(xml, *child, lines);
    const auto anchor = has_anchor_points && contour.points.size() == 1 && contour.is_open()
                            ? xml.attribute(*xml.children(*child)[0], "name")
                            : std::nullopt;
    if (anchor) {
      anchors.emplace_back(*anchor);
    } else if (!contour.points.empty()) {
      read_.push_back(std::move(contour));
    }
  }
}

void Glif::set_contours(std::vector<GlifContour> contours) {
  path_ = path_of(contours);
  edited_ = std::move(contours);
}

void Glif::reverse_contours() {
  std::vector<GlifContour> turned = edited_ ? std::move(*edited_) : std::vector(read_);
  std::ranges::for_each(turned, reverse);
  set_contours(std::move(turned));
}

double Glif::round_new_points(int decimals) {
  const double steps = std::pow(10.0, decimals);
  std::vector<GlifContour> rounded = edited_ ? std::move(*edited_) : std::vector(read_);
  double most = 0;
  for (GlifContour& contour : rounded) {
    for (GlifPoint& point : contour.points) {
      const Point before = point.at;
      for (const auto axis : {&Point::x, &Point::y}) {
        if (point.element.empty() || point.at.*axis != point.read_at.*axis) {
          point.at.*axis = std::round(point.at.*axis * steps) / steps + 0.0;
        }
      }
      most = std::max(most, squared_norm(point.at - before));
    }
  }
  set_contours(std::move(rounded));
  return std::sqrt(most);
}

bool Glif::has_hints() const {
  constexpr std::array keys{"public.postscript.hints<", "public.truetype.instructions<",
                            "com.adobe.type.autohint"};
  const std::string_view text = file_.text;
  const std::string_view lib = text.substr(std::min(text.find("<lib>"), text.size()));
  return std::ranges::any_of(
      keys, [&](const char* key) { return lib.find(key) != std::string_view::npos; });
}

}  // namespace courbe::font::ufo
