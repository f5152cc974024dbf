#include "courbe/support/text.hpp"
#include "courbe/svg/analysis/elements.hpp"
#include "courbe/svg/passes/standalone/passes.hpp"
#include "courbe/svg/spelling/spelling.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

/// Whether a `switch` passes over this child in every browser, as all of them claim all features.
bool is_fallback(const Document& document, const Node& node) {
  if (document[node.parent].name != "switch" || node.previous == no_node) {
    return false;
  }
  const Node& before = document[node.previous];
  return is_graphic(before.name) && !before.find("requiredExtensions") &&
         !before.find("systemLanguage");
}

/// Whether it matters which element the pointer is over: for a link, a tooltip or a rule.
bool heeds_pointer(Tree& tree) {
  const Document& document = tree.document;
  const auto heeds = [&](const Node& node) {
    return (node.local_name() == "a" && !is_fallback(document, node)) || node.find("title") ||
           node.find("cursor") || contains(node["style"], "cursor") ||
           (node.name == "title" && node.parent != document.root()) ||
           is_named(node.local_name(), "input", "button", "select", "textarea", "details", "video",
                    "iframe");
  };
  const DocumentFacts& facts = tree.facts();
  return facts.is_animated || !facts.sheet.pseudo_classes.empty() ||
         std::ranges::any_of(document.nodes(), heeds);
}

std::string selected_classes(std::string_view list, const Sheet& sheet) {
  std::string kept;
  for (const std::string_view name : words_of(list)) {
    if (sheet.classes.contains(name)) {
      kept.append(kept.empty() ? "" : " ").append(name);
    }
  }
  return kept;
}

void drop_pointer_events(Tree& tree, NodeId id) {
  tree.document.remove_attribute(id, "pointer-events");
  if (contains(tree[id]["style"], "pointer-events")) {
    std::vector<Declaration> style = parse_declarations(tree[id]["style"]);
    std::erase_if(
        style, [](const Declaration& declaration) { return declaration.name == "pointer-events"; });
    tree.set_unless(id, "style", style_text(style), "");
  }
}

}  // namespace

void drop_page_attributes(Tree& tree) {
  const DocumentFacts& facts = tree.facts();
  const bool keeps_classes = facts.is_watched("class") || facts.sheet.has_escapes;
  const bool keeps_pointer =
      facts.is_watched("pointer-events") || facts.is_watched("style") || heeds_pointer(tree);
  for_each_element(tree.document, [&](NodeId id) {
    const Node& node = tree[id];
    tree.document.remove_attributes_if(id, [&](const Attribute& attribute) {
      return (attribute.name.starts_with("data-") ||
              (attribute.name == "name" && is_graphic(node.name) && node.name != "a")) &&
             !facts.is_watched(attribute.name);
    });
    if (node.find("class") && !keeps_classes &&
        !(contains(node["class"], ",") && !facts.sheet.classes.empty())) {
      tree.set_unless(id, "class", selected_classes(node["class"], facts.sheet), "");
    }
    if (!keeps_pointer) {
      drop_pointer_events(tree, id);
    }
  });
}

}  // namespace courbe::svg::passes
