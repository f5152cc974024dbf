// What several passes ask about one element.
#pragma once

#include "courbe/svg/analysis/page_maps.hpp"
#include "courbe/svg/analysis/tree.hpp"

namespace courbe::svg::passes {

/// Whether the element has a clip, a mask or a filter among its attributes.
[[nodiscard]] bool has_effect(const Node& node);

/// Whether the element's attributes tell all but its paint and its font: no rule may match it, and
/// its `style` sets nothing else.
[[nodiscard]] bool has_plain_style(Tree& tree, NodeId id);

/// Whether the `transform` attribute alone moves this graphic, and another may take its place.
[[nodiscard]] bool may_take_transform(Tree& tree, NodeId id);

/// Whether the element has no `style` and no rule, and no attributes but its geometry, inherited
/// properties and these. "href" stands for XLink's too.
[[nodiscard]] bool has_only(Tree& tree, NodeId id, std::initializer_list<std::string_view> others);

/// A shape with no children that `has_only` these.
[[nodiscard]] bool is_bare_shape(Tree& tree, NodeId id,
                                 std::initializer_list<std::string_view> others = {"transform"});

/// Whether the children of this element are drawn one over the other where they stand.
[[nodiscard]] bool draws_children_in_turn(const Node& node);

/// Whether a value of `fill` or `stroke` is surely none or one colour.
[[nodiscard]] bool is_flat_paint(std::string_view value, const DocumentFacts& facts);

/// Whether rules may match something that the element stands for, but that is not in the tree: a
/// part of another file, or the `svg` that some browsers make of a symbol.
[[nodiscard]] bool may_show_unseen_element(const Node& node, const Sheet& sheet);

/// A shape's geometry; null if it cannot be read whole, or depends on more than its attributes.
[[nodiscard]] std::shared_ptr<const Path> path_of(const Node& shape);

/// A guess at the size of the path's data once it is simplified.
[[nodiscard]] double expected_bytes(std::span<const Contour> path, double tolerance);

/// Boxes around all that elements paint, strokes included. Each is worked out when it is asked for.
class InkBoxes {
 public:
  explicit InkBoxes(Tree& tree);

  /// In the coordinates inside the element's transform. Nothing if it cannot be told, as for text.
  [[nodiscard]] std::optional<Box> inner(NodeId id, std::size_t depth = 0);

  /// In its parent's coordinates.
  [[nodiscard]] std::optional<Box> outer(NodeId id, std::size_t depth = 0);

 private:
  [[nodiscard]] std::optional<Box> find(NodeId id, std::size_t depth);
  [[nodiscard]] std::optional<Box> of_shape(NodeId id);

  Tree& tree_;
  const References& references_;
  const Inheritance& inheritance_;
  std::unordered_map<NodeId, std::optional<Box>> known_;
};

}  // namespace courbe::svg::passes
