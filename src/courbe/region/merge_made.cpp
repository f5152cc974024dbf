// Makes one segment of two where cutting or an offset has left them on one line or one circle.

#include <algorithm>

#include "courbe/approximate/move_ends.hpp"
#include "courbe/geometry/deviation.hpp"
#include "courbe/region/pieces.hpp"

namespace courbe::regions {
namespace {

/// The one line or arc of at most a half turn that may stand for both.
std::optional<Segment> joined(const Segment& a, const Segment& b, double slack) {
  constexpr double widest = 1.01 * pi;
  if (std::holds_alternative<Line>(a) && std::holds_alternative<Line>(b)) {
    const Point along = end_point(b) - start_point(a);
    return std::abs(cross(unit(along), end_point(a) - start_point(a))) < slack
               ? std::optional<Segment>(Line{start_point(a), end_point(b)})
               : std::nullopt;
  }
  const auto* first = std::get_if<Arc>(&a);
  const auto* second = std::get_if<Arc>(&b);
  if (first == nullptr || second == nullptr || first->positive != second->positive ||
      first->radii.x != first->radii.y || distance(first->radii, second->radii) > slack) {
    return std::nullopt;
  }
  const ArcFrame circle = frame(*first);
  const double angle = circle.angle + frame(*second).angle;
  if (angle > widest || distance(circle.centre(), frame(*second).centre()) > slack) {
    return std::nullopt;
  }
  Arc both = *first;
  both.large = angle > pi;
  return detail::arc_near(both, first->p0, point_at(circle, angle / 2 / circle.angle), second->p1,
                          slack);
}

}  // namespace

void merge_made(Ring& ring, double flatness) {
  constexpr double share_for_parts = 1.0 / 64;  // of the source's segments, which hardly move
  merge_round(ring.curves, [flatness](Curve& a, const Curve& b) {
    const Curve::Origin origin = std::min(a.origin, b.origin);
    const double slack = origin == Curve::Origin::made ? flatness : share_for_parts * flatness;
    const auto one =
        origin != Curve::Origin::whole ? joined(a.segment, b.segment, slack) : std::nullopt;
    const std::array both{a.segment, b.segment};
    const auto bound = one ? deviation_within(both, run_of(*one), slack) : std::nullopt;
    // Many small turns must not add up to a large one.
    if (!bound || std::max(a.moved, b.moved) + *bound > 4 * flatness) {
      return Dropped::neither;
    }
    a.segment = *one;
    a.origin = origin;
    a.moved = std::max(a.moved, b.moved) + *bound;
    return Dropped::second;
  });
}

}  // namespace courbe::regions
