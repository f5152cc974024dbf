#include "courbe/support/text.hpp"
#include "courbe/svg/analysis/elements.hpp"
#include "courbe/svg/document/print.hpp"
#include "courbe/svg/passes/standalone/mentions.hpp"
#include "courbe/svg/passes/standalone/passes.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {

void share_definitions(Tree& tree) {
  const References& references = tree.references();
  const DocumentFacts& facts = tree.facts();
  std::unordered_map<std::string, std::string_view> first_ids;
  std::unordered_map<std::string_view, std::string_view> names;
  for (NodeId id = tree.document.root(); id < tree.document.size() && !facts.sheet.has_combinators;
       ++id) {
    const Node& node = tree[id];
    const bool is_copied = references.is_only_copied(id) && !is_sprite_symbol(node);
    if (!(is_copied || is_resource(node.name)) || references.users(id).empty() ||
        facts.sheet.ids.contains(node["id"]) ||
        std::ranges::any_of(node.children,
                            [&](NodeId child) { return references.holds_target(child); })) {
      continue;
    }
    // A resource inherits from where it stands.
    const NodeId context = is_copied ? no_node : node.parent;
    const auto [first, is_new] = first_ids.try_emplace(
        std::to_string(context) + serialise_without_id(tree.document, id), node["id"]);
    if (!is_new) {
      names.emplace(node["id"], first->second);
    }
  }
  if (!names.empty()) {
    replace_mentions(tree, names);
  }
}

}  // namespace courbe::svg::passes
