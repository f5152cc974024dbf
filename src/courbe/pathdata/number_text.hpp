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

  /// Whether a space must come between the previous number and this one. It takes no branch.
  [[nodiscard]] constexpr bool needs_space(bool previous_has_point) const {
    const int joins = static_cast<int>(negative) |
                      (static_cast<int>(leading_point) & static_cast<int>(previous_has_point));
    return joins == 0;
  }
};

namespace detail {

/// A positive number as `count` significant digits followed by `zeros` zeros.
struct Digits {
  std::uint64_t significant;
  int count;
  int zeros;
};

/// Strips this many zeros from the end of `digits`, if it has them. Multiplying by the inverse of
/// 5^zeros, modulo 2^64, divides the multiples of that and makes all other numbers huge. No branch
/// is taken, as no processor could predict it.
template <int zeros, std::uint64_t power>
void strip_zeros(Digits& digits) {
  constexpr std::uint64_t inverse = [] {
    constexpr std::uint64_t inverse_of_five = 0xCCCCCCCCCCCCCCCD;
    std::uint64_t product = 1;
    for (int i = 0; i < zeros; ++i) {
      product *= inverse_of_five;
    }
    return product;
  }();
  const std::uint64_t quotient = std::rotr(digits.significant * inverse, zeros);
  const std::uint64_t mask = 0 - static_cast<std::uint64_t>(quotient <= UINT64_MAX / power);
  digits.significant ^= (digits.significant ^ quotient) & mask;
  digits.zeros += static_cast<int>(mask & zeros);
}

inline Digits digits_of(std::uint64_t n) {
  static constexpr auto powers = [] {
    std::array<std::uint64_t, 20> table{1};
    for (std::size_t i = 1; i < table.size(); ++i) {
      table[i] = 10 * table[i - 1];
    }
    return table;
  }();
  const auto guess = static_cast<std::size_t>(std::bit_width(n)) * 1233 / 4096;  // log10(2)
  Digits digits{n, static_cast<int>(guess) + static_cast<int>(n >= powers[guess]), 0};
  for (; digits.significant % powers[8] == 0; digits.significant /= powers[8]) {
    digits.zeros += 8;
  }
  strip_zeros<4, 10000>(digits);
  strip_zeros<2, 100>(digits);
  strip_zeros<1, 10>(digits);
  digits.count -= digits.zeros;
  return digits;
}

[[nodiscard]] inline NumberShape shape_of_digits(const Digits& digits, bool negative,
                                                 int decimals) {
  const int exponent = digits.zeros - decimals;
  const auto is_fraction = static_cast<int>(exponent < 0);
  const int plain = std::max(digits.count + std::max(exponent, 0), -exponent) + is_fraction;
  const int scientific = digits.count + 2 + is_fraction + static_cast<int>(std::abs(exponent) > 9) +
                         static_cast<int>(std::abs(exponent) > 99);
  const int has_point = is_fraction & static_cast<int>(plain <= scientific);
  const int leading_point =
      has_point & static_cast<int>(!negative) & static_cast<int>(digits.count <= -exponent);
  return {static_cast<std::uint8_t>(std::min(plain, scientific) + static_cast<int>(negative)),
          negative, leading_point != 0, has_point != 0};
}

}  // namespace detail

/// The shape of the shortest spelling of `count` ticks, found without writing it.
[[nodiscard]] inline NumberShape shape_of(Ticks count, int decimals) {
  if (count == 0) {
    return {};
  }
  return detail::shape_of_digits(detail::digits_of(static_cast<std::uint64_t>(std::abs(count))),
                                 count < 0, decimals);
}

/// No spelling of a number takes more bytes.
inline constexpr std::size_t max_number_bytes = 32;

/// Writes the spelling that `shape_of` describes, and returns that. A space goes before it if
/// `previous`, the number that ends at `out`, needs one. `out` is moved to its end.
NumberShape write_number(char*& out, Ticks count, int decimals, const NumberShape* previous);

/// Appends the spelling that `shape_of` describes.
void append_number(std::string& text, Ticks count, int decimals);

}  // namespace courbe
