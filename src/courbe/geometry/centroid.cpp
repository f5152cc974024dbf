#include "courbe/geometry/centroid.hpp"

#include "courbe/geometry/chord_area.hpp"
#include "courbe/geometry/power.hpp"
#include "courbe/numeric/quadrature.hpp"

namespace courbe {
namespace {

// The moment of the area between a segment and its chord, about the segment's start. By Green's
// theorem it is the integral of p (p × p') / 3.

Point chord_moment(const Line& /*line*/, double /*area*/) { return {}; }

Point chord_moment(const Quadratic& q, double area) {
  return area / 5 * ((q.p1 - q.p0) + 2 * (q.p2 - q.p0));
}

Point chord_moment(const Cubic& cubic, double /*area*/) {
  const PowerCubic p = to_power(cubic);
  const auto against = [&](double power) {  // the integral of t^power (p × p')
    return cross(p.c1, p.c2) / (power + 3) + 2 * cross(p.c1, p.c3) / (power + 4) +
           cross(p.c2, p.c3) / (power + 5);
  };
  return (against(1) * p.c1 + against(2) * p.c2 + against(3) * p.c3) / 3;
}

/// The closed form cancels on a flat arc; Gauss's rule on quarters is exact to rounding.
Point chord_moment(const Arc& arc, double /*area*/) {
  ArcFrame f = frame(arc);
  f.start = {};
  Point moment;
  for (const auto axis : {&Point::x, &Point::y}) {
    const auto density = [&](double t) {
      const Point p = point_at(f, t);
      return p.*axis * cross(p, derivative_at(f, t)) / 3;
    };
    for (const double from : {0.0, 0.25, 0.5, 0.75}) {
      moment.*axis += gauss_legendre(density, from, from + 0.25);
    }
  }
  return moment;
}

}  // namespace

std::optional<Point> centroid(const Path& path) { return centroid(path, bounds(path)); }

std::optional<Point> centroid(const Path& path, const Box& box) {
  const Point origin = box.centre();
  double area = 0;
  Point thrice_moment;  // which is exact for a polygon on whole coordinates
  for (const Contour& contour : path) {
    const Point apex = contour.start_point();
    contour.visit([&](const auto& segment) {
      const Point from = segment.p0 - apex;
      const Point to = reversed(segment).p0 - apex;
      const double triangle = cross(from, to) / 2;
      const double bulge = chord_area(segment);
      area += triangle + bulge;
      thrice_moment += triangle * (3 * (apex - origin) + from + to) +
                       3 * (bulge * (segment.p0 - origin) + chord_moment(segment, bulge));
    });
  }
  const double noise = 16 * epsilon * box.longer_side() * (box.longer_side() + norm(origin));
  const Point centre = origin + thrice_moment / (3 * area);
  return std::abs(area) > noise && is_finite(centre) ? std::optional(centre) : std::nullopt;
}

}  // namespace courbe
