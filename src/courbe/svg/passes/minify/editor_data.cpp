#include "courbe/support/text.hpp"
#include "courbe/svg/passes/minify/passes.hpp"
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

/// Excalidraw keeps its scene as text between comments, and PlantUML its source in one.
bool is_source_comment(const Node& node) {
  const std::string_view text = trim(node.text);
  return node.kind == Node::Kind::comment &&
         (text.starts_with("svg-source:") || text.starts_with("payload-") ||
          text.starts_with("SRC=[") || contains(text, "@startuml"));
}

}  // namespace

bool is_diagram_source(const Document& document, const Node& node) {
  return is_source_comment(node) ||
         (node.name == "metadata" && std::ranges::any_of(node.children, [&](NodeId child) {
            return is_source_comment(document[child]);
          }));
}

void drop_diagram_source(Tree& tree) {
  if (tree.options.replaces_input) {
    return;
  }
  Document& document = tree.document;
  if (!tree.facts().is_watched("content")) {
    tree.document.remove_attributes_if(document.root(), is_diagram_copy);
  }
  for (NodeId parent = 0; parent < document.size(); ++parent) {
    bool is_in_payload = false;
    document.remove_children_if(parent, [&](NodeId id) {
      const Node& child = document[id];
      if (is_source_comment(child)) {
        is_in_payload = trim(child.text) == "payload-start";
        return true;
      }
      return is_in_payload && child.kind == Node::Kind::text;
    });
  }
}

void drop_editor_attributes(Tree& tree) {
  const DocumentFacts& facts = tree.facts();
  for_each_element(tree.document, [&](NodeId id) {
    tree.document.remove_attributes_if(id, [&](const Attribute& attribute) {
      return attribute.space == Space::editor && !facts.is_watched(attribute.name);
    });
  });
}

}  // namespace courbe::svg::passes
