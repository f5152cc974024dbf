#include "courbe/support/text.hpp"
#include "courbe/svg/analysis/elements.hpp"
#include "courbe/svg/passes/standalone/passes.hpp"
#include "courbe/svg/spelling/spelling.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

/// A symbol that neither scales nor clips its content is a group to all that show it.
bool acts_as_group(Tree& tree, NodeId symbol) {
  const References& references = tree.references();
  const auto sets_no_size = [&](NodeId use) {
    return !tree[use].find("width") && !tree[use].find("height") && has_plain_style(tree, use);
  };
  return tree[symbol]["overflow"] == "visible" && references.is_only_copied(symbol) &&
         tree[tree[symbol].parent].name == "defs" && has_only(tree, symbol, {"id", "overflow"}) &&
         std::ranges::all_of(references.users(symbol), sets_no_size);
}

/// Returns whether the definition has left its place.
bool inline_copy(Tree& tree, NodeId use, NodeId shown) {
  const Node& node = tree[use];
  const auto position = position_of(node);
  if (!position || !node.children.empty() || !may_take_transform(tree, use) ||
      (has_effect(node) && position != Point{}) ||
      !has_only(tree, use,
                {"href", "x", "y", "width", "height", "overflow", "transform", "opacity",
                 "clip-path", "mask", "filter"})) {
    return false;
  }
  if (tree[node.parent].name == "clipPath") {  // It would pass over a group.
    const auto is_idle = [](const Attribute& attribute) {
      return attribute.is_link() || attribute.name == "overflow";
    };
    if (!is_shape(tree[shown].name) || !std::ranges::all_of(node.attributes, is_idle)) {
      return false;
    }
    tree.document.exchange(use, shown);
    tree.document.remove_attribute(use, "id");
  } else if (draws_children_in_turn(tree[node.parent]) &&
             !tree.inheritance().given(use).is_in_text) {
    tree.set_unless(
        use, "transform",
        transform_text(*parse_transform(node["transform"]) * Affine::translation(*position)), "");
    tree.document.remove_attributes_if(use, [](const Attribute& attribute) {
      return attribute.is_link() ||
             is_named(attribute.name, "x", "y", "width", "height", "overflow");
    });
    tree.document.rename(use, "g");
    tree.document.remove_attribute(shown, "id");
    tree.document.set_children(use, {shown});
  } else {
    return false;
  }
  return true;
}

}  // namespace

void inline_single_copies(Tree& tree) {
  const References& references = tree.references();
  (void)tree.inheritance();
  for_each_element(tree.document, [&](NodeId id) {
    if (tree[id].name == "symbol" && acts_as_group(tree, id)) {
      tree.document.remove_attribute(id, "overflow");
      tree.document.rename(id, "g");
    }
    // With rules that look at ancestors, a definition and its copy may be styled differently.
    if (tree[id].name != "defs" || tree.facts().sheet.has_combinators ||
        tree.document.has_repeated_ids()) {
      return;
    }
    std::vector<NodeId> kept = tree[id].children;
    std::erase_if(kept, [&](NodeId shown) {
      const std::span<const NodeId> users = references.users(shown);
      return users.size() == 1 && references.is_only_copied(shown) &&
             !references.is_copied(users[0]) &&
             !is_named(tree[shown].name, "svg", "symbol", "foreignObject") &&
             inline_copy(tree, users[0], shown);
    });
    tree.document.set_children(id, std::move(kept));
  });
}

}  // namespace courbe::svg::passes
