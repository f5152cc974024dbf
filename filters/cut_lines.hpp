#pragma once

#include <cstddef>
#include <vector>

#include "courbe/drawing/drawing.hpp"

// Closed strokes as the edges of parts and holes, as a cutter takes them. The depth of such a line
// is 0 if no other lies round it, and else one more than that of the nearest. Lines of odd depth
// are holes.
namespace courbe {

/// Lines that are within `reach` of each other count as one. Requires a finite path.
[[nodiscard]] std::vector<std::size_t> depths_of_lines(const Path& lines, double reach);

struct LineDepths {
  /// For each closed line of `parts_of_lines`, at the first placement. Empty if it shows no stroke.
  std::vector<std::size_t> depths;
  bool vary = false;  ///< one is a hole at one placement, and a part at another
};

/// For each outline. A dashed line, or a fill without a stroke, is the edge of a part only if it
/// lies in nothing; inside one it is a perforation or an engraving. A fill of the whole page is a
/// background. Requires loaded appearances.
[[nodiscard]] std::vector<LineDepths> depths_on_page(const Drawing& drawing, double reach);

/// Makes one outline of thin unfilled strokes of one colour whose closed lines cross. Others that
/// cross are left alone, with a warning. Requires loaded appearances.
void join_cut_lines(Drawing& drawing, double tolerance);

}  // namespace courbe
