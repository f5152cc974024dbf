#pragma once

#include <utility>
#include <variant>

#include "courbe/geometry/arc.hpp"
#include "courbe/geometry/bezier.hpp"
#include "courbe/geometry/box.hpp"

namespace courbe {

/// Any of the four pieces that paths are made of.
using Segment = std::variant<Line, Quadratic, Cubic, Arc>;

/// What SVG draws for these arc parameters: signs of radii do not count, and a zero radius or equal
/// ends leave a line.
[[nodiscard]] Segment arc_or_line(Arc arc);

[[nodiscard]] inline Point start_point(const Segment& segment) {
  return std::visit([](const auto& s) { return s.p0; }, segment);
}
[[nodiscard]] inline Point end_point(const Segment& segment) {
  return std::visit([](const auto& s) { return reversed(s).p0; }, segment);
}

[[nodiscard]] Point point_at(const Segment& segment, double t);
[[nodiscard]] Point derivative_at(const Segment& segment, double t);
[[nodiscard]] Point second_derivative_at(const Segment& segment, double t);

/// The unit direction of travel at an end: towards the first control point that lies more than
/// `negligible` away, as renderers take it. Zero if there is none.
[[nodiscard]] Point start_tangent(const Segment& segment, double negligible = 0);
[[nodiscard]] Point end_tangent(const Segment& segment, double negligible = 0);
/// Both at once, which is quicker for an arc.
[[nodiscard]] std::pair<Point, Point> tangents(const Segment& segment);

/// The part from `s` to `t`. Parts that meet at one parameter meet bit for bit.
[[nodiscard]] Segment part(const Segment& segment, double s, double t);
[[nodiscard]] std::pair<Segment, Segment> split(const Segment& segment, double t);

[[nodiscard]] Segment reversed(const Segment& segment);
[[nodiscard]] Segment transformed(const Segment& segment, const Affine& map);

/// The same segment with its end points put elsewhere, and nothing else changed.
[[nodiscard]] Segment with_ends(const Segment& segment, Point start, Point end);

/// The parameters strictly inside (0, 1) at which x or y stands still, rising.
[[nodiscard]] Few<double, 4> extrema(const Segment& segment);

/// The tight box.
[[nodiscard]] Box bounds(const Segment& segment);

/// A bound on the size of the second derivative over [0, 1]. The chords of n equal steps of t stay
/// within `max_bend / (8 n²)` of the segment.
[[nodiscard]] double max_bend(const Segment& segment);

}  // namespace courbe
