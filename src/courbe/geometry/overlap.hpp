#pragma once

#include "courbe/geometry/intersect.hpp"

namespace courbe::detail {

/// The stretches along which two segments stay within `reach` of each other. Algebraic curves that
/// share a stretch are one curve, so a stretch ends only where a segment ends or turns back.
[[nodiscard]] Few<Overlap, 4> find_overlaps(const Segment& a, const Segment& b, double reach);

}  // namespace courbe::detail
