#include "courbe/svg/passes/standalone/absorb.hpp"

#include "courbe/pathdata/write.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/analysis/elements.hpp"
#include "courbe/svg/passes/outlines.hpp"
#include "courbe/svg/shape.hpp"
#include "courbe/svg/spelling/spelling.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

constexpr double most_unevenness = 1e-9;  ///< of a scale that counts as even
constexpr double most_absorbed_stretch = 1e6;

/// Whether the element's paint is a gradient in user space that can follow it, as nothing else uses
/// it.
bool owns_gradient(Tree& tree, NodeId id, NodeId gradient) {
  const Node& node = tree[gradient];
  const auto is_number = [&](std::string_view name) {
    return parse_number(node[name]).has_value();
  };
  const std::span<const NodeId> users = tree.references().users(gradient);
  return users.size() <= 2 && std::ranges::all_of(users, [&](NodeId user) { return user == id; }) &&
         has_plain_gradient_transform(tree, gradient) &&
         tree.references().templated(gradient, "gradientUnits") == "userSpaceOnUse" &&
         tree.references().templated(gradient, "spreadMethod").empty() &&
         tree.references().templated(gradient, "gradientTransform") == node["gradientTransform"] &&
         parse_transform(node["gradientTransform"]) &&
         (node.name == "linearGradient" ? is_number("x2")
                                        : is_number("cx") && is_number("cy") && is_number("r"));
}

MapKind kind_for_paint(Tree& tree, const PageMaps& maps, NodeId id, std::string_view paint) {
  if (is_flat_paint(paint, tree.facts())) {
    return MapKind::general;
  }
  const NodeId server = tree.references().target(paint);
  if (server == no_node || !is_gradient(tree[server].name) || !is_shape(tree[id].name)) {
    return MapKind::none;
  }
  if (is_one_of(tree.references().templated(server, "gradientUnits"), {"", "objectBoundingBox"})) {
    return MapKind::zoom;
  }
  return maps.inner(id).is_known() && owns_gradient(tree, id, server) ? MapKind::general
                                                                      : MapKind::none;
}

/// A long path of whole numbers, at a scale that needs no finer ones, keeps its nodes where they
/// are. At another scale it would be hardly shorter, and each node would move.
bool has_good_scale(Tree& tree, const PageMap& map, std::string_view data) {
  constexpr std::size_t least_bytes = 1000;
  constexpr double least_tolerance = 1, most_tolerance = 7;
  return data.size() >= least_bytes && map.is_known() &&
         tree.tolerance >= least_tolerance * map.stretch &&
         tree.tolerance <= most_tolerance * map.stretch && !contains(data, ".");
}

/// Whether the positions of a text and its spans are plain numbers.
bool has_plain_positions(Tree& tree, NodeId id) {
  const Node& node = tree[id];
  const auto is_plain_child = [&](NodeId child) {
    return !tree[child].is_element() ||
           (tree[child].name == "tspan" && !tree.facts().may_have_paint_servers &&
            !has_effect(tree[child]) && !tree[child].find("transform") &&
            has_plain_style(tree, child) && has_plain_positions(tree, child));
  };
  return numbers_in(node["x"]) && numbers_in(node["y"]) &&
         std::ranges::all_of(node.children, is_plain_child);
}

void shift_positions(Tree& tree, NodeId id, Point by) {
  const bool is_span = tree[id].name == "tspan";
  for (const auto& [name, step] : {std::pair(Name("x"), by.x), {Name("y"), by.y}}) {
    std::vector<double> numbers = *numbers_in(tree[id][name]);
    numbers.resize(std::max<std::size_t>(numbers.size(), is_span ? 0 : 1));
    for (double& number : numbers) {
      number += step;
    }
    tree.set_unless(id, name, list_text(numbers), is_span ? "" : "0");
  }
  for (const NodeId child : tree[id].children) {
    if (tree[child].name == "tspan") {
      shift_positions(tree, child, by);
    }
  }
}

/// Keeps a circle, an ellipse or a rounded rectangle what it is, if the map allows that.
bool absorb_in_basic_shape(Tree& tree, NodeId id, const Affine& map, const Path& path) {
  const Node& node = tree[id];
  const bool is_upright = map.b == 0 && map.c == 0;
  if (!(node.name == "circle" ? kind_of(map) <= MapKind::similar
                              : is_upright && is_named(node.name, "ellipse", "rect"))) {
    return false;
  }
  const auto set = [&](std::string_view name, double value) {
    tree.set_unless(id, name, number_text(value), "0");
  };
  const auto length = [&](std::string_view name, std::string_view other = "") {
    return parse_length(node[name], std::nullopt)
        .value_or(parse_length(node[other], std::nullopt).value_or(0));
  };
  const Point radii{length("rx", "ry") * std::abs(map.a), length("ry", "rx") * std::abs(map.d)};
  if (node.name == "rect") {
    const Box box = mapped(bounds(path), map);
    set("x", box.min.x);
    set("y", box.min.y);
    set("width", box.width());
    set("height", box.height());
  } else {
    const Point centre = map({length("cx"), length("cy")});
    set("cx", centre.x);
    set("cy", centre.y);
  }
  if (node.name == "circle") {
    set("r", length("r") * map.max_stretch());
  } else {
    const bool is_rounded = radii.x > 0 && radii.y > 0;
    set("rx", is_rounded ? radii.x : 0);
    set("ry", is_rounded ? radii.y : 0);
  }
  return true;
}

