#pragma once

#include <optional>

#include "courbe/approximate/conversion.hpp"
#include "courbe/geometry/deviation.hpp"

// From curves to circular arcs, and back.
namespace courbe {

/// Replaces each run of curves that one circular arc fits within `tolerance`. Nodes that turn by
/// more than `corner` degrees stay, and so does all that no arc fits or that is straight. Any other
/// node turns by at most a degree more than it did.
[[nodiscard]] Conversion recover_arcs(Run run, double tolerance, double corner);

/// Leaves only lines and circular arcs, of which none has no length. The result is smooth, to 0.06
/// degrees, wherever the source is, but a turn within an eighth of the tolerance becomes a corner.
/// Lines that were made from an arc become one again. A closed run that is a circle becomes two
/// halves, which may start beside its start. Nothing if too many arcs would be needed.
[[nodiscard]] std::optional<Conversion> to_biarcs(Run run, double tolerance);

/// The fewest cubics over equal parts of the arc, each of a half turn at most, within `tolerance`.
/// Nothing if the tolerance is below what rounding allows.
[[nodiscard]] std::optional<Conversion> unarc(const Arc& arc, double tolerance);

}  // namespace courbe
