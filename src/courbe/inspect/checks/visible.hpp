#pragma once

#include <cstddef>
#include <functional>

#include "courbe/geometry/path.hpp"

namespace courbe::checks {

/// Gets how often the whole path winds round a point.
using WindingTest = std::function<bool(int)>;

/// Whether an upright square of this side fits where one contour winds and the whole path passes
/// the test. It is judged on rows half a side apart, so a square a little smaller may count.
[[nodiscard]] bool square_fits(const Path& path, std::size_t contour, double side,
                               const WindingTest& test);

}  // namespace courbe::checks
