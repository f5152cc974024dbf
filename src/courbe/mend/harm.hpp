#pragma once

#include <span>

#include "courbe/mend/inspector.hpp"

// What a repair must not do to the outline around it.
namespace courbe::mending {

/// How many of the faults that a repair may cause a run of segments has. A missing extremum, which
/// is easily added, counts once, and any other twice.
[[nodiscard]] std::size_t count_faults(const Inspector& inspector, std::span<const Segment> run);

/// The angle in degrees by which the outline turns from one segment to the next.
[[nodiscard]] double turn_between(const Segment& in, const Segment& out);

/// Whether a node is as smooth as it was, given its turns. Any turn will do for a corner.
[[nodiscard]] bool stays_smooth(const NodeOrigin& node, double before, double after);

/// Whether a line or a handle that ran exactly along an axis still does.
[[nodiscard]] bool stays_level(const Segment& before, const Segment& after);

/// Whether the start and the control points are whole numbers where they were.
[[nodiscard]] bool stays_whole(const Segment& before, const Segment& after, bool starts_implied);

}  // namespace courbe::mending
