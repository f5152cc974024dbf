#pragma once

#include <cstddef>
#include <optional>

#include "courbe/approximate/conversion.hpp"

namespace courbe {

inline constexpr std::size_t max_quadratics_per_segment = 4096;

/// Replaces a cubic or an arc by the shortest quadratic spline found within `tolerance`. Each inner
/// joint lies half-way between two control points, so TrueType need not store it. The end points
/// are kept bit for bit, and so are the directions there, rounding aside. A straight cubic becomes
/// lines; a line or a quadratic is returned as it is.
///
/// Returns nothing if more than `max_quadratics_per_segment` would be needed.
[[nodiscard]] std::optional<Conversion> to_quadratics(const Segment& segment, double tolerance);

}  // namespace courbe
