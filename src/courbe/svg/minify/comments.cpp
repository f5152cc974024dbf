#include <algorithm>

#include "courbe/support/text.hpp"
#include "courbe/svg/minify/passes.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {

bool is_licence(std::string_view comment) {
  const std::string text = lower_case(comment);
  return text.starts_with('!') || std::ranges::any_of(
                                      std::initializer_list<std::string_view>{
                                          "licens", "licenc", "copyright", "\u00a9", "(c)", "spdx",
                                          "@preserve", "creativecommons", "cc by", "cc-by",
                                          "public domain", "publicdomain", "rights reserved"},
                                      [&](std::string_view sign) { return contains(text, sign); });
}

void drop_comments(Tree& tree) {
  Document& document = tree.document;
  for (Node& node : document.nodes) {
    std::erase_if(node.children, [&](NodeId id) {
      const Node& child = document[id];
      return (child.kind == Node::Kind::comment && !is_licence(child.text) &&
              !is_diagram_source(document, child)) ||
             (child.kind == Node::Kind::instruction && child.text.starts_with("xpacket"));
    });
  }
}

}  // namespace courbe::svg::passes
