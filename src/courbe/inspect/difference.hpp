#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "courbe/drawing/drawing.hpp"

// How far two drawings differ, whatever made them. docs/pictures.md tells how they are paired.
namespace courbe {

struct Variations;

/// A glyph's advance in both fonts, at the location where they differ most.
struct AdvanceDifference {
  double first = 0, second = 0;
  Location location;
};

/// A point that is ink in one glyph and not in the other, and is near no outline.
struct InkDifference {
  Point point;
  bool is_in_first = false;
  Location location;
};

struct OutlineDifference {
  std::string name;
  /// Its index in each drawing; unset in one that has no partner for it.
  std::optional<std::size_t> first, second;
  /// A proven upper bound. Infinite if there is nothing to measure it against.
  double deviation = 0;
  std::optional<Point> point;  ///< where the widest gap was seen

  // Of a glyph that both fonts have:
  Location location;  ///< of the deviation; empty unless a font is variable
  std::optional<AdvanceDifference> advance;
  std::optional<InkDifference> ink;  ///< looked for where the outlines are within the tolerance

  /// Such as "a (wght=900)".
  [[nodiscard]] std::string label() const;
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
/// Two fonts with `variations` are compared in the masters of either, and half-way between
/// neighbouring masters, wherever both fonts reach.
///
/// Throws `Error` if only one of the drawings is a font.
[[nodiscard]] Difference difference(const Drawing& first, const Drawing& second, double tolerance,
                                    std::array<const Variations*, 2> variations = {});

/// The bound on a move of exactly the tolerance, such as one font unit, has a margin for rounding.
[[nodiscard]] constexpr bool is_within(double deviation, double tolerance) {
  constexpr double margin = 1e-5;
  return deviation <= (1 + margin) * tolerance;
}

/// "deviation at most 1.0002, over the tolerance of 1", with the digits that tell the two apart.
[[nodiscard]] std::string deviation_text(double deviation, double tolerance);

}  // namespace courbe
