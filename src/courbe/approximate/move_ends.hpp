#pragma once

#include "courbe/geometry/segment.hpp"

namespace courbe::detail {

struct MovedSegment {
  Segment segment;
  double moved = 0;  ///< a bound on how far
};

/// The segment with other ends near its own. Unlike `with_ends`, it keeps its shape: a cubic's
/// handles move with its ends, and an arc's middle stays in place.
[[nodiscard]] MovedSegment with_moved_ends(const Segment& segment, Point start, Point end);

/// `arc` between other ends. Near a half turn, the least change to an arc's chord moves its middle
/// far, so it keeps its radii only if that leaves its middle within `slack` of `middle`.
[[nodiscard]] Segment arc_near(const Arc& arc, Point start, Point middle, Point end, double slack);

}  // namespace courbe::detail
