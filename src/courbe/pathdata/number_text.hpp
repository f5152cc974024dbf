#pragma once

#include <algorithm>
#include <bit>
#include <string>

#include "courbe/pathdata/decimal.hpp"

// The shortest spelling of a number on a grid, and what it costs.
namespace courbe {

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
