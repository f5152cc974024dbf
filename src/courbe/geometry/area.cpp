#include "courbe/geometry/area.hpp"

namespace courbe {
namespace {

double chord_area(const Line& /*line*/) { return 0; }

double chord_area(const Quadratic& q) { return cross(q.p1 - q.p0, q.p2 - q.p0) / 3; }

double chord_area(const Cubic& c) {
  const Point p1 = c.p1 - c.p0;
  const Point p2 = c.p2 - c.p0;
  const Point p3 = c.p3 - c.p0;
  return 3 * (cross(p1, p2) + cross(p1, p3) + 2 * cross(p2, p3)) / 20;
}

double chord_area(const Arc& arc) {
  const ArcFrame f = frame(arc);
  const double a = f.angle;
  // a - sin(a) cancels on a flat arc, where its series converges at once.
  const double excess = a < 0.03 ? a * a * a / 6 * (1 - a * a / 20 * (1 - a * a / 42))  //
                                 : a - std::sin(a);
  return cross(f.u, f.v) * excess / 2;
}

}  // namespace

double signed_area(const Segment& segment) {
  return std::visit([](const auto& s) { return chord_area(s); }, segment);
}

double signed_area(const Contour& contour) {
  const Point origin = contour.start_point();
  double sum = 0;
  for (const Segment& segment : contour) {
    sum += signed_area(segment) +
           cross(start_point(segment) - origin, end_point(segment) - origin) / 2;
  }
  return sum;
}

double signed_area(const Path& path) {
  double sum = 0;
  for (const Contour& contour : path) {
    sum += signed_area(contour);
  }
  return sum;
}

}  // namespace courbe
