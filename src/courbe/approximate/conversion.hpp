#pragma once

#include <algorithm>
#include <vector>

#include "courbe/geometry/segment.hpp"

namespace courbe {

/// Segments that stand in for others, with a proven bound on their distance from them.
struct Conversion {
  std::vector<Segment> segments;
  double deviation = 0;

  /// Adds what stands in for the segments that come next.
  void append(const Conversion& more) {
    segments.insert(segments.end(), more.segments.begin(), more.segments.end());
    deviation = std::max(deviation, more.deviation);
  }
};

}  // namespace courbe
