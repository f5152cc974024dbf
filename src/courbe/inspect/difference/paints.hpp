#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "courbe/drawing/drawing.hpp"

// Pixels cannot tell a hairline of another colour from one that has become thinner. So the plain
// paints of contours that lie at one place in two drawings are compared as numbers.
namespace courbe::detail {

struct PaintChange {
  std::string name;           ///< of the outline
  Box box;                    ///< of its contours that have changed, on the page
  std::string first, second;  ///< such as "stroke #ff0000, 0.5 wide", or "no stroke"
};

/// A contour that the other drawing does not have exactly.
struct MovedContour {
  Contour contour;          ///< on the page
  double stroke_reach = 0;  ///< how far its stroke may extend from it
  bool is_filled = false;   ///< what fills it may have moved too, as a pattern does
};

struct PaintComparison {
  std::vector<PaintChange> changes;
  std::vector<MovedContour> moved;  ///< of both drawings
};

/// Colours that differ by no more than this, of 255, look the same. Rounding an opacity costs one.
inline constexpr int same_colour_levels = 2;
/// `simplify` may move the edge of a stroke by this many tolerances.
inline constexpr double edge_tolerances = 1.25;

/// Requires drawings with `read_scene`. If `groups_fade`, one of them has a group with an opacity,
/// which may stand for that of a shape in the other.
[[nodiscard]] PaintComparison compare_paints(const Drawing& first, const Drawing& second,
                                             double tolerance, bool groups_fade);

}  // namespace courbe::detail
