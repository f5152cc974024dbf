#pragma once

#include <optional>

#include "courbe/geometry/path.hpp"

namespace courbe {

/// The area that the nonzero rule paints: each region counts once, whichever way and however often
/// it is wound round. Open contours are closed by a line. Nothing if the search for crossings
/// reaches its limit.
[[nodiscard]] std::optional<double> unsigned_area(Path path);

}  // namespace courbe
