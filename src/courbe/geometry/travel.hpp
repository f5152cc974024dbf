#pragma once

#include <algorithm>
#include <vector>

#include "courbe/geometry/segment.hpp"

// Which way segments run.
namespace courbe::detail {

/// The direction of travel, of any length. At an end it is the tangent, which a retracted handle
/// does not make zero.
[[nodiscard]] inline Point direction_at(const Segment& segment, double t) {
  return t == 0   ? start_tangent(segment)
         : t == 1 ? end_tangent(segment)
                  : derivative_at(segment, t);
}

/// Makes segments that follow on from each other run the other way.
inline void reverse_run(std::vector<Segment>& run) {
  std::ranges::reverse(run);
  for (Segment& segment : run) {
    segment = reversed(segment);
  }
}

}  // namespace courbe::detail
