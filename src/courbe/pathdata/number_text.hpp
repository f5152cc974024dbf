#pragma once

#include <algorithm>
#include <array>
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

/// The shapes of the numbers that most paths are made of: up to 8 digits, with up to 7 decimals.
struct UsualShapes {
  static constexpr std::uint32_t group = 10'000;  ///< digits are looked up four at a time
  static constexpr std::size_t most_digits = 8;

  struct Digits {
    std::uint8_t count;  ///< without leading zeros
    std::uint8_t zeros;  ///< at the end, of four
  };
  template <class T>
  using ByCount = std::array<T, most_digits + 1>;

  std::array<Digits, group> digits;
  /// By decimals, digits, zeros at the end, and sign.
  std::array<ByCount<ByCount<std::array<NumberShape, 2>>>, most_digits> shapes;
};

extern const UsualShapes usual_shapes;

[[nodiscard]] NumberShape any_shape_of(Ticks count, int decimals);

}  // namespace detail

/// The shape of the shortest spelling of `count` ticks, found without writing it.
[[nodiscard]] inline NumberShape shape_of(Ticks count, int decimals) {
  using Table = detail::UsualShapes;
  const auto size = static_cast<std::uint64_t>(std::abs(count));
  if (size >= std::uint64_t{Table::group} * Table::group ||
      static_cast<std::size_t>(decimals) >= Table::most_digits) {
    return detail::any_shape_of(count, decimals);
  }
  const Table& table = detail::usual_shapes;
  const auto& shapes = table.shapes[static_cast<std::size_t>(decimals)];
  const auto sign = static_cast<std::size_t>(count < 0);
  if (size < Table::group) {
    const auto& digits = table.digits[static_cast<std::size_t>(size)];
    return shapes[digits.count][digits.zeros][sign];
  }
  const Table::Digits high = table.digits[static_cast<std::uint32_t>(size) / Table::group];
  const Table::Digits low = table.digits[static_cast<std::uint32_t>(size) % Table::group];
  // A product takes no branch, which no processor could predict.
  const int zeros = low.zeros + low.zeros / 4 * high.zeros;
  return shapes[std::size_t{high.count} + 4][static_cast<std::size_t>(zeros)][sign];
}

/// No spelling of a number takes more bytes.
inline constexpr std::size_t max_number_bytes = 32;

/// Writes the spelling that `shape_of` describes, and returns that. A space goes before it if
/// `previous`, the number that ends at `out`, needs one. `out` is moved to its end.
NumberShape write_number(char*& out, Ticks count, int decimals, const NumberShape* previous);

/// Appends the spelling that `shape_of` describes.
void append_number(std::string& text, Ticks count, int decimals);

}  // namespace courbe
