#include "courbe/sources/glyphs/layer.hpp"

#include <algorithm>
#include <cmath>

#include "courbe/numeric/scalar.hpp"
#include "courbe/support/text.hpp"

namespace courbe::sources::glyphs {
namespace {

Point pair_of(Value pair, Point fallback = {}) {
  const std::vector<double> numbers = pair.numbers();
  if (pair && numbers.size() != 2) {
    throw pair.error("expected two numbers");
  }
  return pair ? Point{numbers[0], numbers[1]} : fallback;
}

StoredPoint read_node(Value node, int version) {
  if (node.is_list() != (version == 3)) {
    throw node.error("the node is not in the format that .formatVersion gives");
  }
  const auto [x, y, type] = fields_of(node);
  const Point at{node.number_in(x), node.number_in(y)};
  // The names of format 2 begin with the letters of format 3, and so do those of `PointType`.
  const char letter = type.empty() ? ' ' : lower_case(type[0]);
  if (std::string_view("mlcqo").find(letter) == std::string_view::npos) {
    throw node.error("the node is of no known type");
  }
  return {.at = at,
          .type = letter == 'm' ? PointType::line : static_cast<PointType>(letter),
          .smooth = letter != 'o' && (type.ends_with("SMOOTH") || type.substr(1).starts_with('s')),
          .line = node.line(),
          .element = node.span(),
          .read_at = at};
}

/// A closed path stores its start last.
void read_path(Value path, int version, std::vector<StoredContour>& contours) {
  const std::vector<Value> nodes = path["nodes"].items();
  if (nodes.empty()) {
    return;
  }
  StoredContour& contour = contours.emplace_back(StoredContour{.element = path.span()});
  auto& points = contour.points;
  points.reserve(nodes.size());
  for (const Value node : nodes) {
    points.push_back(read_node(node, version));
  }
  if (path["closed"].number(1) != 0) {
    std::rotate(points.begin(), points.end() - 1, points.end());
  } else if (points[0].is_node()) {
    points[0].type = PointType::move;
  } else {
    throw path.error("an open contour starts off the curve");
  }
  if (const std::string_view fault = fault_of(contour); !fault.empty()) {
    throw path.error(fault);
  }
}

Affine placement_of(Value component) {
  if (const Value matrix = component["transform"]) {
    const std::vector<double> n = matrix.numbers();
    if (n.size() != 6) {
      throw matrix.error("expected six numbers");
    }
    return {n[0], n[1], n[2], n[3], n[4], n[5]};
  }
  const Point scale = pair_of(component["scale"], {1, 1});
  return Affine::translation(pair_of(component["pos"])) * slant_of(component) *
         Affine::rotation(component["angle"].number()) * Affine::scaling(scale.x, scale.y);
}

StoredComponent read_component(Value component, Value base) {
  return {base.text(), placement_of(component), component.line(), component.span()};
}

/// Corner, cap, segment and brush components are stored as hints.
bool is_shaping_hint(Value hint) {
  const std::string type = hint["type"].text();
  return type == "Corner" || type == "Cap" || type == "Segment" || type == "Brush" ||
         hint["name"].text().starts_with('_');
}

bool is_stroke_or_mask(Value shape) {
  const Value attributes = shape["attr"];
  return attributes["strokeWidth"].number() != 0 || attributes["strokeHeight"].number() != 0 ||
         attributes["mask"].number() != 0;
}

}  // namespace

std::array<std::string_view, 3> fields_of(Value node) {
  if (node.is_list()) {
    std::array fields{node.item(0).spelling(), node.item(1).spelling(), node.item(2).spelling()};
    for (std::string_view& field : fields) {
      field = field.starts_with('"') ? field.substr(1, field.size() - 2) : field;
    }
    return fields;
  }
  std::string_view rest = node.spelling();
  if (!rest.starts_with('"')) {
    throw node.error("expected a node");
  }
  rest = rest.substr(1, std::min(rest.find('{'), rest.size() - 1) - 1);  // User data may follow.
  std::array<std::string_view, 3> fields;
  for (std::string_view& field : std::span(fields).first(2)) {
    rest = trim(rest);
    field = rest.substr(0, rest.find(' '));
    rest.remove_prefix(field.size());
  }
  fields[2] = trim(rest);
  return fields;
}

Affine slant_of(Value component) {
  const Point degrees = pair_of(component["slant"]);
  return {1, std::tan(to_radians(degrees.y)), std::tan(to_radians(degrees.x)), 1, 0, 0};
}

StoredGlyph read_layer(Value layer, int version) {
  if (version == 2 ? layer["shapes"] : layer["paths"] ? layer["paths"] : layer["components"]) {
    throw layer.error("the layer is not in the format that .formatVersion gives");
  }
  StoredGlyph glyph;
  glyph.start = {layer.file().path(), layer.line()};
  glyph.advance = layer["width"].number(600);
  glyph.origin = std::make_shared<LayerOrigin>(layer);
  std::vector<StoredContour> contours;
  std::vector<StoredComponent> components;
  for (const Value shape : layer["shapes"].items()) {
    if (const Value base = shape["ref"]) {
      components.push_back(read_component(shape, base));
    } else {
      read_path(shape, version, contours);
    }
    if (is_stroke_or_mask(shape)) {
      glyph.obstacle = "it has strokes or masks";
    }
  }
  for (const Value path : layer["paths"].items()) {
    read_path(path, version, contours);
  }
  for (const Value component : layer["components"].items()) {
    components.push_back(read_component(component, component["name"]));
  }
  if (std::ranges::any_of(layer["hints"].items(), is_shaping_hint)) {
    glyph.obstacle = "it has corner or cap components";
  }
  glyph.is_as_built = glyph.obstacle.empty();
  std::vector<StoredPoint> anchors;
  for (const Value anchor : layer["anchors"].items()) {
    const Point at = pair_of(anchor["pos"], pair_of(anchor["position"]));
    anchors.push_back({.at = at, .line = anchor.line(), .element = anchor.span(), .read_at = at});
    glyph.anchors.push_back(anchor["name"].text());
  }
  glyph.set_read(std::move(contours), std::move(components), std::move(anchors));
  return glyph;
}

}  // namespace courbe::sources::glyphs
