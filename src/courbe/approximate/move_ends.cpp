#include "courbe/approximate/move_ends.hpp"

#include <algorithm>

#include "courbe/approximate/greedy.hpp"

namespace courbe::detail {

Segment arc_near(const Arc& arc, Point start, Point middle, Point end, double slack) {
  const Segment same = with_ends(arc, start, end);
  if (start == end || distance(point_at(same, 0.5), middle) <= slack) {
    return same;
  }
  if (arc.radii.x == arc.radii.y) {
    const auto through = arc_segment_through(start, middle, end);
    return through ? Segment(*through) : Line{start, end};
  }
  // An ellipse is turned and scaled along with its chord.
  const Point from = arc.p1 - arc.p0;
  const Point factor = Point{dot(from, end - start), cross(from, end - start)} / squared_norm(from);
  const Affine map{factor.x, factor.y, -factor.y, factor.x, 0, 0};
  return with_ends(transformed(Segment(arc), map), start, end);
}

MovedSegment with_moved_ends(const Segment& segment, Point start, Point end) {
  const Point first = start - start_point(segment);
  const Point last = end - end_point(segment);
  if (first == Point{} && last == Point{}) {
    return {segment};
  }
  // No control point moves farther than an end, and so no point of a Bézier curve does.
  MovedSegment result{with_ends(segment, start, end), std::max(norm(first), norm(last))};
  if (const auto* cubic = std::get_if<Cubic>(&segment)) {
    result.segment = Cubic{start, cubic->p1 + first, cubic->p2 + last, end};
  } else if (const auto* arc = std::get_if<Arc>(&segment)) {
    const double noise = 1e-7 * distance(start, end);  // of a half circle's middle
    result.segment = arc_near(*arc, start, point_at(*arc, 0.5) + (first + last) / 2, end,
                              result.moved / 2 + noise);
    result.moved = result.moved < 1e-6 * noise
                       ? noise
                       : deviation(run_of(segment), run_of(result.segment)).bound;
  }
  return result;
}

}  // namespace courbe::detail
