#pragma once

#include "courbe/geometry/path.hpp"

namespace courbe {

/// How many times the contour turns round `point`, from +x towards +y. An open contour is closed by
/// a line. A point on the contour counts as lying on one side of it or the other.
[[nodiscard]] int winding_number(const Contour& contour, Point point);

}  // namespace courbe
