#include "courbe/svg/passes/standalone/mentions.hpp"

#include "courbe/svg/document/replacements.hpp"

namespace courbe::svg::passes {

void replace_mentions(Tree& tree,
                      const std::unordered_map<std::string_view, std::string_view>& names) {
  const auto replacements_for = [&](const std::vector<Mention>& mentions) {
    std::vector<Replacement> all;
    for (const Mention& mention : mentions) {
      if (const auto found = names.find(mention.name); mention.is_plain && found != names.end()) {
        all.push_back({mention.name, std::string(found->second)});
      }
    }
    return all;
  };
  for (NodeId id = 0; id < tree.document.size(); ++id) {
    for (const Attribute& attribute : tree[id].attributes) {
      if (auto all = replacements_for(mentions_in(attribute)); !all.empty()) {
        tree.set(id, attribute.name, Replacements(std::move(all)).applied_to(attribute.value));
      }
    }
  }
  tree.edit_sheets([&](std::string_view css) {
    return Replacements(replacements_for(mentions_in_sheet(css))).applied_to(css);
  });
}

}  // namespace courbe::svg::passes
