#pragma once

#include "courbe/svg/analysis/tree.hpp"

namespace courbe::svg::passes {

/// How an element's coordinates lie on the page, at all the places where it is drawn.
struct PageMap {
  double stretch = 0;         ///< the most that a distance grows; 0 if that is not known
  std::optional<Affine> map;  ///< set if there is one place

  [[nodiscard]] bool is_known() const { return stretch > 0; }

  /// For coordinates that `inner` takes to these.
  [[nodiscard]] PageMap entered(const Affine& inner) const;
};

/// Follows groups and `use`. Nothing is known inside clips, masks, markers, patterns and nested
/// viewports, under a transform by CSS, or in an animated document.
class PageMaps {
 public:
  explicit PageMaps(Tree& tree);

  /// Of the coordinates in which the element's transform is stated.
  [[nodiscard]] const PageMap& outer(NodeId id) const { return outer_[id]; }

  /// Of those in which its other attributes are.
  [[nodiscard]] const PageMap& inner(NodeId id) const { return inner_[id]; }

 private:
  std::vector<PageMap> outer_, inner_;
};

/// Whether `gradientTransform` says all of a gradient's transform. CSS may give that an origin, or
/// replace it.
[[nodiscard]] bool has_plain_gradient_transform(Tree& tree, NodeId gradient);

/// The element's `x` and `y`; nothing unless each is absent or one plain number.
[[nodiscard]] std::optional<Point> position_of(const Node& element);

}  // namespace courbe::svg::passes
