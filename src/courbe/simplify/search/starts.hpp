#pragma once

#include <cstddef>

#include "courbe/geometry/deviation.hpp"

namespace courbe::detail {

/// The segment at which the search of a closed contour had best begin. That follows a long line,
/// which `Z` then draws in one byte. The next best is a corner, which needs a node anyway.
[[nodiscard]] std::size_t best_start(Run segments, double tolerance);

}  // namespace courbe::detail
