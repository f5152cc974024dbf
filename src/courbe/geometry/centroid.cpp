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

/// At the angle φ, p is (cos φ − 1) u + sin φ v, and p × p' is (1 − cos φ) u × v.
Point chord_moment(const Arc& arc, double /*area*/) {
  const ArcFrame f = frame(arc);
  const auto drop_squared = [](double angle) { return square(2 * square(std::sin(angle / 2))); };
  // The closed form cancels on a flat arc, where Gauss's rule is exact to rounding.
  const double against_u = f.angle < 1
                               ? gauss_legendre(drop_squared, 0, f.angle)
                               : 1.5 * f.angle - std::sin(f.angle) * (2 - std::cos(f.angle) / 2);
  return cross(f.u, f.v) / 3 * (drop_squared(f.angle) / 2 * f.v - against_u * f.u);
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
