#include <utility>

#include "courbe/support/text.hpp"
#include "courbe/svg/passes/minify/passes.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

/// Whether the children of a group can stand in its place. If so, they get its attributes.
bool hand_down(Tree& tree, const Node& group) {
  Document& document = tree.document;
  const auto is_about_parent = [&](NodeId child) {
    const Node& node = document[child];
    return node.is_element() && !is_graphic(node.name) && !is_container(node.name) &&
           !is_resource(node.name);
  };
  if (std::ranges::any_of(group.children, is_about_parent)) {
    return false;  // A title or an animation would pass to the next element up.
  }
  const auto passes_down = [&](const Attribute& attribute) {
    // A length in font units is inherited as the length that it is here.
    return (find_inherited(attribute.name) != nullptr && !may_depend_on_font(attribute.value)) ||
           attribute.name == "transform" ||
           (group.children.empty() &&
            is_named(attribute.name, "opacity", "display", "clip-path", "mask"));
  };
  if (group.attributes.empty() || !std::ranges::all_of(group.attributes, passes_down)) {
    return group.attributes.empty();
  }
  if (group.children.size() != 1) {
    return group.children.empty();
  }
  const Node& child = document[group.children[0]];
  const auto clashes = [&](const Attribute& attribute) {
    return child.find(attribute.name).has_value();
  };
  const bool is_plain =
      (is_shape(child.name) && child.children.empty()) ||
      (child.name == "g" && std::ranges::none_of(child.children, is_about_parent));
  // A child that is linked to may be drawn without its group.
  if (!is_plain || tree.references().is_linked(group.children[0]) ||
      !tree.facts().sheet.rules.empty() || child.find("style") || child.find("class") ||
      tree.facts().is_addressable(child) || child.find("transform-origin") ||
      std::ranges::any_of(group.attributes, clashes)) {
    return false;
  }
  for (const Attribute& attribute : group.attributes) {
    document.set_attribute(group.children[0], attribute);
  }
  return true;
}

}  // namespace

void dissolve_groups(Tree& tree) {
  Document& document = tree.document;
  const Sheet& sheet = tree.facts().sheet;
  if (tree.facts().may_inherit_own || tree.facts().may_be_placed_otherwise ||
      sheet.counts_elements() || sheet.has_combinators || sheet.types.contains("g") ||
      sheet.types.contains("*") ||
      sheet.pseudo_classes.size() > sheet.pseudo_classes.count("root")) {
    return;
  }
  (void)tree.references();
  for_each_element(document, [&](NodeId id) {
    const Node& node = document[id];
    // A switch counts its children, and in a clip path a group is passed over.
    if (!is_container(node.name) || is_named(node.name, "switch", "clipPath", "defs") ||
        needs_a_child(node)) {
      return;
    }
    std::vector<NodeId> children;
    for (const NodeId child : node.children) {
      if (document[child].name == "g" && hand_down(tree, document[child])) {
        const std::vector<NodeId>& inner = document[child].children;
        children.insert(children.end(), inner.begin(), inner.end());
        document.set_children(child, {});
      } else {
        children.push_back(child);
      }
    }
    document.set_children(id, std::move(children));
  });
}

}  // namespace courbe::svg::passes
