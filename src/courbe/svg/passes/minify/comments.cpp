#include <algorithm>

#include "courbe/support/text.hpp"
#include "courbe/svg/passes/minify/passes.hpp"
#include "courbe/svg/spelling/spelling.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {

void drop_comments(Tree& tree) {
  Document& document = tree.document;
  for (NodeId parent = 0; parent < document.size(); ++parent) {
    document.remove_children_if(parent, [&](NodeId id) {
      const Node& child = document[id];
      return (child.kind == Node::Kind::comment && !is_licence(child.text) &&
              !is_diagram_source(document, child)) ||
             (child.kind == Node::Kind::instruction && child.text.starts_with("xpacket"));
    });
  }
}

}  // namespace courbe::svg::passes
