#include "courbe/geometry/winding.hpp"

namespace courbe {
namespace {

/// Whether a part on which x and y are monotone, and which passes the height of `point`, does so on
/// its right. Halving goes on only while the part's box holds the point.
bool passes_right(const Segment& segment, double s, double t, Point from, Point to, Point point) {
  constexpr int max_halvings = 60;
  for (int i = 0; i < max_halvings && (from.x > point.x) != (to.x > point.x); ++i) {
    const double middle = (s + t) / 2;
    const Point at = point_at(segment, middle);
    if ((at.y > point.y) == (from.y > point.y)) {
      s = middle;
      from = at;
    } else {
      t = middle;
      to = at;
    }
  }
  return from.x > point.x;
}

/// False if its control points all lie on one side of that height.
bool may_pass(const Line& l, double y) { return (l.p0.y > y) != (l.p1.y > y); }
bool may_pass(const Quadratic& q, double y) {
  return may_pass(Line{q.p0, q.p1}, y) || may_pass(Line{q.p0, q.p2}, y);
}
bool may_pass(const Cubic& c, double y) {
  return may_pass(Quadratic{c.p0, c.p1, c.p2}, y) || may_pass(Line{c.p0, c.p3}, y);
}
bool may_pass(const Arc& /*arc*/, double /*y*/) { return true; }

/// The signed crossings of the ray from `point` towards +x.
int crossings(const Segment& segment, Point point) {
  int sum = 0;
  double s = 0;
  Point from = start_point(segment);
  const auto go_to = [&](double t, Point to) {
    if ((from.y > point.y) != (to.y > point.y) && passes_right(segment, s, t, from, to, point)) {
      sum += to.y > point.y ? 1 : -1;
    }
    s = t;
    from = to;
  };
  for (const double t : extrema(segment)) {
    go_to(t, point_at(segment, t));
  }
  go_to(1, end_point(segment));
  return sum;
}

}  // namespace

int winding_number(const Contour& contour, Point point) {
  int sum = crossings(Line{contour.end_point(), contour.start_point()}, point);
  contour.visit([&](const auto& segment) {
    sum += may_pass(segment, point.y) ? crossings(segment, point) : 0;
  });
  return sum;
}

}  // namespace courbe
