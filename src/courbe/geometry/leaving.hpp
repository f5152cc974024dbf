#pragma once

#include "courbe/geometry/segment.hpp"
#include "courbe/support/overloaded.hpp"

namespace courbe::detail {

/// Whether all of the segment but its start lies strictly ahead of the start, looking along `axis`.
[[nodiscard]] inline bool leaves_along(const Segment& segment, Point axis) {
  const auto ahead = [axis](Point from, Point to) { return dot(to - from, axis) > 0; };
  const auto not_behind = [axis](Point from, Point to) { return dot(to - from, axis) >= 0; };
  return std::visit(
      Overloaded{[&](const Line& l) { return ahead(l.p0, l.p1); },
                 [&](const Quadratic& q) { return not_behind(q.p0, q.p1) && ahead(q.p0, q.p2); },
                 [&](const Cubic& c) {
                   return not_behind(c.p0, c.p1) && not_behind(c.p0, c.p2) && ahead(c.p0, c.p3);
                 },
                 [&](const Arc& a) { return ahead({}, derivative_at(a, 0)) && ahead(a.p0, a.p1); }},
      segment);
}

}  // namespace courbe::detail
