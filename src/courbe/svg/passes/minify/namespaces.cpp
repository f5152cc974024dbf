#include <set>

#include "courbe/support/text.hpp"
#include "courbe/svg/passes/minify/passes.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {

void drop_unused_namespaces(Tree& tree) {
  Document& document = tree.document;
  std::set<std::string_view> used;
  const auto note = [&](std::string_view name) {
    if (const std::size_t colon = name.find(':'); colon != std::string_view::npos) {
      used.insert(name.substr(0, colon));
    }
  };
  for_each_element(document, [&](NodeId id) {
    note(document[id].text);
    for (const Attribute& attribute : document[id].attributes) {
      note(attribute.name == "attributeName" ? trim(attribute.value) : attribute.name.text());
    }
  });
  for_each_element(document, [&](NodeId id) {
    document.remove_attributes_if(id, [&](const Attribute& attribute) {
      return attribute.name.starts_with("xmlns:") && !used.contains(unprefixed(attribute.name));
    });
  });
}

}  // namespace courbe::svg::passes
