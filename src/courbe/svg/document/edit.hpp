// Edits a document as a tree, and writes it.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "courbe/svg/document/document.hpp"

namespace courbe::svg {

/// Keeps the attribute's place if it has one. The name and value must live as long as the document.
void set_attribute(Node& node, Name name, std::string_view value);
void remove_attribute(Node& node, Name name);

/// Keeps the element's prefix.
void rename(Document& document, NodeId id, Name name);

/// A new SVG element with the prefix of `parent`, among whose children the caller must place it.
/// References to nodes are invalid afterwards.
[[nodiscard]] NodeId add_element(Document& document, NodeId parent, std::string_view name);

/// A new `g` that holds `children`, and that the caller must put in their place.
[[nodiscard]] NodeId add_group(Document& document, NodeId parent, std::vector<NodeId> children);

/// A part of a text, as a view into it, and what takes its place.
struct Replacement {
  std::string_view part;
  std::string text;
};

/// Replacements in one text or in several. Of two that overlap, the first is made.
class Replacements {
 public:
  explicit Replacements(std::vector<Replacement> all);

  /// With those made that lie in this text.
  [[nodiscard]] std::string applied_to(std::string_view text) const;

 private:
  std::vector<Replacement> all_;  ///< in the order of their addresses
};

/// The nodes that hang in the tree, in document order.
[[nodiscard]] std::vector<NodeId> nodes_in_tree(const Document& document);

/// Drops the nodes that no longer hang in the tree, and gives the others the numbers, parents and
/// siblings that parsing would. Edits need only keep `Node::children` right until then.
/// Returns whether a node has got another number.
bool renumber(Document& document);

/// UTF-8, with no declaration, no DTD and no white space but what is content.
[[nodiscard]] std::string serialise(const Document& document);

/// The same for one element, without its own `id`.
[[nodiscard]] std::string serialise_without_id(const Document& document, NodeId id);

/// Calls `work` on each element, children first. It may change the children of the element that it
/// is given. Requires nodes in document order.
template <class Work>
void for_each_element(Document& document, const Work& work) {
  for (NodeId id = document.size(); id-- > document.root;) {
    if (document[id].is_element()) {
      work(id);
    }
  }
}

}  // namespace courbe::svg
