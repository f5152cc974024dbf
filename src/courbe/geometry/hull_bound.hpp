#pragma once

#include <span>

#include "courbe/geometry/segment.hpp"

namespace courbe::detail {

/// A bound on the Fréchet distance that control points alone give, with no margin for rounding.
/// It is quick, often loose, and infinite unless `b` is a line that `a` runs along without turning
/// back, or both are one cubic.
[[nodiscard]] double hull_bound(std::span<const Segment> a, const Segment& b);

}  // namespace courbe::detail
