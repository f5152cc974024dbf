#include "courbe/pathdata/number_text.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>

namespace courbe {

namespace {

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

Digits digits_of(Ticks ticks, int decimals) {
  if (ticks == 0) {
    return {0, 1, decimals};
  }
  const auto n = static_cast<std::uint64_t>(std::abs(ticks));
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

constexpr NumberShape shape_of_digits(const Digits& digits, bool negative, int decimals) {
  const int exponent = digits.zeros - decimals;
  const auto is_fraction = static_cast<int>(exponent < 0);
  const int exponent_size = std::max(exponent, -exponent);
  const int plain = std::max(digits.count + std::max(exponent, 0), -exponent) + is_fraction;
  const int scientific = digits.count + 2 + is_fraction + static_cast<int>(exponent_size > 9) +
                         static_cast<int>(exponent_size > 99);
  const int has_point = is_fraction & static_cast<int>(plain <= scientific);
  const int leading_point =
      has_point & static_cast<int>(!negative) & static_cast<int>(digits.count <= -exponent);
  return {static_cast<std::uint8_t>(std::min(plain, scientific) + static_cast<int>(negative)),
          negative, leading_point != 0, has_point != 0};
}

constexpr detail::UsualShapes tabulate_shapes() {
  detail::UsualShapes table{};
  table.digits[0] = {0, 4};
  for (std::size_t n = 1; n < table.digits.size(); ++n) {
    const auto [count, zeros] = table.digits[n / 10];
    table.digits[n] = {static_cast<std::uint8_t>(count + 1),
                       static_cast<std::uint8_t>(n % 10 == 0 ? zeros + 1 : 0)};
  }
  for (std::size_t decimals = 0; decimals < table.shapes.size(); ++decimals) {
    for (std::size_t digits = 1; digits <= detail::UsualShapes::most_digits; ++digits) {
      for (std::size_t zeros = 0; zeros < digits; ++zeros) {
        const Digits number{0, static_cast<int>(digits - zeros), static_cast<int>(zeros)};
        table.shapes[decimals][digits][zeros] = {
            shape_of_digits(number, false, static_cast<int>(decimals)),
            shape_of_digits(number, true, static_cast<int>(decimals))};
      }
    }
  }
  return table;
}

}  // namespace

constinit const detail::UsualShapes detail::usual_shapes = tabulate_shapes();

NumberShape detail::any_shape_of(Ticks count, int decimals) {
  return shape_of_digits(digits_of(count, decimals), count < 0, decimals);
}

NumberShape write_number(char*& out, Ticks count, int decimals, const NumberShape* previous) {
  const Digits digits = digits_of(count, decimals);
  const NumberShape shape = shape_of_digits(digits, count < 0, decimals);
  const int exponent = digits.zeros - decimals;
  // A space and a sign are always written, and overwritten unless they are needed.
  *out = ' ';
  out += static_cast<int>(previous != nullptr && shape.needs_space(previous->has_point));
  *out = '-';
  char* const first = out + static_cast<int>(shape.negative);
  out += shape.size;

  char* last = out;
  std::uint64_t rest = digits.significant;
  if (!shape.has_point && (exponent < 0 || exponent > 2)) {
    last = first + digits.count;
    *last = 'e';
    std::to_chars(last + 1, out, exponent);
  } else {
    rest *= exponent == 2 ? 100 : exponent == 1 ? 10 : 1;
  }
  const char* const point = shape.has_point ? out + exponent - 1 : nullptr;
  while (last != first) {
    const bool is_point = --last == point;
    *last = is_point ? '.' : static_cast<char>('0' + rest % 10);
    rest = is_point ? rest : rest / 10;
  }
  return shape;
}

void append_number(std::string& text, Ticks count, int decimals) {
  std::array<char, max_number_bytes> buffer{};
  char* end = buffer.data();
  write_number(end, count, decimals, nullptr);
  text.append(buffer.data(), end);
}

}  // namespace courbe
