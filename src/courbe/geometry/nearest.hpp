#pragma once

#include <cstddef>
#include <optional>

#include "courbe/geometry/path.hpp"

namespace courbe {

struct Nearest {
  double t = 0;
  Point point;
  double distance = 0;
};

/// The point of the segment that is nearest to `target`. Every local minimum and both ends are
/// compared, so the result is the global one, to rounding.
[[nodiscard]] Nearest nearest(const Segment& segment, Point target);

/// The distance, positive if `target` lies on the +y side of a segment that runs along +x.
[[nodiscard]] double signed_distance(const Segment& segment, Point target);

struct NearestOnPath {
  std::size_t contour = 0, segment = 0;
  Nearest at;
};

/// Nothing if the path has no segment.
[[nodiscard]] std::optional<NearestOnPath> nearest(const Path& path, Point target);

}  // namespace courbe
