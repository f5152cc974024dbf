#pragma once

#include <optional>
#include <span>

#include "courbe/construct/piecewise.hpp"

namespace courbe {

/// The spiral whose radius is A² / s after a length s. It leaves the origin along +x, and turns
/// towards +y.
struct Clothoid {
  double parameter = 1;  ///< A, positive

  /// By the Fresnel integrals, to rounding.
  [[nodiscard]] Point point(double s) const;
  /// The angle of the tangent, in radians.
  [[nodiscard]] double angle(double s) const { return square(s / parameter) / 2; }
  [[nodiscard]] double radius(double s) const { return square(parameter) / s; }
  /// The point that it winds towards.
  [[nodiscard]] Point limit() const;
};

/// The road builder's single cubic for the first `s`: its second control point is where the end
/// tangents meet. Nothing unless the tangent turns by less than a right angle.
[[nodiscard]] std::optional<Cubic> clothoid_cubic(const Clothoid& clothoid, double s);

/// Cubics within `tolerance` of the first `s`, with the length as their parameter.
[[nodiscard]] Piecewise piecewise(const Clothoid& clothoid, double s, double tolerance);

struct ClothoidPlace {
  Point start;
  double heading = 0;     ///< at the start, in degrees
  bool negative = false;  ///< it turns from +y towards +x
  bool leaving = false;   ///< it starts at its tightest, and straightens
};

/// Moves a stand-in for the first `s` of the clothoid to its place.
[[nodiscard]] Contour placed(const Clothoid& clothoid, double s, const Contour& stand_in,
                             const ClothoidPlace& place);

/// The A of the clothoid that a curve resembles: the mean of sqrt(length × radius) at these values
/// of t. Nothing if the curve is straight at one.
[[nodiscard]] std::optional<double> mean_clothoid_parameter(const Segment& curve,
                                                            std::span<const double> stations);

}  // namespace courbe
