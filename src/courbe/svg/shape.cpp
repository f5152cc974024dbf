#include "courbe/svg/shape.hpp"

#include <algorithm>
#include <array>

#include "courbe/drawing/spelling.hpp"
#include "courbe/geometry/shapes.hpp"
#include "courbe/pathdata/read.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/values.hpp"

namespace courbe::svg {
namespace {

struct Kind {
  Name name;
  std::array<Name, 6> geometry;
};

constexpr std::array<Kind, 7> kinds{{{"path", {"d"}},
                                     {"polygon", {"points"}},
                                     {"polyline", {"points"}},
                                     {"line", {"x1", "y1", "x2", "y2"}},
                                     {"circle", {"cx", "cy", "r"}},
                                     {"ellipse", {"cx", "cy", "rx", "ry"}},
                                     {"rect", {"x", "y", "width", "height", "rx", "ry"}}}};

constexpr std::string_view ends_in_point =
    "one of its numbers ends in a point, which only some renderers read";

void read_basic_shape(const Node& element, Point viewport, Outline& outline) {
  const auto length = [&](const Name& name, double whole, double otherwise = 0) {
    constexpr double largest = 1e60;  // as in path data
    const std::string_view text = trim(element[name]);
    if (text.empty() || text == "auto") {
      return otherwise;
    }
    const auto value = parse_length(text, whole);
    if (!value || !(std::abs(*value) <= largest)) {
      outline.keep.everything = "its " + std::string(name) + " is not understood";
      return otherwise;
    }
    if (text.ends_with('%')) {
      outline.keep.everything = "it follows the size of its viewport";
    } else if (has_bare_point(text)) {
      outline.keep.everything = ends_in_point;
    }
    return *value;
  };
  const auto point = [&](const Name& x, const Name& y) {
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

std::span<const Name> geometry_attributes(const Name& shape) {
  const auto kind = std::ranges::find(kinds, shape, &Kind::name);
  if (kind == kinds.end()) {
    return {};
  }
  return {kind->geometry.begin(), std::ranges::find(kind->geometry, Name())};
}

bool is_geometry_attribute(const Name& shape, const Name& attribute) {
  return std::ranges::count(geometry_attributes(shape), attribute) > 0;
}

Outline read_shape(const Node& element, Point viewport) {
  Outline outline;
  const bool is_path = element.name == "path";
  if (!is_path && !element.name.starts_with("poly")) {
    outline.form = Form::shape;
    read_basic_shape(element, viewport, outline);
    return outline;
  }
  if (element.geometry.outline) {
    return *element.geometry.outline;
  }
  outline.form = is_path ? Form::path_data : Form::point_list;
  if (const auto text = element.find(is_path ? Name("d") : "points")) {
    ParsedPath parsed =
        is_path ? read_path_data(*text) : read_point_list(*text, element.name == "polygon");
    outline.path = std::move(parsed.path);
    note_source(outline, *text);
    if (parsed.error) {
      outline.keep.everything = "its data is drawn only up to an error: " + *parsed.error;
    } else if (has_bare_point(*text)) {
      outline.keep.everything = ends_in_point;
    }
  }
  return outline;
}

const std::shared_ptr<const Outline>& outline_of(const Node& element) {
  if (!element.geometry.outline) {
    element.geometry.outline = std::make_shared<const Outline>(read_shape(element, {}));
  }
  return element.geometry.outline;
}

std::size_t nodes_of_shape(const Node& element) {
  if (!element.geometry.nodes) {  // Any viewport will do in which percentages have a size.
    element.geometry.nodes = count_nodes(read_shape(element, {1, 1}).path);
  }
  return *element.geometry.nodes;
}

void set_geometry(Document& document, NodeId id, const Name& shape, std::string_view data) {
  const Name attribute = shape == "path" ? Name("d") : shape == "circle" ? Name("r") : "points";
  document.remove_attributes_if(id, [&](const Attribute& old) {
    return old.name != attribute && is_geometry_attribute(document[id].name, old.name);
  });
  if (document[id].find(attribute) != data) {
    document.set_attribute(id, attribute, document.store(data));
  }
  document.rename(id, shape);
}

}  // namespace courbe::svg
