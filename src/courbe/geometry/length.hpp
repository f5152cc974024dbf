#pragma once

#include "courbe/geometry/path.hpp"

namespace courbe {

/// Arc length by adaptive quadrature, to a relative error estimated below 1e-11.
[[nodiscard]] double length(const Segment& segment);
[[nodiscard]] double length(const Contour& contour);
[[nodiscard]] double length(const Path& path);

}  // namespace courbe
