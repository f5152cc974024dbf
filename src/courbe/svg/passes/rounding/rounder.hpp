// Rounds the numbers outside path data. Rounding moves outlines, so each is charged with a bound on
// that, and the filters get only the rest of its tolerance.
#pragma once

#include "courbe/drawing/drawing.hpp"
#include "courbe/svg/analysis/page_maps.hpp"

namespace courbe::svg::passes {

/// The number with the fewest decimals that is within `limit` of `value`. One that is short enough
/// to be a result of this stays, so that no number moves twice.
[[nodiscard]] double rounded(double value, double limit);

/// What the passes that round share.
class Rounder {
 public:
  /// `read` must be the drawing of the tree as it is.
  Rounder(Tree& edited, Drawing& read, double page_tolerance)
      : tree(edited), drawing(read), tolerance(page_tolerance), maps(edited) {}

  /// Sets an attribute to a rounded value if that is shorter and no selector looks at it, and
  /// returns whether it did. It does not if `limit`, by which its numbers may move, is 0.
  bool shorten(NodeId id, const Name& name, const std::string& text, double limit);

  /// Rounds an attribute that is a list of plain numbers, and returns the most that one has moved.
  double round_list(NodeId id, const Name& name, double limit);

  /// A box around the page and all outlines, wherever the tolerance lets them move.
  [[nodiscard]] const Box& extent();

  /// The outline of a shape; null for any other element.
  [[nodiscard]] Outline* outline_of(NodeId id);

  /// Records that an outline has moved so far on the page, and takes that from its tolerance.
  void charge(Outline& outline, double moved) const;

  Tree& tree;
  Drawing& drawing;
  const double tolerance;
  const PageMaps maps;

 private:
  std::optional<Box> extent_;
};

struct RoundingPass {
  std::string_view name;  ///< as in the manual, and among the tests
  void (*run)(Rounder&);
};

/// In the order in which they run.
[[nodiscard]] std::span<const RoundingPass> rounding_passes();

/// Runs them, unless the document may move what they would round.
void round_numbers(Tree& tree, Drawing& drawing, double tolerance);

/// Rounds transforms, and the positions of copies, text and images.
void round_positions(Rounder& rounder);

/// Rounds the geometry of basic shapes, and the width of strokes.
void round_shapes(Rounder& rounder);

/// Rounds the geometry of gradients, their stops, and opacities.
void round_paint(Rounder& rounder);

}  // namespace courbe::svg::passes
