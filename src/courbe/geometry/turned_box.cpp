#include "courbe/geometry/turned_box.hpp"

namespace courbe::detail {

TurnedBox TurnedBox::from(const Box& seen, Point axis) {
  const Point middle = seen.centre();
  const double rounding =
      16 * epsilon * (std::abs(middle.x) + std::abs(middle.y) + seen.longer_side());
  return {middle.x * axis + middle.y * perpendicular(axis), axis, seen.width() / 2 + rounding,
          seen.height() / 2 + rounding};
}

TurnedBox TurnedBox::round(const Segment& segment, double margin) {
  constexpr double arc_error = 1e-7;  // of its size, when a half circle is turned
  const Point chord = unit(end_point(segment) - start_point(segment));
  const Point axis = chord == Point{} ? Point{1, 0} : chord;
  const Box seen = bounds(transformed(segment, {axis.x, -axis.y, axis.y, axis.x, 0, 0}));
  return from(seen.inflated(margin + arc_error * seen.longer_side()), axis);
}

Box TurnedBox::seen_along(Point axis) const {
  const Point middle{dot(axis, centre), cross(axis, centre)};
  const Point half{reach(axis), reach(perpendicular(axis))};
  return {middle - half, middle + half};
}

}  // namespace courbe::detail
