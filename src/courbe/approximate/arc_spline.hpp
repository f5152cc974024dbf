#pragma once

#include <optional>
#include <span>
#include <vector>

#include "courbe/approximate/conversion.hpp"
#include "courbe/geometry/deviation.hpp"

// Circular arcs that follow on from each other smoothly.
namespace courbe::detail {

/// Directions that differ by less count as the same, in radians.
inline constexpr double same_direction = 5e-4;

[[nodiscard]] bool is_line_or_circular(const Segment& segment);

[[nodiscard]] inline Line chord_of(Run run) {
  return {start_point(run.front()), end_point(run.back())};
}

/// The arc through the ends and the middle of the run, if that is within `tolerance`.
[[nodiscard]] std::optional<Conversion> one_arc(Run run, double tolerance);

/// The arc over `chord` that leaves along `tangent`, or the chord if that is as good.
[[nodiscard]] Segment arc_leaving(const Line& chord, Point tangent);

/// The unit directions at the start and the end of a run.
[[nodiscard]] std::pair<Point, Point> end_directions(Run run);

/// The fewest arcs found, if they are fewer than `count`, that have the ends of a smooth curve and
/// its directions there, and are within `tolerance`. `parts` are the curve, cut into stretches that
/// are about equally hard to follow.
[[nodiscard]] std::optional<Conversion> fewer_arcs(std::span<const std::vector<Segment>> parts,
                                                   std::size_t count, double tolerance);

}  // namespace courbe::detail
