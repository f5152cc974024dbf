#pragma once

#include <limits>
#include <numbers>

namespace courbe {

inline constexpr double pi = std::numbers::pi;
inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double epsilon = std::numeric_limits<double>::epsilon();

[[nodiscard]] constexpr double square(double x) { return x * x; }
[[nodiscard]] constexpr double to_radians(double degrees) { return degrees * (pi / 180); }
[[nodiscard]] constexpr double to_degrees(double radians) { return radians * (180 / pi); }

}  // namespace courbe
