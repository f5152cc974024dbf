#include "courbe/geometry/hull_bound.hpp"

#include <algorithm>
#include <array>

#include "courbe/support/overloaded.hpp"

namespace courbe::detail {
namespace {

/// The control points of both halves, after the first. They lie much closer than the whole's.
std::array<Point, 6> halves(const Cubic& c) {
  const Point left = midpoint(c.p0, c.p1);
  const Point middle = midpoint(c.p1, c.p2);
  const Point right = midpoint(c.p2, c.p3);
  const Point before = midpoint(left, middle);
  const Point after = midpoint(middle, right);
  return {left, before, midpoint(before, after), after, right, c.p3};
}

/// Unlike `std::max`, this keeps a NaN.
double larger(double most, double value) {
  return value <= most || std::isnan(most) ? most : value;
}

/// Each control point is paired with its foot on the line, or with an earlier one's if that lies
/// farther on. The feet are then the control points of a walk along the line that never steps back,
/// and two Béziers are no farther apart than their control points.
double along_line(std::span<const Segment> run, const Line& line) {
  const Point edge = line.p1 - line.p0;
  const double inverse = 1 / squared_norm(edge);
  double most = larger(squared_norm(start_point(run.front()) - line.p0),
                       squared_norm(end_point(run.back()) - line.p1));
  double reached = 0;
  const auto visit = [&](Point p) {
    reached = std::clamp(dot(p - line.p0, edge) * inverse, reached, 1.0);
    most = larger(most, squared_norm(p - line.p0 - reached * edge));
  };
  for (const Segment& segment : run) {
    std::visit(
        Overloaded{
            [&](const Line& l) { visit(l.p1); }, [&](const Arc& /*arc*/) { most = infinity; },
            [&](const auto& curve) { std::ranges::for_each(halves(to_cubic(curve)), visit); }},
        segment);
  }
  return std::sqrt(most);
}

}  // namespace

bool strays_from(std::span<const Segment> a, const Line& line, double limit) {
  const Point edge = line.p1 - line.p0;
  const double most = limit * norm(edge);
  return std::ranges::any_of(
      a, [&](const Segment& s) { return std::abs(cross(edge, start_point(s) - line.p0)) > most; });
}

double hull_bound(std::span<const Segment> a, const Segment& b) {
  if (const auto* line = std::get_if<Line>(&b)) {
    return along_line(a, *line);
  }
  const auto* p = std::get_if<Cubic>(a.data());
  const auto* q = std::get_if<Cubic>(&b);
  if (a.size() > 1 || p == nullptr || q == nullptr) {
    return infinity;
  }
  double most = squared_norm(p->p0 - q->p0);
  for (const Point gap : halves({p->p0 - q->p0, p->p1 - q->p1, p->p2 - q->p2, p->p3 - q->p3})) {
    most = larger(most, squared_norm(gap));
  }
  return std::sqrt(most);
}

}  // namespace courbe::detail
