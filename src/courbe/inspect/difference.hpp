#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "courbe/drawing/drawing.hpp"

// How far two drawings differ, whatever made them. docs/pictures.md tells how they are paired.
namespace courbe {

struct OutlineDifference {
  std::string name;
  /// Its index in each drawing; unset in one that has no partner for it.
  std::optional<std::size_t> first, second;
  /// A proven upper bound. Infinite if there is nothing to measure it against.
  double deviation = 0;
  std::optional<Point> point;  ///< where the widest gap was seen
};

struct Difference {
  /// False if the outlines do not pair up, so that each was measured against the whole of the other
  /// drawing.
  bool paired = true;
  /// Those of the first drawing in their order, then those that only the second has.
  std::vector<OutlineDifference> outlines;
  /// The one that deviates most. A glyph that one font lacks is not considered.
  std::optional<std::size_t> worst;
  std::size_t missing_glyphs = 0;  ///< that one font has and the other lacks
  /// From the second drawing's page to the first's, on which everything is measured. It scales a
  /// font with another em.
  Affine second_to_first;

  [[nodiscard]] double deviation() const { return worst ? outlines[*worst].deviation : 0; }
};

/// Compares the outlines at their direct placements, on all threads.
///
/// Contours that pair up are measured by Fréchet's distance, whatever their starts and directions;
/// any other by its distance from the nearest outline. Bounds are within about 4% of the truth, or
/// a ten-thousandth of `tolerance`. One that is just over `tolerance` is tightened further.
///
/// Throws `Error` if only one of the drawings is a font.
[[nodiscard]] Difference difference(const Drawing& first, const Drawing& second, double tolerance);

}  // namespace courbe
