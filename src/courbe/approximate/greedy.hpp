#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "courbe/approximate/conversion.hpp"
#include "courbe/geometry/deviation.hpp"

// What the approximations share: each takes the longest piece that passes, again and again. The
// steps grow and shrink by factors, so a piece of n segments costs about n log n.
namespace courbe::detail {

/// `candidate`, if it is proven to be within `tolerance` of `source`.
[[nodiscard]] std::optional<Conversion> accepted(Run source, std::vector<Segment> candidate,
                                                 double tolerance);

/// Covers `run` by pieces that may end anywhere. Nothing if more than `limit` would be needed.
[[nodiscard]] std::optional<Conversion> cover(
    Run run, std::size_t limit, const std::function<std::optional<Conversion>(Run)>& attempt);

struct Reach {
  std::size_t to = 0;
  Conversion conversion;
};

/// The farthest index in [first, last] found at which `attempt` succeeds.
[[nodiscard]] std::optional<Reach> farthest(
    std::size_t first, std::size_t last,
    const std::function<std::optional<Conversion>(std::size_t)>& attempt);

/// Points spread over a run by length, from its start to its end: enough to fit a cubic to.
[[nodiscard]] std::vector<Point> spread_points(Run run);

/// The circular arc through three points; nothing if they are in line, or all but.
[[nodiscard]] std::optional<Arc> arc_segment_through(Point start, Point middle, Point end);

/// Cuts `run` at each node for which `parts(before, after)` holds.
[[nodiscard]] std::vector<Run> cut_where(
    Run run, const std::function<bool(const Segment&, const Segment&)>& parts);

/// By how many degrees the direction changes from one segment to the next.
[[nodiscard]] double turn_between(const Segment& before, const Segment& after);

}  // namespace courbe::detail
