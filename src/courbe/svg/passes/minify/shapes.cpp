#include <algorithm>

#include "courbe/drawing/signature.hpp"
#include "courbe/pathdata/write.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/passes/minify/passes.hpp"
#include "courbe/svg/passes/outlines.hpp"
#include "courbe/svg/shape.hpp"
#include "courbe/svg/spelling/spelling.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

/// Whether the element may take another name and other attributes for its geometry.
bool may_reshape(Tree& tree, NodeId id, const Name& name) {
  const Node& node = tree[id];
  const DocumentFacts& facts = tree.facts();
  const auto is_watched = [&](std::string_view attribute) { return facts.is_watched(attribute); };
  const References& references = tree.references();
  return !(tree.options.keeps_shapes && name != node.name) && !facts.may_set_geometry &&
         !facts.may_be_placed_otherwise && !facts.is_addressable(node) &&
         !facts.sheet.tells_apart(node.name, name) &&
         !(facts.is_standalone ? references.is_pinned(id) : references.is_linked(id)) &&
         is_container(tree[node.parent].name) && !node.find("d") && !node.find("r") &&
         std::ranges::none_of(geometry_attributes(node.name), is_watched) &&
         std::ranges::none_of(geometry_attributes(name), is_watched) &&
         std::ranges::none_of(node.children,
                              [&](NodeId child) { return is_animation(tree[child].name); });
}

/// A line, or a rectangle with square corners. That takes no markers, and a path would.
bool may_become_path(Tree& tree, NodeId id) {
  const Node& node = tree[id];
  const auto has_no_markers = [&] {
    return !tree.facts().may_have_markers ||
           (tree.facts().is_standalone && !tree.inheritance().own(id).may_have_markers());
  };
  return (node.name == "line" ||
          (node.name == "rect" && !node.find("rx") && !node.find("ry") && has_no_markers())) &&
         may_reshape(tree, id, "path");
}

void rewrite_as_path(Tree& tree, NodeId id) {
  const Node& node = tree[id];
  const auto is_geometry = [&](const Attribute& attribute) {
    return is_geometry_attribute(node.name, attribute.name);
  };
  int size = 0;
  int decimals = 0;
  for (const Attribute& attribute : node.attributes) {
    if (is_geometry(attribute)) {
      if (!parse_number(attribute.value)) {
        return;
      }
      decimals = std::max(decimals, most_decimals(attribute.value));
      size += attribute_size(attribute.name, attribute.value);
    }
  }
  const Outline& outline = *outline_of(node);
  if (outline.path.empty() || outline.keep.everything) {
    return;
  }
  const bool awaits_simplifying = tree.stage == Tree::Stage::awaits_simplifying;
  std::string data = write_path_data(
      outline.path, Grid(awaits_simplifying ? all_decimals : decimals), SinglePrecision{});
  if (tree.stage == Tree::Stage::simplified) {  // Its numbers have been rounded.
    sign(data, infinity);
  }
  if (awaits_simplifying || attribute_size("d", data) < size) {
    set_geometry(tree.document, id, "path", data);
  }
}

}  // namespace

void shorten_shapes(Tree& tree) {
  for (const NodeId id : tree.document.shapes()) {
    const Node& node = tree[id];
    if (may_become_path(tree, id)) {
      rewrite_as_path(tree, id);
    } else if (node.name == "ellipse" && node["rx"] == node["ry"] && parse_number(node["rx"]) &&
               may_reshape(tree, id, "circle")) {
      tree.document.remove_attribute(id, "ry");
      std::vector<Attribute> attributes = node.attributes;
      std::ranges::find(attributes, Name("rx"), &Attribute::name)->name = "r";
      tree.document.set_attributes(id, attributes);
      tree.document.rename(id, "circle");
    } else if (node.name == "rect" && node["rx"] == node["ry"] && parse_number(node["rx"]) &&
               may_reshape(tree, id, "rect")) {
      tree.document.remove_attribute(id, "ry");
    }
  }
}

}  // namespace courbe::svg::passes
