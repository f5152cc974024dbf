#pragma once

#include "courbe/geometry/segment.hpp"

namespace courbe::mending {

/// The curve nearest to `curve` that leaves `start` along the unit vector `heading`, and that ends
/// as it does, in the same direction. It is an estimate, of the same kind; `curve` if there is
/// none.
[[nodiscard]] Segment turned(const Segment& curve, Point start, Point heading);

}  // namespace courbe::mending
