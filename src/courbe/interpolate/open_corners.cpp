#include "courbe/interpolate/open_corners.hpp"

#include <algorithm>

#include "courbe/geometry/intersect.hpp"

namespace courbe {
namespace {

/// Given the parameters of the crossing, each from the corner's end of its segment.
bool is_near_corner(double t, double u) {
  const auto [less, more] = std::minmax(t, u);
  return less > 0.001 && (more < 0.5 || (less < 0.3 && more < 0.99));
}

}  // namespace

std::vector<std::size_t> open_corners(const Contour& contour) {
  std::vector<std::size_t> lines;
  const std::size_t count = contour.closed() && contour.size() > 3 ? contour.size() : 0;
  for (std::size_t i = 0; i < count; ++i) {
    if (!std::holds_alternative<Line>(contour[i])) {
      continue;
    }
    const Point along = contour.node(i + 1) - contour.node(i);
    const Segment before = contour[(i + count - 1) % count];
    const Segment after = contour[(i + 1) % count];
    if (cross(along, end_tangent(before)) > 0 && cross(along, start_tangent(after)) < 0) {
      const Intersections crossings = intersect(before, after);
      if (std::ranges::any_of(crossings.points, [](const Intersection& at) {
            return is_near_corner(1 - at.t, at.u);
          })) {
        lines.push_back(i);
      }
    }
  }
  return lines;
}

}  // namespace courbe
