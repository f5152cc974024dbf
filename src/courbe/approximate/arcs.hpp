#pragma once

#include <optional>

#include "courbe/approximate/conversion.hpp"
#include "courbe/geometry/deviation.hpp"

// From curves to circular arcs, and back.
namespace courbe {

/// Replaces each run of curves that one circular arc fits within `tolerance`. Nodes that turn by
/// more than `corner` degrees stay, and so does all that no arc fits or that is straight.
[[nodiscard]] Conversion recover_arcs(Run run, double tolerance, double corner);

/// Leaves only lines and circular arcs. Curves become pairs of arcs that keep the curve's direction
/// at their ends, so the result is smooth wherever the source is; one arc takes the place of a pair
/// if it has those directions to 0.03 degrees. Nothing if too many would be needed.
[[nodiscard]] std::optional<Conversion> to_biarcs(Run run, double tolerance);

/// The fewest cubics over equal parts of the arc, each of a half turn at most, within `tolerance`.
/// Nothing if the tolerance is below what rounding allows.
[[nodiscard]] std::optional<Conversion> unarc(const Arc& arc, double tolerance);

}  // namespace courbe
