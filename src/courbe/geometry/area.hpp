#pragma once

#include "courbe/geometry/path.hpp"

// Areas in closed form. They are positive when the boundary turns from +x towards +y, and count
// each region as often as it is wound round.
namespace courbe {

/// The area between a segment and its chord.
[[nodiscard]] double signed_area(const Segment& segment);

/// An open contour is closed by a line, as when it is filled.
[[nodiscard]] double signed_area(const Contour& contour);
[[nodiscard]] double signed_area(const Path& path);

}  // namespace courbe
