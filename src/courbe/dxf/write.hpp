#pragma once

#include <string>
#include <vector>

#include "courbe/drawing/drawing.hpp"
#include "courbe/support/warning.hpp"

namespace courbe::dxf {

struct Written {
  std::string text;
  double deviation = 0;  ///< a proven bound, in the page's units
  std::vector<Warning> warnings;
};

/// The length of a millimetre on the page.
[[nodiscard]] double millimetre_on(const Page& page);

/// The drawing for a cutter, as DXF R12: a polyline of lines and arcs within `tolerance` of each
/// contour that is drawn, on a layer for its colour. Dashes, markers and clips are followed.
/// Lengths are in millimetres, from the lower left corner of the page, with y up. Inner contours
/// come first, and none comes twice on one layer. Throws `Error` if a contour needs too many arcs,
/// or if dashes cannot be followed.
[[nodiscard]] Written write(const Drawing& source, double tolerance);

}  // namespace courbe::dxf
