#pragma once

#include <optional>
#include <span>

#include "courbe/geometry/segment.hpp"

// How far two curves stray from each other. Every approximation in the library is accepted here.
//
// The distance is Fréchet's: the shortest leash with which two walkers can cover both curves from
// start to end, neither stepping back. So every point of each curve is that near to the other, and
// a spike that doubles back cannot hide. Results are proven upper bounds, with a margin for
// floating-point rounding; no sampled value is ever returned.
namespace courbe {

/// Segments that follow on from each other; at least one.
using Run = std::span<const Segment>;

[[nodiscard]] inline Run run_of(const Segment& segment) { return {&segment, 1}; }

struct Deviation {
  double bound = 0;  ///< infinite if a coordinate is not finite
  Point at;          ///< on the first curve, where the curves were found farthest apart
};

/// A bound within 4% of the true distance, or of a ten-millionth of the curves' size if that is
/// more. Work is limited: on long runs that are nowhere near each other it may be looser.
[[nodiscard]] Deviation deviation(Run a, Run b);

/// A bound of at most `limit`, or nothing if none can be proven. This is the quick form for
/// accepting a fit: it stops tightening once the bound is down to `enough`.
[[nodiscard]] std::optional<double> deviation_within(Run a, Run b, double limit, double enough = 0);

namespace detail {

/// The same for a caller who has other curves to try: where pairing points with their feet gives no
/// bound, no other walk is sought.
[[nodiscard]] std::optional<double> paired_deviation_within(Run a, Run b, double limit);

}  // namespace detail
}  // namespace courbe
