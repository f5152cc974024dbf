#pragma once

#include "courbe/geometry/path.hpp"

namespace courbe {

/// The fewest decimals, from `least` up to 15 digits, at which each G2 node of the path stays so:
/// its direction to 1e-5 radians, and its curvature to 0.1%, or to 1e-5 over its longer chord.
[[nodiscard]] int decimals_for_curvature(const Path& path, int least);

}  // namespace courbe
