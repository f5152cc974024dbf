#include "courbe/pathdata/scanner.hpp"

#include <algorithm>
#include <charconv>
#include <cstdint>

#include "courbe/pathdata/decimal.hpp"

namespace courbe {

std::optional<double> Scanner::number() {
  constexpr int exact_digits = 15;
  constexpr int exponent_ceiling = 100000;
  Scanner in = *this;
  const bool negative = in.accept('-');
  if (!negative) {
    in.accept('+');
  }
  const char* const begin = text_.data() + in.position_;

  std::uint64_t mantissa = 0;
  const auto read_digits = [&] {
    int count = 0;
    for (; is_digit(in.peek()); in.advance(), ++count) {
      mantissa = 10 * mantissa + static_cast<std::uint64_t>(in.peek() - '0');
    }
    return count;
  };
  const int whole = read_digits();
  const int fraction = in.accept('.') ? read_digits() : 0;
  if (whole + fraction == 0) {
    return std::nullopt;
  }

  int exponent = 0;
  if (Scanner after = in; after.accept('e') || after.accept('E')) {
    const int sign = after.accept('-') ? -1 : 1;
    if (sign > 0) {
      after.accept('+');
    }
    for (; is_digit(after.peek()); after.advance(), in = after) {
      exponent = std::clamp(10 * exponent + sign * (after.peek() - '0'), -exponent_ceiling,
                            exponent_ceiling);
    }
  }

  double value = 0;
  if (exponent == 0 && whole + fraction <= exact_digits) {
    value = static_cast<double>(mantissa) / power_of_ten(fraction);  // Both are exact.
  } else if (std::from_chars(begin, text_.data() + in.position_, value).ec != std::errc{} &&
             whole + exponent > 0) {
    return std::nullopt;  // Too small is zero; only too large is an error.
  }
  *this = in;
  return negative ? -value : value;
}

}  // namespace courbe
