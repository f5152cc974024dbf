#include "courbe/construct/circular.hpp"

#include "courbe/geometry/plane.hpp"
#include "courbe/geometry/power.hpp"
#include "courbe/numeric/polynomial.hpp"

namespace courbe {
namespace {

/// A weighted mean of the handle that matches the curvature at the ends and of the usual one.
double krauss_handle(double angle, double usual) {
  constexpr double balance = 0.118433799202707;
  const double sine = std::sin(angle);
  const double versine = 2 * square(std::sin(angle / 2));
  const double osculating = (std::sqrt(sine * sine + 6 * versine) - sine) / 3;
  const double alpha = balance * 6 * (3 * osculating + sine);
  const double beta = 9 * versine * usual + 12 * sine;
  return (beta * usual + alpha * osculating) / (beta + alpha);
}

}  // namespace

std::optional<CircularArc> arc_through(Point start, Point middle, Point end) {
  const auto circle = circle_through(start, middle, end);
  if (!circle) {
    return std::nullopt;
  }
  // The chords turn by half of the sweep, wherever they meet on the arc.
  return CircularArc{circle->centre, circle->radius, heading(start - circle->centre),
                     2 * to_degrees(turn_angle(middle - start, end - middle))};
}

ArcFrame frame(const CircularArc& arc) {
  const Point u = arc.radius * heading_vector(arc.start);
  return {arc.centre + u, u, std::copysign(1.0, arc.sweep) * perpendicular(u),
          to_radians(std::abs(arc.sweep))};
}

ArcMeasures arc_measures(const CircularArc& arc) {
  const ArcFrame f = frame(arc);
  const double r = arc.radius;
  ArcMeasures m{.length = r * f.angle,
                .chord = 2 * r * std::sin(f.angle / 2),
                .sagitta = 2 * r * square(std::sin(f.angle / 4)),
                .sector_area = r * r * f.angle / 2,
                .segment_area = r * r * (f.angle - std::sin(f.angle)) / 2};
  if (std::abs(arc.sweep) < 180 - 1e-9) {
    const double slope = std::tan(f.angle / 2);
    m.apex = f.start + slope * f.v;
    m.tangent_length = r * slope;
    m.tip_area = r * r * slope - m.sector_area;
  }
  return m;
}

double handle_length(double angle, HandleMethod method) {
  const double usual = 4 * std::tan(angle / 4) / 3;
  switch (method) {
    case HandleMethod::krauss: return krauss_handle(angle, usual);
    case HandleMethod::sederberg: return 2 * std::sin(angle / 2) / (3 * sederberg_weight(angle));
    default: return usual;
  }
}

double sederberg_weight(double angle) { return (1 + 2 * std::cos(angle / 2)) / 3; }

std::vector<Cubic> arc_cubics(const ArcFrame& arc, int count, HandleMethod method) {
  const double step = arc.angle / count;
  const double handle = handle_length(step, method);
  std::vector<Cubic> cubics;
  Point start = arc.start;
  Point leaving = arc.v;
  for (int i = 1; i <= count; ++i) {
    // Quarter turns are exact in degrees; otherwise the form that suits a flat arc is used.
    const double degrees = to_degrees(arc.angle) * i / count;
    const Point at = heading_vector(degrees);
    const Point end = std::fmod(degrees, 90) == 0 ? arc.start + (at.x - 1) * arc.u + at.y * arc.v
                                                  : point_at(arc, static_cast<double>(i) / count);
    const Point arriving = at.x * arc.v - at.y * arc.u;
    cubics.push_back({start, start + handle * leaving, end - handle * arriving, end});
    start = end;
    leaving = arriving;
  }
  return cubics;
}

double radial_error(const Cubic& cubic, Point centre, double radius) {
  PowerCubic p = to_power(cubic);
  p.c0 -= centre;
  const Polynomial x{{p.c0.x, p.c1.x, p.c2.x, p.c3.x}};
  const Polynomial y{{p.c0.y, p.c1.y, p.c2.y, p.c3.y}};
  Polynomial squared = x * x;
  const Polynomial rest = y * y;
  for (std::size_t i = 0; i < rest.coefficients.size(); ++i) {
    squared.coefficients[i] += rest.coefficients[i];
  }
  std::vector<Root> stops = real_roots(derivative(squared));
  stops.insert(stops.end(), {Root{0}, Root{1}});
  double error = 0;
  for (const Root& stop : stops) {
    error = std::max(error, std::abs(norm(point_at(p, std::clamp(stop.value, 0.0, 1.0))) - radius));
  }
  return error;
}

}  // namespace courbe
