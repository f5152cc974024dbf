#pragma once

#include "courbe/geometry/segment.hpp"

// `bounds` for a segment of a known kind, to be inlined in loops.
namespace courbe {

/// A quick test that spares most segments the search for their extrema.
inline bool may_leave(const Line& /*line*/, const Box& /*ends*/) { return false; }
inline bool may_leave(const Quadratic& q, const Box& ends) { return !ends.contains(q.p1); }
inline bool may_leave(const Cubic& c, const Box& ends) {
  return !ends.contains(c.p1) || !ends.contains(c.p2);
}
inline bool may_leave(const Arc& /*arc*/, const Box& /*ends*/) { return true; }

template <class Curve>
[[nodiscard]] inline Box tight_box(const Curve& curve) {
  Box box{curve.p0, curve.p0};
  box.add(reversed(curve).p0);
  if (may_leave(curve, box)) {
    for (const double t : extrema(curve)) {
      box.add(point_at(curve, t));
    }
  }
  return box;
}

}  // namespace courbe
