#include "courbe/region/lone_curves.hpp"

#include <algorithm>

#include "courbe/geometry/box_index.hpp"
#include "courbe/geometry/intersect.hpp"
#include "courbe/geometry/leaving.hpp"

namespace courbe::regions {
namespace {

/// Whether a line through their common start parts them, and `own` keeps well clear of that line.
bool parts_widely(const Segment& own, const Segment& other) {
  constexpr double clearance = 0.3;  // the tangent of the least angle
  const Point start = start_point(own);
  const Point axis = unit(end_point(own) - start) - unit(end_point(other) - start);
  const Point side = clearance * perpendicular(axis);
  return detail::leaves_along(own, axis + side) && detail::leaves_along(own, axis - side) &&
         detail::leaves_along(other, -axis);
}

bool may_be_lone(const Ring& ring, std::size_t index, double margin) {
  constexpr double least_margins = 8;  // in its chord
  const std::size_t count = ring.curves.size();
  const Segment& own = ring.curves[index].segment;
  return count > 2 && !std::holds_alternative<Line>(own) && ring.curves[index].pins.empty() &&
         distance(start_point(own), end_point(own)) > least_margins * margin &&
         parts_widely(own, reversed(ring.curves[(index + count - 1) % count].segment)) &&
         parts_widely(reversed(own), ring.curves[(index + 1) % count].segment) &&
         !self_intersection(own);
}

}  // namespace

std::vector<bool> find_lone_curves(const Rings& rings, double margin) {
  constexpr int most_compared = 64;  // with one curve
  std::vector<bool> is_lone;
  std::vector<const Segment*> segments;
  for (const Ring& ring : rings) {
    for (std::size_t i = 0; i < ring.curves.size(); ++i) {
      is_lone.push_back(may_be_lone(ring, i, margin));
      segments.push_back(&ring.curves[i].segment);
    }
  }
  if (std::ranges::count(is_lone, true) == 0) {
    return is_lone;
  }
  std::vector<Box> boxes;
  boxes.reserve(segments.size());
  for (const Segment* segment : segments) {
    boxes.push_back(bounds(*segment).inflated(margin / 2));
  }
  const auto turned = [&](std::size_t i) {
    return detail::TurnedBox::round(*segments[i], margin / 2);
  };
  const detail::BoxIndex index(boxes, turned);
  std::size_t first = 0;
  for (const Ring& ring : rings) {
    const std::size_t count = ring.curves.size();
    for (std::size_t i = 0; i < count; ++i) {
      int compared = 0;
      const auto is_apart = [&](std::size_t other) {
        return other == first + i || other == first + (i + 1) % count ||
               other == first + (i + count - 1) % count ||
               (++compared < most_compared && turned(first + i).is_beside(turned(other)));
      };
      is_lone[first + i] = is_lone[first + i] && index.each_meeting(boxes[first + i], is_apart);
    }
    first += count;
  }
  return is_lone;
}

}  // namespace courbe::regions