/// A square cap on a contour of no length stays upright.
bool has_dot(const Path& path) {
  return std::ranges::any_of(
      path, [](const Contour& contour) { return bounds(contour).longer_side() == 0; });
}

bool absorb_in_shape(Tree& tree, NodeId id, const Affine& map) {
  const Scope scope = tree.inheritance().own(id);
  const bool is_stroked = scope.may_paint && scope["stroke"] != "none";
  const auto path = path_of(tree[id]);
  if (!path || path->empty() || (is_stroked && kind_of(map) > MapKind::zoom && has_dot(*path)) ||
      // Where a marker points at a `Z` may depend on how the data is spelled.
      (scope.may_have_markers() && tree[id]["d"].find_first_of("Zz") != std::string_view::npos)) {
    return false;
  }
  if (!absorb_in_basic_shape(tree, id, map, *path)) {
    set_geometry(tree.document, id, "path",
                 write_path_data(transformed(*path, map), Grid(all_decimals)));
  }
  if (is_stroked && kind_of(map) > MapKind::shift) {
    tree.set(id, "stroke-width",
             number_text(*parse_length(scope["stroke-width"], std::nullopt) * map.max_stretch()));
  }
  const std::array servers{tree.references().target(scope["fill"]),
                           tree.references().target(scope["stroke"])};
  for (std::size_t i = 0; i < (servers[0] == servers[1] ? 1 : 2) && scope.may_paint; ++i) {
    if (servers[i] != no_node && owns_gradient(tree, id, servers[i])) {
      tree.set_unless(servers[i], "gradientTransform",
                      transform_text(map * *parse_transform(tree[servers[i]]["gradientTransform"])),
                      "");
    }
  }
  return true;
}

}  // namespace

MapKind kind_of(const Affine& map) {
  const double error = most_unevenness * map.max_stretch();
  const auto is_zero = [&](double a, double b) { return std::abs(a) + std::abs(b) <= error; };
  if (is_zero(map.b, map.c) && is_zero(map.a - map.d, 0) && map.a > 0) {
    return std::abs(map.a - 1) > 4 * epsilon ? MapKind::zoom
           : map.e == 0 && map.f == 0        ? MapKind::none
                                             : MapKind::shift;
  }
  return is_zero(map.a - map.d, map.b + map.c) || is_zero(map.a + map.d, map.b - map.c)
             ? MapKind::similar
             : MapKind::general;
}

MapKind absorbed_kind(Tree& tree, const PageMaps& maps, NodeId id) {
  const Node& node = tree[id];
  if (!may_take_transform(tree, id) || !has_plain_style(tree, id) || has_effect(node) ||
      node.find("vector-effect") || node.find("pathLength") || tree.references().is_pinned(id) ||
      has_good_scale(tree, maps.inner(id), node["d"])) {
    return MapKind::none;
  }
  if (node.name == "use") {
    return position_of(node) && tree.references().shown_by(id) != no_node ? MapKind::shift
                                                                          : MapKind::none;
  }
  if (node.name == "text" ? !has_plain_positions(tree, id) : !is_shape(node.name)) {
    return MapKind::none;
  }
  const Scope scope = tree.inheritance().own(id);
  MapKind kind = node.name == "text"       ? MapKind::shift
                 : scope.may_count_for_box ? MapKind::zoom
                                           : MapKind::general;
  if (tree.options.keeps_shapes && node.name != "path") {
    kind = std::min(kind, is_named(node.name, "circle", "ellipse", "rect", "text") ? MapKind::zoom
                                                                                   : MapKind::none);
  }
  if (scope.may_paint) {
    kind = std::min({kind, kind_for_paint(tree, maps, id, scope["fill"]),
                     kind_for_paint(tree, maps, id, scope["stroke"])});
    if (scope["stroke"] != "none") {
      const bool can_scale =
          scope["stroke-dasharray"] == "none" && parse_length(scope["stroke-width"], std::nullopt);
      kind = std::min(kind, can_scale ? MapKind::similar : MapKind::shift);
    }
  }
  return scope.may_have_markers() && tree.facts().may_have_markers ? std::min(kind, MapKind::shift)
                                                                   : kind;
}

bool absorb(Tree& tree, NodeId id, const Affine& map) {
  if (!(map.max_stretch() < most_absorbed_stretch &&
        map.min_stretch() > 1 / most_absorbed_stretch &&
        norm(map({})) < square(most_absorbed_stretch))) {
    return false;
  }
  if (!is_shape(tree[id].name)) {
    shift_positions(tree, id, map({}));
  } else if (!absorb_in_shape(tree, id, map)) {
    return false;
  }
  tree.document.remove_attribute(id, "transform");
  return true;
}

}  // namespace courbe::svg::passes
