#pragma once

#include "courbe/geometry/affine.hpp"
#include "courbe/geometry/point.hpp"
#include "courbe/numeric/few.hpp"

namespace courbe {

/// An elliptical arc as SVG states it, so that it can be written back unchanged.
///
/// Requires positive radii and distinct end points: `arc_or_line` sees to both. Radii too small to
/// span the ends are scaled up, as in SVG. The parameter t runs evenly in the ellipse's own angle.
struct Arc {
  Point p0, p1;
  Point radii;
  double rotation = 0;    ///< of the first axis, in degrees
  bool large = false;     ///< more than half of the ellipse
  bool positive = false;  ///< turning from +x towards +y: SVG's sweep flag

  friend constexpr bool operator==(const Arc&, const Arc&) = default;
};

/// An arc in the form to compute with: centre + u cos(a) + v sin(a), for a from 0 to `angle`.
/// Points are measured from the start, which stays accurate however far off the centre is.
/// Each function of an `Arc` builds one, so build it yourself ahead of a loop.
struct ArcFrame {
  Point start;
  Point u, v;        ///< conjugate half diameters: to the start, and a quarter turn on
  double angle = 0;  ///< in radians, positive

  [[nodiscard]] Point centre() const { return start - u; }
  /// The longer half axis.
  [[nodiscard]] double major_radius() const {
    return Affine{u.x, u.y, v.x, v.y, 0, 0}.max_stretch();
  }
};

[[nodiscard]] ArcFrame frame(const Arc& arc);

/// Requires an angle below a full turn, and `u` and `v` not parallel.
[[nodiscard]] Arc to_arc(const ArcFrame& frame);

[[nodiscard]] Point point_at(const ArcFrame& arc, double t);
[[nodiscard]] Point derivative_at(const ArcFrame& arc, double t);
[[nodiscard]] Point second_derivative_at(const ArcFrame& arc, double t);

[[nodiscard]] Point point_at(const Arc& arc, double t);
[[nodiscard]] Point derivative_at(const Arc& arc, double t);
[[nodiscard]] Point second_derivative_at(const Arc& arc, double t);

/// The radii of the ellipse as drawn: those stated, scaled up if they are too small.
[[nodiscard]] Point drawn_radii(const Arc& arc);

/// The part from `s` to `t`, which must be less than a full turn apart.
[[nodiscard]] Arc part(const Arc& arc, double s, double t);

[[nodiscard]] constexpr Arc reversed(const Arc& arc) {
  return {arc.p1, arc.p0, arc.radii, arc.rotation, arc.large, !arc.positive};
}

/// A singular map leaves a zero radius, which `arc_or_line` turns into a line.
[[nodiscard]] Arc transformed(const Arc& arc, const Affine& map);

/// The parameters strictly inside (0, 1) at which x or y stands still, rising.
[[nodiscard]] Few<double, 4> extrema(const Arc& arc);

}  // namespace courbe
