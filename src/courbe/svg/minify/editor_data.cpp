#include "courbe/support/text.hpp"
#include "courbe/svg/minify/passes.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

/// draw.io keeps the diagram, as it edits it, on the root.
bool is_diagram_copy(const Attribute& attribute) {
  const std::string_view value = trim(attribute.value);
  return attribute.name == "content" &&
         (value.starts_with("<mx") || value.starts_with("%3Cmx") || value.starts_with("&lt;mx") ||
          (value.starts_with("<?xml") && contains(value, "<mxfile")));
}

}  // namespace

void drop_editor_attributes(Tree& tree) {
  const DocumentFacts& facts = tree.facts();
  for_each_element(tree.document, [&](NodeId id) {
    std::erase_if(tree[id].attributes, [&](const Attribute& attribute) {
      return (attribute.space == Space::editor ||
              (id == tree.document.root && is_diagram_copy(attribute))) &&
             !facts.is_watched(attribute.name);
    });
  });
}

}  // namespace courbe::svg::passes
