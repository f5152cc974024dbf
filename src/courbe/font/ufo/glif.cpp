#include "courbe/font/ufo/glif.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "courbe/font/font.hpp"
#include "courbe/font/ufo/limits.hpp"
#include "courbe/font/ufo/plist.hpp"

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

GlifContour read_contour(const Xml& xml, const Element& element, bool is_format_1,
                         LineCounter& lines) {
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
    return parse_code_ranges(hex).at(0).first;
  } catch (const Error&) {
    xml.fail(element, fmt::format("hex=\"{}\" is not a code point", hex));
  }
}

/// Rounds a number, unless it is the one that was read or becomes that.
void round_if_new(double& value, double read, int decimals) {
  if (value != read) {
    const double steps = std::pow(10.0, decimals);
    const double rounded = std::round(value * steps) / steps + 0.0;
    value = std::abs(value - read) <= std::abs(value - rounded) ? read : rounded;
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
      const Point at{xml.number(*child, "x", 0), xml.number(*child, "y", 0)};
      anchor_points_.push_back({.at = at, .element = child->whole, .read_at = at});
    } else if (child->name == "outline") {
      read_outline(xml, *child, format == 1, lines);
    }
  }
  for (const Element* lib : xml.items(xml.root(), "lib", "dict")) {
    if (lib->whole.in(file_.text).find(colour_mapping_key) != std::string_view::npos) {
      colour_layers = colour_layers_in(xml, *lib);
    }
  }
  std::ranges::sort(anchors);
  read_components_ = components;
  path_ = path_of(read_);
}

void Glif::read_outline(const Xml& xml, const Element& outline, bool is_format_1,
                        LineCounter& lines) {
  for (const Element* child : xml.children(outline)) {
    if (child->name == "component") {
      Affine transform;
      for (const auto& [key, factor] : component_factors) {
        transform.*factor = xml.number(*child, key, transform.*factor);
      }
      components.push_back(
          {xml.word(*child, "base"), transform, lines.line_at(child->whole.begin), child->whole});
      continue;
    }
    if (child->name != "contour") {
      xml.fail(*child, fmt::format("an outline may not hold <{}>", child->name));
    }
    GlifContour contour = read_contour(xml, *child, is_format_1, lines);
    const auto anchor = is_format_1 && contour.points.size() == 1 && contour.is_open()
                            ? xml.attribute(*xml.children(*child)[0], "name")
                            : std::nullopt;
    if (anchor) {
      anchors.emplace_back(*anchor);
      anchor_points_.push_back(contour.points[0]);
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

void Glif::map_points(const Affine& map) {
  std::vector<GlifContour> images = contours();
  for (GlifContour& contour : images) {
    for (GlifPoint& point : contour.points) {
      point.at = map(point.at);
    }
    if (map.determinant() < 0) {
      reverse(contour);
    }
  }
  set_contours(std::move(images));
  for (GlifPoint& anchor : anchor_points_) {
    anchor.at = map(anchor.at);
  }
}

void Glif::retype_short_curves() {
  if (std::ranges::any_of(contours(), [](const GlifContour& contour) {
        return std::ranges::count(contour.points, PointType::curve, &GlifPoint::type) > 0;
      })) {
    std::vector<GlifContour> retyped = contours();
    std::ranges::for_each(retyped, ufo::retype_short_curves);
    set_contours(std::move(retyped));
  }
}

bool Glif::fits_a_source() const {
  const auto fits = [](const GlifPoint& point) { return fits_in_source(point.at); };
  return std::ranges::all_of(anchor_points_, fits) &&
         std::ranges::all_of(
             contours(),
             [&](const GlifContour& c) { return std::ranges::all_of(c.points, fits); }) &&
         std::ranges::all_of(components, [](const GlifComponent& component) {
           const auto& [a, b, c, d, e, f] = component.transform;
           return fits_in_source({a, b}) && fits_in_source({c, d}) && fits_in_source({e, f});
         });
}

double Glif::round_placements(int decimals) {
  constexpr int factor_decimals = 12;
  for (GlifPoint& anchor : anchor_points_) {
    round_if_new(anchor.at.x, anchor.read_at.x, decimals);
    round_if_new(anchor.at.y, anchor.read_at.y, decimals);
  }
  double most = 0;
  for (std::size_t i = 0; i < components.size(); ++i) {
    Affine& transform = components[i].transform;
    const Point before = transform({});
    for (const auto& [key, factor] : component_factors) {
      round_if_new(transform.*factor, read_components_[i].transform.*factor,
                   key.ends_with("Offset") ? decimals : factor_decimals);
    }
    most = std::max(most, distance(before, transform({})));
  }
  return most;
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
