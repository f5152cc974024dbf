#pragma once

#include <optional>

#include "courbe/geometry/path.hpp"

namespace courbe {

/// The centre of the signed area, so that a hole which runs the other way is taken out. Open
/// contours are closed by a line. Nothing if the area is zero to within rounding.
[[nodiscard]] std::optional<Point> centroid(const Path& path);
/// The same, for a caller that has the path's bounds.
[[nodiscard]] std::optional<Point> centroid(const Path& path, const Box& box);

}  // namespace courbe
