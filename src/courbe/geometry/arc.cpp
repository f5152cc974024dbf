#include "courbe/geometry/arc.hpp"

#include <algorithm>

#include "courbe/numeric/scalar.hpp"

namespace courbe {
namespace {

/// Takes the unit circle to an ellipse about the origin.
Affine ellipse_map(Point radii, double rotation) {
  return Affine::rotation(rotation) * Affine::scaling(radii.x, radii.y);
}

/// Half the chord, in the plane where the stated ellipse is the unit circle.
Point unit_half_chord(const Arc& arc) {
  const Point half = Affine::rotation(-arc.rotation).linear(0.5 * (arc.p1 - arc.p0));
  return {half.x / arc.radii.x, half.y / arc.radii.y};
}

/// Gives `arc` the axes of the image of the unit circle under `m`.
void set_axes(Arc& arc, const Affine& m) {
  arc.radii = {m.max_stretch(), m.min_stretch()};
  if (arc.radii.x - arc.radii.y <= 8 * epsilon * arc.radii.x) {
    arc.radii.y = arc.radii.x;
    arc.rotation = 0;
    return;
  }
  const double spread = m.a * m.a + m.c * m.c - m.b * m.b - m.d * m.d;
  arc.rotation = to_degrees(std::atan2(2 * (m.a * m.b + m.c * m.d), spread) / 2);
  if (std::abs(arc.rotation) == 90) {
    arc.radii = {arc.radii.y, arc.radii.x};
    arc.rotation = 0;
  }
}

}  // namespace

ArcFrame frame(const Arc& arc) {
  const Point half = unit_half_chord(arc);
  const double reach = norm(half);
  // Near a half turn the centre moves as the square root of an error in the chord, so a chord
  // that is a diameter but for the rounding of its ends counts as one.
  const double noise = 2 * epsilon * (2 + (norm(arc.p0) + norm(arc.p1)) / distance(arc.p0, arc.p1));
  const bool is_half = reach >= 1 - std::min(noise, 1e-12);
  const double sine = is_half ? 1 : reach;
  const double cosine = std::sqrt((1 - sine) * (1 + sine)) * (arc.large ? -1 : 1);

  const Point along = half / reach;
  const Point inward = arc.positive ? perpendicular(along) : -perpendicular(along);
  const Affine map = ellipse_map(is_half ? reach * arc.radii : arc.radii, arc.rotation);
  return {.start = arc.p0,
          .u = map.linear(-sine * along - cosine * inward),
          .v = map.linear(cosine * along - sine * inward),
          .angle = 2 * std::atan2(sine, cosine)};
}

Arc to_arc(const ArcFrame& frame) {
  Arc arc{frame.start, point_at(frame, 1), {}, 0, frame.angle > pi, cross(frame.u, frame.v) > 0};
  set_axes(arc, {frame.u.x, frame.u.y, frame.v.x, frame.v.y, 0, 0});
  return arc;
}

Point point_at(const ArcFrame& arc, double t) {
  const Point half = direction(t * arc.angle / 2);
  return arc.start + 2 * half.y * (half.x * arc.v - half.y * arc.u);
}

Point derivative_at(const ArcFrame& arc, double t) {
  const Point at = direction(t * arc.angle);
  return arc.angle * (at.x * arc.v - at.y * arc.u);
}

Point second_derivative_at(const ArcFrame& arc, double t) {
  const Point at = direction(t * arc.angle);
  return -square(arc.angle) * (at.x * arc.u + at.y * arc.v);
}

Point point_at(const Arc& arc, double t) {
  if (t == 0 || t == 1) {
    return t == 0 ? arc.p0 : arc.p1;
  }
  return point_at(frame(arc), t);
}

Point derivative_at(const Arc& arc, double t) { return derivative_at(frame(arc), t); }

Point second_derivative_at(const Arc& arc, double t) { return second_derivative_at(frame(arc), t); }

Point drawn_radii(const Arc& arc) { return std::max(1.0, norm(unit_half_chord(arc))) * arc.radii; }

Arc part(const Arc& arc, double s, double t) {
  if (s == 0 && t == 1) {
    return arc;
  }
  return {point_at(arc, s),
          point_at(arc, t),
          drawn_radii(arc),
          arc.rotation,
          std::abs(t - s) * frame(arc).angle > pi,
          arc.positive == (t > s)};
}

Arc transformed(const Arc& arc, const Affine& map) {
  Arc image = arc;
  image.p0 = map(arc.p0);
  image.p1 = map(arc.p1);
  if (map.a != 1 || map.b != 0 || map.c != 0 || map.d != 1) {
    image.positive = arc.positive == (map.determinant() > 0);
    set_axes(image, map * ellipse_map(arc.radii, arc.rotation));
  }
  return image;
}

Few<double, 4> extrema(const Arc& arc) {
  const ArcFrame f = frame(arc);
  Few<double, 4> found;
  for (const auto axis : {&Point::x, &Point::y}) {
    const double first = std::fmod(std::atan2(f.v.*axis, f.u.*axis) + pi, pi);
    for (const double angle : {first, first + pi}) {
      if (angle > 0 && angle < f.angle) {
        found.insert_sorted(angle / f.angle);
      }
    }
  }
  return found;
}

}  // namespace courbe
