#pragma once

#include <cstdint>
#include <optional>
#include <utility>

#include "courbe/geometry/segment.hpp"

namespace courbe {

/// The curvature of a motion, positive when it turns from +x towards +y. Nothing at a standstill.
[[nodiscard]] std::optional<double> curvature(Point velocity, Point acceleration);

/// Zero all along a straight segment. Nothing where it is unbounded or has no meaning: at a cusp,
/// at a retracted handle, on a segment that is a point.
[[nodiscard]] std::optional<double> curvature_at(const Segment& segment, double t);

/// The centre of the osculating circle; nothing where the curvature is zero or undefined.
[[nodiscard]] std::optional<Point> centre_of_curvature(const Segment& segment, double t);

/// The parameters strictly inside (0, 1) at which the curvature changes sign, rising.
/// A cusp is not an inflection.
[[nodiscard]] Few<double, 2> inflections(const Segment& segment);

/// The shape of a cubic over all real t. The values are the customary type numbers.
enum class CubicType : std::uint8_t {
  straight,
  one_inflection,
  two_inflections,
  cusp,
  loop,
  parabola,
};

/// The parameters may lie outside [0, 1].
struct Classification {
  CubicType type = CubicType::straight;
  double a = 0, b = 0, c = 0;  ///< x'y'' - y'x'' = 6 (a t² + b t + c)
  Few<double, 2> inflections;
  std::optional<double> cusp;
  std::optional<std::pair<double, double>> double_point;
};

/// A quantity counts as zero if rounding the control points could make it so.
[[nodiscard]] Classification classify(const Cubic& cubic);

}  // namespace courbe
