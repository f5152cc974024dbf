#pragma once

#include <optional>

#include "courbe/geometry/deviation.hpp"

// Tells what was drawn as a circle. Editors save a circle as cubics, with rounded numbers.
namespace courbe::detail {

struct Circle {
  Point centre;
  double radius = 0;

  /// Nothing if the points are in line.
  [[nodiscard]] static std::optional<Circle> through(Point a, Point b, Point c);

  /// Whether a curve lies on the circle as nearly as one that was drawn on it would, and nearly
  /// enough for an arc to replace it, or else within `noise`. This is judged on samples.
  [[nodiscard]] bool holds(const Segment& curve, double tolerance, double noise = 0) const;
};

/// Segments `first` to `end`, which go on from each other around one circle.
struct CircularRun {
  std::size_t first = 0, end = 0;
};

/// The first circular run from segment `from` on that is large enough, and turns far enough, to be
/// seen as a part of a circle. Any shallow curve is near to one by chance.
[[nodiscard]] std::optional<CircularRun> next_circular_run(Run segments, std::size_t from,
                                                           double tolerance);

}  // namespace courbe::detail
