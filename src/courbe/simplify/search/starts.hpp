#pragma once

#include <cstddef>

#include "courbe/geometry/deviation.hpp"
#include "courbe/numeric/few.hpp"

namespace courbe::detail {

using Starts = Few<std::size_t, 8>;

/// Up to `count` segments at which a closed contour may best be started, the likeliest first. The
/// best start follows a long line, which `Z` then draws in one byte. The next best is a corner,
/// which needs a node anyway.
[[nodiscard]] Starts best_starts(Run segments, double tolerance, std::size_t count);

}  // namespace courbe::detail
