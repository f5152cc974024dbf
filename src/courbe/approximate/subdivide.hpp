#pragma once

#include <optional>
#include <vector>

#include "courbe/approximate/conversion.hpp"
#include "courbe/geometry/path.hpp"

// Parts of segments, and their continuations.
namespace courbe {

/// Cuts at these parameters, in any order. Those within 1e-9 of an end or of another are passed
/// over. The deviation is zero but for arcs, whose parts are stated by rounded ends.
[[nodiscard]] Conversion subdivide(const Segment& segment, std::vector<double> cuts);

/// The parameters that cut a segment into `count` parts of equal length.
[[nodiscard]] std::vector<double> equal_length_cuts(const Segment& segment, std::size_t count);

/// The segment carried on past its end, by a share of its parameter's range. A curve that stops at
/// its end would turn back, so a straight line follows it instead. An arc stops at 350 degrees.
[[nodiscard]] std::vector<Segment> extended(const Segment& segment, double share);

/// The same, by a length.
[[nodiscard]] std::vector<Segment> extended_by_length(const Segment& segment, double distance);

}  // namespace courbe
