// The nearest point is an end, or a place where the offset from the target is at right angles to
// the curve. The dot product of offset and velocity is a polynomial. Its roots are isolated by
// subdividing its Bernstein form, so that none is missed, and each minimum is polished by Newton's
// method.
#include "courbe/geometry/nearest.hpp"

#include <array>

#include "courbe/geometry/power.hpp"
#include "courbe/geometry/travel.hpp"
#include "courbe/numeric/bracket.hpp"

namespace courbe {
namespace {

/// The best parameter so far.
struct Best {
  double t = 0;
  double squared_distance = infinity;

  void offer(double at, Point offset) {
    if (squared_norm(offset) < squared_distance) {
      *this = {at, squared_norm(offset)};
    }
  }
};

/// Offers each minimum of the distance from the origin to `curve`. `slope` has the Bernstein
/// coefficients of a polynomial with the sign of that distance's derivative, and `to_t` maps its
/// variable to the curve's parameter.
template <class Curve, std::size_t Size, class Map>
void offer_minima(const Curve& curve, const std::array<double, Size>& slope, const Map& to_t,
                  Best& best) {
  const auto radial_speed = [&](double t) {
    const Point offset = point_at(curve, t);
    const Point velocity = derivative_at(curve, t);
    return ValueAndSlope{dot(offset, velocity),
                         squared_norm(velocity) + dot(offset, second_derivative_at(curve, t))};
  };
  isolate_roots(slope, 0.0, 1.0, [&](double low, double high, double at_low, double at_high) {
    if (at_low <= 0) {
      const double t = low == high
                           ? to_t(low)
                           : root_between(radial_speed, to_t(low), to_t(high), at_low, at_high);
      best.offer(t, point_at(curve, t));
    }
  });
}

constexpr auto unchanged = [](double t) { return t; };

void offer_inner(const Line& line, Point target, Best& best) {
  const Point chord = line.p1 - line.p0;
  const double t = dot(target - line.p0, chord) / squared_norm(chord);
  if (t > 0 && t < 1) {
    best.offer(t, line.p0 - target + t * chord);
  }
}

void offer_inner(const Quadratic& curve, Point target, Best& best) {
  const Quadratic q{curve.p0 - target, curve.p1 - target, curve.p2 - target};
  const Line d = hodograph(q);
  const std::array slope{dot(q.p0, d.p0), (2 * dot(q.p1, d.p0) + dot(q.p0, d.p1)) / 3,
                         (dot(q.p2, d.p0) + 2 * dot(q.p1, d.p1)) / 3, dot(q.p2, d.p1)};
  offer_minima(to_power(q), slope, unchanged, best);
}

void offer_inner(const Cubic& curve, Point target, Best& best) {
  const Cubic c{curve.p0 - target, curve.p1 - target, curve.p2 - target, curve.p3 - target};
  const Quadratic d = hodograph(c);
  const std::array slope{dot(c.p0, d.p0),
                         0.6 * dot(c.p1, d.p0) + 0.4 * dot(c.p0, d.p1),
                         0.3 * dot(c.p2, d.p0) + 0.6 * dot(c.p1, d.p1) + 0.1 * dot(c.p0, d.p2),
                         0.1 * dot(c.p3, d.p0) + 0.6 * dot(c.p2, d.p1) + 0.3 * dot(c.p1, d.p2),
                         0.4 * dot(c.p3, d.p1) + 0.6 * dot(c.p2, d.p2),
                         dot(c.p3, d.p2)};
  offer_minima(to_power(c), slope, unchanged, best);
}

/// With s the tangent of half the angle from the middle of a piece, both the offset and the
/// direction of an ellipse are quadratics in s, but for positive factors.
void offer_ellipse_piece(const ArcFrame& arc, double from, double to, Best& best) {
  const double middle = (from + to) / 2;
  const double k = std::tan((to - from) * arc.angle / 4);
  const Point d = point_at(arc, middle);
  const Point u = -second_derivative_at(arc, middle) / square(arc.angle);
  const Point v = derivative_at(arc, middle) / arc.angle;
  const auto over_piece = [k](Point c0, Point c1, Point c2) {
    return Quadratic{c0 - k * c1 + k * k * c2, c0 - k * k * c2, c0 + k * c1 + k * k * c2};
  };
  const Quadratic p = over_piece(d, 2 * v, d - 2 * u);
  const Quadratic w = over_piece(v, -2 * u, -v);
  const std::array slope{dot(p.p0, w.p0), (dot(p.p1, w.p0) + dot(p.p0, w.p1)) / 2,
                         (dot(p.p2, w.p0) + 4 * dot(p.p1, w.p1) + dot(p.p0, w.p2)) / 6,
                         (dot(p.p2, w.p1) + dot(p.p1, w.p2)) / 2, dot(p.p2, w.p2)};
  const auto to_t = [&](double s) {
    return std::clamp(middle + 2 * std::atan(k * (2 * s - 1)) / arc.angle, from, to);
  };
  offer_minima(arc, slope, to_t, best);
}

void offer_inner(const Arc& arc, Point target, Best& best) {
  ArcFrame f = frame(arc);
  f.start -= target;
  if (arc.radii.x == arc.radii.y) {
    const double angle = std::atan2(-dot(f.start, f.v), squared_norm(f.u) - dot(f.start, f.u));
    const double t = (angle < 0 ? angle + 2 * pi : angle) / f.angle;
    if (t < 1) {
      best.offer(t, point_at(f, t));
    }
    return;
  }
  best.offer(0.5, point_at(f, 0.5));
  offer_ellipse_piece(f, 0, 0.5, best);
  offer_ellipse_piece(f, 0.5, 1, best);
}

}  // namespace

Nearest nearest(const Segment& segment, Point target) {
  return std::visit(
      [target](const auto& curve) {
        Best best;
        best.offer(0, curve.p0 - target);
        best.offer(1, reversed(curve).p0 - target);
        offer_inner(curve, target, best);
        return Nearest{best.t, point_at(curve, best.t), std::sqrt(best.squared_distance)};
      },
      segment);
}

double signed_distance(const Segment& segment, Point target) {
  const Nearest foot = nearest(segment, target);
  const Point along = detail::direction_at(segment, foot.t);
  return cross(along, target - foot.point) < 0 ? -foot.distance : foot.distance;
}

std::optional<NearestOnPath> nearest(const Path& path, Point target) {
  std::optional<NearestOnPath> best;
  for (std::size_t c = 0; c < path.size(); ++c) {
    for (std::size_t s = 0; s < path[c].size(); ++s) {
      const Segment segment = path[c][s];
      if (best && !bounds(segment).inflated(best->at.distance).contains(target)) {
        continue;
      }
      const Nearest here = nearest(segment, target);
      if (!best || here.distance < best->at.distance) {
        best = {c, s, here};
      }
    }
  }
  return best;
}

}  // namespace courbe
