#include "courbe/svg/shape.hpp"

#include <algorithm>
#include <array>

#include "courbe/geometry/shapes.hpp"
#include "courbe/pathdata/read.hpp"
#include "courbe/svg/values.hpp"

namespace courbe::svg {
namespace {

struct Kind {
  std::string_view name;
  std::array<std::string_view, 6> geometry;
};

constexpr std::array<Kind, 7> kinds{{{"path", {"d"}},
                                     {"polygon", {"points"}},
                                     {"polyline", {"points"}},
                                     {"line", {"x1", "y1", "x2", "y2"}},
                                     {"circle", {"cx", "cy", "r"}},
                                     {"ellipse", {"cx", "cy", "rx", "ry"}},
                                     {"rect", {"x", "y", "width", "height", "rx", "ry"}}}};

void read_basic_shape(const Element& element, Point viewport, Outline& outline) {
  const auto length = [&](std::string_view name, double whole, double otherwise = 0) {
    const std::string* text = element.find(name);
    if (text == nullptr || *text == "auto") {
      return otherwise;
    }
    const auto value = parse_length(*text, whole);
    if (!value) {
      outline.keep.everything = "the length '" + *text + "' is not understood";
    }
    return value.value_or(otherwise);
  };
  const auto point = [&](std::string_view x, std::string_view y) {
    return Point{length(x, viewport.x), length(y, viewport.y)};
  };
  Point radii{length("rx", viewport.x, length("ry", viewport.y)),
              length("ry", viewport.y, length("rx", viewport.x))};
  if (element.name == "line") {
    outline.path.emplace_back(point("x1", "y1")).line_to(point("x2", "y2"));
  } else if (element.name == "rect") {
    const Point corner = point("x", "y");
    const Point size = point("width", "height");
    if (size.x > 0 && size.y > 0) {
      outline.path.push_back(rectangle({corner, corner + size}, radii));
    }
  } else {
    if (element.name == "circle") {
      radii.x = radii.y = length("r", norm(viewport) / std::numbers::sqrt2);
    }
    if (radii.x > 0 && radii.y > 0) {
      outline.path.push_back(ellipse(point("cx", "cy"), radii));
    }
  }
}

}  // namespace

bool is_shape(std::string_view name) {
  return std::ranges::find(kinds, name, &Kind::name) != kinds.end();
}

bool is_geometry_attribute(std::string_view shape, std::string_view attribute) {
  const auto* kind = std::ranges::find(kinds, shape, &Kind::name);
  return kind != kinds.end() &&
         std::ranges::find(kind->geometry, attribute) != kind->geometry.end();
}

Outline read_shape(const Element& element, Point viewport) {
  Outline outline;
  const bool is_path = element.name == "path";
  if (!is_path && !element.name.starts_with("poly")) {
    outline.form = Form::shape;
    read_basic_shape(element, viewport, outline);
    return outline;
  }
  outline.form = is_path ? Form::path_data : Form::point_list;
  if (const std::string* text = element.find(is_path ? "d" : "points")) {
    ParsedPath parsed =
        is_path ? read_path_data(*text) : read_point_list(*text, element.name == "polygon");
    outline.path = std::move(parsed.path);
    outline.source_bytes = text->size();
    if (parsed.error) {
      outline.keep.everything = "its data is drawn only up to an error: " + *parsed.error;
    }
  }
  return outline;
}

}  // namespace courbe::svg
