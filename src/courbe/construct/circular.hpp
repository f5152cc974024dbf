#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "courbe/geometry/segment.hpp"

// Circular arcs, their measures, and the cubics that stand for them.
namespace courbe {

/// Angles are in degrees. The sweep is signed, not zero, and a full turn at most.
struct CircularArc {
  Point centre;
  double radius = 0;
  double start = 0, sweep = 0;
};

/// Nothing if the points are in line.
[[nodiscard]] std::optional<CircularArc> arc_through(Point start, Point middle, Point end);

[[nodiscard]] ArcFrame frame(const CircularArc& arc);

struct ArcMeasures {
  double length = 0, chord = 0, sagitta = 0;
  double sector_area = 0, segment_area = 0;
  // Below a half turn, the end tangents meet at an apex.
  std::optional<Point> apex;
  std::optional<double> tangent_length;  ///< from an end to the apex
  std::optional<double> tip_area;        ///< between the arc and its two tangents
};

[[nodiscard]] ArcMeasures arc_measures(const CircularArc& arc);

/// How long to make a cubic's handles. The errors are those on a quarter circle of radius 1.
enum class HandleMethod : std::uint8_t {
  tangent,  ///< 4/3 tan(angle / 4): through the arc's middle and never inside it; 2.7e-4
  krauss,   ///< D. Krauss's, which spreads the error to both sides; 2.0e-4
  /// T. Sederberg's: exact with `sederberg_weight` on both control points, but 1.8e-2 without.
  sederberg,
};

/// For a radius of 1 and an angle in radians.
[[nodiscard]] double handle_length(double angle, HandleMethod method);
[[nodiscard]] double sederberg_weight(double angle);

/// One cubic for each of `count` equal parts of the arc, circular or not.
[[nodiscard]] std::vector<Cubic> arc_cubics(const ArcFrame& arc, int count,
                                            HandleMethod method = HandleMethod::tangent);

/// The largest difference between the radius and a cubic's distance from the centre.
[[nodiscard]] double radial_error(const Cubic& cubic, Point centre, double radius);

}  // namespace courbe
