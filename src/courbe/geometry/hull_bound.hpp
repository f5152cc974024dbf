#pragma once

#include <span>

#include "courbe/geometry/segment.hpp"

namespace courbe::detail {

/// A bound on the Fréchet distance that control points alone give, with no margin for rounding.
/// It is quick and often loose. It is infinite unless `b` is a line and `a` has no arc, or both are
/// one cubic.
[[nodiscard]] double hull_bound(std::span<const Segment> a, const Segment& b);

/// Whether a node of `a` lies farther than `limit` to one side of the line.
[[nodiscard]] bool strays_from(std::span<const Segment> a, const Line& line, double limit);

}  // namespace courbe::detail
