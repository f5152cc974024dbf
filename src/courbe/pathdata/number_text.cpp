#include "courbe/pathdata/number_text.hpp"

#include <array>
#include <charconv>

namespace courbe {

NumberShape write_number(char*& out, Ticks count, int decimals, const NumberShape* previous) {
  const detail::Digits digits =
      count == 0 ? detail::Digits{0, 1, decimals}
                 : detail::digits_of(static_cast<std::uint64_t>(std::abs(count)));
  const NumberShape shape = detail::shape_of_digits(digits, count < 0, decimals);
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
