#include <map>

#include "courbe/svg/passes/standalone/passes.hpp"

namespace courbe::svg::passes {

void declare_prefixes_on_root(Tree& tree) {
  const auto declares_prefix = [](const Attribute& attribute) {
    return attribute.space == Space::xmlns && attribute.name != "xmlns";
  };
  std::map<std::string_view, std::string_view> meanings;  // Empty for one that has several.
  for (const Node& node : tree.document.nodes()) {
    for (const Attribute& attribute : node.attributes) {
      if (declares_prefix(attribute)) {
        std::string_view& meaning = meanings.emplace(attribute.name, attribute.value).first->second;
        meaning = meaning == attribute.value ? meaning : "";
      }
    }
  }
  const Node& root = tree[tree.document.root()];
  for (NodeId id = tree.document.root() + 1; id < tree.document.size(); ++id) {
    tree.document.remove_attributes_if(id, [&](const Attribute& attribute) {
      const bool moves = declares_prefix(attribute) && !meanings[attribute.name].empty();
      if (moves && !root.find(attribute.name)) {
        tree.document.set_attribute(tree.document.root(), attribute);
      }
      return moves;
    });
  }
}

}  // namespace courbe::svg::passes
