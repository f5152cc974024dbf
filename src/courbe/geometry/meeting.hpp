#pragma once

#include "courbe/geometry/intersect.hpp"

// What the two searches for intersections share: that for lines, and that for two curves.
namespace courbe::detail {

[[nodiscard]] inline Box hull_box(const Cubic& c) {
  Box box{c.p0, c.p0};
  box.add(c.p1);
  box.add(c.p2);
  box.add(c.p3);
  return box;
}

[[nodiscard]] inline bool are_parallel(Point a, Point b) {
  constexpr double parallel_sine = 1e-7;
  return square(cross(a, b)) <= square(parallel_sine) * squared_norm(a) * squared_norm(b);
}

/// Two segments, and the list of their meetings.
struct Meeting {
  const Segment& a;
  const Segment& b;
  double reach;  ///< the distance at which they touch
  Intersections& found;

  /// Notes a meeting at these parameters. One within reach of an end is moved there.
  void add(double t, double u, bool touches = false) const;
};

/// Finds the meetings and overlaps of any two segments, in no order.
void meet_curves(const Meeting& meeting);

}  // namespace courbe::detail
