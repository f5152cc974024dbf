// The passes of `--minify`. Each keeps the picture by itself, changes the value of no number, and
// does nothing where it cannot be sure of that.
#pragma once

#include "courbe/svg/analysis/tree.hpp"

namespace courbe::svg::passes {

/// Takes out comments, but for licences and the sources of diagrams.
void drop_comments(Tree& tree);

/// Writes a licence that is stated in `metadata` as a comment too.
void keep_licence(Tree& tree);

void shorten_sheets(Tree& tree);
void drop_editor_attributes(Tree& tree);

/// Whether the node is or holds the source from which an editor opens a diagram, or marks where
/// that is.
[[nodiscard]] bool is_diagram_source(const Document& document, const Node& node);

/// Takes that source out, unless the result replaces the input.
void drop_diagram_source(Tree& tree);

/// Respells values, drops those that are overridden, and turns `style` into attributes where its
/// rank does not matter.
void clean_properties(Tree& tree);

/// Drops the inherited properties that repeat what is inherited, or that nothing relies on.
void drop_needless_properties(Tree& tree);

/// Respells numbers and transforms, and drops attributes that state their default.
void clean_attributes(Tree& tree);

/// Takes out metadata and the definitions that nothing uses; with `drop_ids`, unused ids too.
void drop_unused(Tree& tree);

void dissolve_groups(Tree& tree);

/// Writes a rectangle or a line as a path, and a round ellipse as a circle, where that is shorter.
void shorten_shapes(Tree& tree);

/// Moves properties that siblings repeat to their parent, or to a new group.
void move_common_properties(Tree& tree);

void drop_unused_namespaces(Tree& tree);

/// A pattern with no child takes the content of its template.
[[nodiscard]] inline bool needs_a_child(const Node& node) {
  return node.name == "pattern" && !node.link().empty();
}

/// The bytes of an attribute in a tag.
[[nodiscard]] inline int attribute_size(std::string_view name, std::string_view value) {
  return static_cast<int>(name.size() + value.size() + sizeof(" =\"\"") - 1);
}

inline constexpr int group_size = sizeof("<g></g>") - 1;

}  // namespace courbe::svg::passes
