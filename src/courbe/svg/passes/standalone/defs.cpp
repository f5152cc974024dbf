#include "courbe/support/text.hpp"
#include "courbe/svg/analysis/elements.hpp"
#include "courbe/svg/passes/standalone/passes.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {

void join_defs(Tree& tree) {
  const auto is_plain_defs = [&](NodeId id) {
    return tree[id].name == "defs" && tree[id].attributes.empty();
  };
  // Of two elements with one id, and of two rules of one rank, the order decides.
  if (!tree.facts().sheet.rules.empty() || tree.document.has_repeated_ids()) {
    return;
  }
  for_each_element(tree.document, [&](NodeId id) {
    if (!draws_children_in_turn(tree[id]) ||
        std::ranges::none_of(tree[id].children, is_plain_defs)) {
      return;
    }
    std::vector<NodeId> children;
    NodeId first = no_node;
    for (const NodeId child : tree[id].children) {
      const std::vector<NodeId>& content = tree[child].children;
      if (is_plain_defs(child) && first != no_node) {
        std::ranges::for_each(content, [&](NodeId one) { tree.document.append_child(first, one); });
      } else {
        first = is_plain_defs(child) ? child : first;
        children.push_back(child);
      }
    }
    tree.document.set_children(id, std::move(children));
  });
}

}  // namespace courbe::svg::passes
