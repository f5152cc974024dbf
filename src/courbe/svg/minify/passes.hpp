#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "courbe/svg/css/css.hpp"
#include "courbe/svg/minify/facts.hpp"
#include "courbe/svg/xml/document.hpp"

// The passes of `minify`, in their order. Each keeps the picture by itself. A node that is taken
// out stays in the document's list, but no longer hangs in the tree.
namespace courbe::svg::passes {

/// Takes out comments, but for licences.
void drop_comments(Document& document);

void drop_editor_attributes(Document& document);

/// Turns `style` into attributes, respells values, and drops those that have no effect.
void clean_properties(Document& document, const DocumentFacts& facts);

/// Respells numbers and transforms, and drops attributes that state their default.
void clean_attributes(Document& document, const DocumentFacts& facts);

/// Takes out metadata and the definitions that nothing uses; with `drop_ids`, unused ids too.
void drop_unused(Document& document, const DocumentFacts& facts, bool drop_ids);

void dissolve_groups(Document& document, const DocumentFacts& facts);

/// Writes a rectangle or a line as a path, and a round ellipse as a circle, where that is shorter.
void shorten_shapes(Document& document, const DocumentFacts& facts);

void drop_unused_namespaces(Document& document);

/// UTF-8, with no declaration, no DTD and no white space but what is content.
[[nodiscard]] std::string serialise(const Document& document);

/// Whether this attribute is an inherited property that means the same on a child.
[[nodiscard]] bool is_inherited_property(std::string_view name);

[[nodiscard]] bool is_licence(std::string_view comment);

/// Calls `work` on each element in the tree, children first. It may change the children of the
/// element that it is given.
template <class Work>
void for_each_element(Document& document, const Work& work) {
  std::vector<NodeId> order;  // Each after its parent and its later siblings' subtrees.
  for (std::vector<NodeId> pending{document.root}; !pending.empty();) {
    order.push_back(pending.back());
    pending.pop_back();
    for (const NodeId child : document[order.back()].children) {
      if (document[child].is_element()) {
        pending.push_back(child);
      }
    }
  }
  std::for_each(order.rbegin(), order.rend(), work);
}

}  // namespace courbe::svg::passes
