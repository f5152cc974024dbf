#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <string>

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

/// The multiples of 10^-decimals; `decimals` may be negative.
class Grid {
 public:
  /// Numbers of up to this many ticks survive the trip through a double.
  static constexpr double max_ticks = 1e15;

  explicit Grid(int decimals) : decimals_(decimals), power_(power_of_ten(std::abs(decimals))) {}

  /// The finest grid that holds numbers up to `magnitude`.
  [[nodiscard]] static Grid finest_for(double magnitude);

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

/// What the cost of a number in a list depends on.
struct NumberShape {
  std::uint8_t size = 1;  ///< bytes, the sign included
  bool negative = false;
  bool leading_point = false;  ///< as in `.5`
  bool has_point = false;      ///< so that a leading point after it starts a new number

  /// Whether a space must come between `previous` and this number.
  [[nodiscard]] constexpr bool needs_space(bool previous_has_point) const {
    return !negative && !(leading_point && previous_has_point);
  }
};

namespace detail {

/// A positive number as `count` significant digits followed by `zeros` zeros.
struct Digits {
  int count;
  int zeros;
};

inline Digits digits_of(std::uint64_t n) {
  static constexpr auto powers = [] {
    std::array<std::uint64_t, 20> table{1};
    for (std::size_t i = 1; i < table.size(); ++i) {
      table[i] = 10 * table[i - 1];
    }
    return table;
  }();
  const auto guess = static_cast<std::size_t>(std::bit_width(n)) * 1233 / 4096;  // log10(2)
  const int total = static_cast<int>(guess) + (n >= powers[guess] ? 1 : 0);
  int zeros = 0;
  for (; n % 10 == 0; n /= 10) {
    ++zeros;
  }
  return {total - zeros, zeros};
}

}  // namespace detail

/// The shape of the shortest spelling of `count` ticks, found without writing it.
[[nodiscard]] inline NumberShape shape_of(Ticks count, int decimals) {
  if (count == 0) {
    return {};
  }
  const detail::Digits digits = detail::digits_of(static_cast<std::uint64_t>(std::abs(count)));
  const int exponent = digits.zeros - decimals;
  const int plain = exponent >= 0 ? digits.count + exponent : 1 + std::max(digits.count, -exponent);
  const int scientific = digits.count + (exponent < 0 ? 3 : 2) + (std::abs(exponent) > 9 ? 1 : 0) +
                         (std::abs(exponent) > 99 ? 1 : 0);
  const bool has_point = exponent < 0 && plain <= scientific;
  return {.size = static_cast<std::uint8_t>(std::min(plain, scientific) + (count < 0 ? 1 : 0)),
          .negative = count < 0,
          .leading_point = has_point && count > 0 && digits.count <= -exponent,
          .has_point = has_point};
}

/// Appends the spelling that `shape_of` describes.
void append_number(std::string& text, Ticks count, int decimals);

}  // namespace courbe
