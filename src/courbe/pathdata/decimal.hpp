#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

#include "courbe/geometry/point.hpp"

// Numbers as path data spells them: whole multiples of a power of ten.
namespace courbe {

/// A number, counted in steps of a `Grid`.
using Ticks = std::int64_t;

struct GridPoint {
  Ticks x = 0;
  Ticks y = 0;

  friend constexpr bool operator==(GridPoint, GridPoint) = default;
  friend constexpr GridPoint operator+(GridPoint a, GridPoint b) { return {a.x + b.x, a.y + b.y}; }
  friend constexpr GridPoint operator-(GridPoint a, GridPoint b) { return {a.x - b.x, a.y - b.y}; }
};

/// Exact for 0 to 22.
[[nodiscard]] inline double power_of_ten(int exponent) {
  static constexpr std::array<double, 23> exact{1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
  const auto index = static_cast<std::size_t>(exponent);
  return index < exact.size() ? exact[index] : std::pow(10.0, exponent);
}

/// Rounds half away from zero. Requires a value that fits.
[[nodiscard]] inline Ticks round_to_ticks(double value) {
  return static_cast<Ticks>(value + std::copysign(0.5, value));
}

/// As many decimals as any double needs. A grid this fine holds nothing, so writers that are given
/// it spell each number in full.
inline constexpr int all_decimals = 400;

/// The multiples of 10^-decimals; `decimals` may be negative.
class Grid {
 public:
  /// Numbers of up to this many ticks survive the trip through a double.
  static constexpr double max_ticks = 1e15;

  explicit Grid(int decimals) : decimals_(decimals), power_(power_of_ten(std::abs(decimals))) {}

  /// The finest grid that holds numbers up to `magnitude`.
  [[nodiscard]] static Grid finest_for(double magnitude) {
    constexpr double smallest = 1e-100;
    return Grid(
        static_cast<int>(std::floor(std::log10(max_ticks / std::max(magnitude, smallest)) - 1e-9)));
  }

  [[nodiscard]] int decimals() const { return decimals_; }
  [[nodiscard]] double step() const { return value(1); }
  [[nodiscard]] bool holds(double magnitude) const { return scaled(magnitude) <= max_ticks; }

  /// The nearest tick. Requires `holds(abs(number))`.
  [[nodiscard]] Ticks ticks(double number) const { return round_to_ticks(scaled(number)); }
  [[nodiscard]] GridPoint ticks(Point p) const { return {ticks(p.x), ticks(p.y)}; }

  /// The double that reading the number's text gives.
  [[nodiscard]] double value(Ticks count) const {
    const auto whole = static_cast<double>(count);
    return decimals_ >= 0 ? whole / power_ : whole * power_;
  }
  [[nodiscard]] Point value(GridPoint p) const { return {value(p.x), value(p.y)}; }

  [[nodiscard]] double snap(double number) const { return value(ticks(number)); }
  [[nodiscard]] Point snap(Point p) const { return value(ticks(p)); }

 private:
  [[nodiscard]] double scaled(double number) const {
    return decimals_ >= 0 ? number * power_ : number / power_;
  }

  int decimals_;
  double power_;
};

}  // namespace courbe
