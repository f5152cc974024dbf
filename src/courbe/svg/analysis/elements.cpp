#include "courbe/svg/analysis/elements.hpp"

#include <algorithm>
#include <numbers>

#include "courbe/pathdata/read.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/limits.hpp"
#include "courbe/svg/shape.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

// A simplified path spends these many bytes on a segment that is long beside the tolerance.
constexpr double bytes_of_line = 6, bytes_of_curve = 13;
constexpr double long_segment = 40;  ///< in tolerances; shorter ones are mostly joined with others

}  // namespace

bool has_effect(const Node& node) {
  return node.find("clip-path") || node.find("mask") || node.find("filter");
}

bool has_plain_style(Tree& tree, NodeId id) {
  const auto is_plain = [](const Declaration& declaration) {
    return find_inherited(declaration.name) != nullptr || is_text_property(declaration.name) ||
           is_named(declaration.name, "pointer-events", "cursor", "alignment-baseline");
  };
  return !tree.facts().is_styled(tree[id]) &&
         std::ranges::all_of(parse_declarations(tree[id]["style"]), is_plain);
}

bool may_take_transform(Tree& tree, NodeId id) {
  const Node& node = tree[id];
  return is_graphic(node.name) && node.name != "svg" && !node.find("transform-origin") &&
         parse_transform(node["transform"]) &&
         (!tree.facts().may_transform_by_css || has_plain_style(tree, id));
}

bool has_only(Tree& tree, NodeId id, std::initializer_list<std::string_view> others) {
  const Node& node = tree[id];
  return !tree.facts().is_styled(node) &&
         std::ranges::all_of(node.attributes, [&](const Attribute& attribute) {
           return is_one_of(attribute.is_link() ? Name("href") : attribute.name, others) ||
                  find_inherited(attribute.name) != nullptr ||
                  is_geometry_attribute(node.name, attribute.name);
         });
}

bool is_bare_shape(Tree& tree, NodeId id, std::initializer_list<std::string_view> others) {
  const Node& node = tree[id];
  return is_shape(node.name) && node.children.empty() && has_only(tree, id, others);
}

bool draws_children_in_turn(const Node& node) {
  return is_named(node.name, "g", "svg", "a", "symbol", "mask", "marker");
}

bool is_flat_paint(std::string_view value, const DocumentFacts& facts) {
  return value.empty() ? !facts.may_have_paint_servers : !value.starts_with("url(");
}

bool may_show_unseen_element(const Node& node, const Sheet& sheet) {
  return (node.name == "use" && !node.link().starts_with('#')) ||
         (node.name == "symbol" && sheet.types.contains("svg"));
}

std::shared_ptr<const Path> path_of(const Node& shape) {
  // Renderers differ on a negative radius.
  if (trim(shape["rx"]).starts_with('-') || trim(shape["ry"]).starts_with('-')) {
    return nullptr;
  }
  const std::shared_ptr<const Outline>& outline = outline_of(shape);
  return outline->keep.everything ? nullptr : std::shared_ptr<const Path>(outline, &outline->path);
}

double expected_bytes(std::span<const Contour> path, double tolerance) {
  double bytes = 0;
  for (const Contour& contour : path) {
    bytes += bytes_of_line;
    for (const Segment& segment : contour) {
      const double share = std::min(
          1.0, distance(start_point(segment), end_point(segment)) / (long_segment * tolerance));
      bytes += std::holds_alternative<Line>(segment) ? bytes_of_line * share
                                                     : bytes_of_curve * std::sqrt(share);
    }
  }
  return bytes;
}

InkBoxes::InkBoxes(Tree& tree)
    : tree_(tree), references_(tree.references()), inheritance_(tree.inheritance()) {}

std::optional<Box> InkBoxes::inner(NodeId id, std::size_t depth) {
  if (const auto found = known_.find(id); found != known_.end()) {
    return found->second;
  }
  const auto box = depth < limits::box_depth ? find(id, depth + 1) : std::nullopt;
  return known_[id] = box;
}

std::optional<Box> InkBoxes::outer(NodeId id, std::size_t depth) {
  const Node& node = tree_[id];
  if (!node.is_element() || is_resource(node.name) ||
      is_named(node.name, "defs", "symbol", "title", "desc", "style")) {
    return Box{};
  }
  const auto box = may_take_transform(tree_, id) ? inner(id, depth) : std::nullopt;
  return box && !box->empty() && node.find("transform")
             ? mapped(*box, *parse_transform(node["transform"]))
             : box;
}

std::optional<Box> InkBoxes::find(NodeId id, std::size_t depth) {
  const Node& node = tree_[id];
  if (node.find("filter") || node.find("vector-effect") || !has_plain_style(tree_, id)) {
    return std::nullopt;
  }
  if (is_shape(node.name)) {
    return of_shape(id);
  }
  if (const NodeId shown = references_.shown_by(id); shown != no_node) {
    const auto position = position_of(node);
    const auto box = position && is_graphic(tree_[shown].name) ? outer(shown, depth) : std::nullopt;
    return box && !box->empty() ? Box{box->min + *position, box->max + *position} : box;
  }
  if (!is_named(node.name, "g", "a")) {
    return std::nullopt;
  }
  Box all;
  for (const NodeId child : node.children) {
    const auto box = outer(child, depth);
    if (!box) {
      return std::nullopt;
    }
    all.add(*box);
  }
  return all;
}

std::optional<Box> InkBoxes::of_shape(NodeId id) {
  const Node& node = tree_[id];
  const Scope scope = inheritance_.own(id);
  const auto path =
      tree_.facts().may_have_markers && scope.may_have_markers() ? nullptr : path_of(node);
  if (!path) {
    return std::nullopt;
  }
  Box box = bounds(*path);
  if (scope["stroke"] == "none" || !scope.may_paint) {
    return box;
  }
  std::ranges::for_each(
      *path, [&](const Contour& contour) { box.add(contour.start_point()); });  // It may be a dot.
  const auto width = parse_length(scope["stroke-width"], std::nullopt);
  const bool is_solid = scope["stroke-dasharray"] == "none";
  const bool has_miters = !is_one_of(scope["stroke-linejoin"], {"round", "bevel"}) &&
                          !is_named(node.name, "rect", "circle", "ellipse", "line");
  const bool has_square_caps = !is_one_of(scope["stroke-linecap"], {"round", "butt"}) &&
                               !(is_solid && is_named(node.name, "rect", "circle", "ellipse"));
  const auto miter = has_miters ? parse_number(scope["stroke-miterlimit"]) : 1;
  if (!width || !miter) {
    return std::nullopt;
  }
  return box.empty() ? box
                     : box.inflated(*width / 2 *
                                    std::max(*miter, has_square_caps ? std::numbers::sqrt2 : 1));
}

}  // namespace courbe::svg::passes
