#include "courbe/pathdata/scanner.hpp"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstring>

#include "courbe/pathdata/decimal.hpp"

namespace courbe {

namespace {

/// The digits at the start of eight bytes, which are worked on all at once.
struct DigitRun {
  static constexpr unsigned most = 8;
  unsigned count;
  std::uint64_t value;

  explicit DigitRun(const char* text) {
    constexpr std::uint64_t each_byte = 0x0101010101010101;
    std::uint64_t bytes = 0;
    std::memcpy(&bytes, text, sizeof bytes);
    bytes ^= '0' * each_byte;
    const std::uint64_t others = ((bytes + (0x80 - 10) * each_byte) | bytes) & (0x80 * each_byte);
    count = static_cast<unsigned>(std::countr_zero(others)) / 8;
    const unsigned half_shift = 4 * (most - count);
    value = bytes << half_shift << half_shift;
    value = (10 * value + (value >> 8U)) & 0x00FF00FF00FF00FF;
    value = (100 * value + (value >> 16U)) & 0x0000FFFF0000FFFF;
    value = (10000 * value + (value >> 32U)) & 0xFFFFFFFF;
  }
};

}  // namespace

bool Scanner::read_short_number(double& value) {
  if (std::endian::native != std::endian::little ||
      text_.size() - position_ < 2 * DigitRun::most + 3) {
    return false;
  }
  const char* at = text_.data() + position_;
  const auto negative = static_cast<std::uint64_t>(*at == '-');
  const DigitRun whole(at += negative);
  at += whole.count;
  const DigitRun fraction(at += static_cast<int>(*at == '.'));
  at += fraction.count;
  if ((whole.count | fraction.count) - 1 >= DigitRun::most - 1 || *at == 'e' || *at == 'E') {
    return false;
  }
  // All of these are exact, so the quotient is rounded correctly.
  const double scale = power_of_ten(static_cast<int>(fraction.count));
  const auto exactly = [](std::uint64_t digits) {
    return static_cast<double>(static_cast<std::int32_t>(digits));
  };
  const double size = (exactly(whole.value) * scale + exactly(fraction.value)) / scale;
  value = std::bit_cast<double>(std::bit_cast<std::uint64_t>(size) | (negative << 63U));
  position_ = static_cast<std::size_t>(at - text_.data());
  return true;
}

bool Scanner::read_number(double& value) {
  if (read_short_number(value)) {
    return true;
  }
  Scanner in = *this;
  const bool negative = in.accept('-');
  if (!negative) {
    in.accept('+');
  }
  if (!is_digit(in.peek()) && in.peek() != '.') {
    return false;
  }
  const std::string_view text = in.rest();
  const auto [end, error] = fast_float::from_chars(text.data(), text.data() + text.size(), value);
  // Too small is zero; only too large is an error.
  if (error == std::errc::invalid_argument || std::isinf(value)) {
    return false;
  }
  position_ = static_cast<std::size_t>(end - text_.data());
  value = negative ? -value : value;
  return true;
}

int most_decimals(std::string_view text) {
  int most = 0;
  for (std::size_t at = 0; at < text.size();) {
    const char mark = text[at++];
    if (mark != '.' && mark != 'e' && mark != 'E') {
      continue;
    }
    const std::size_t first = mark == '.' ? at : --at;
    while (at < text.size() && is_digit(text[at])) {
      ++at;
    }
    auto decimals = static_cast<double>(at - first);
    if (at < text.size() && (text[at] == 'e' || text[at] == 'E')) {
      Scanner in(text.substr(++at));
      in.accept('+');
      int exponent = 0;
      std::from_chars(in.rest().data(), text.data() + text.size(), exponent);
      decimals -= exponent;
    }
    most = std::max(most, static_cast<int>(std::clamp<double>(decimals, 0, all_decimals)));
  }
  return most;
}

}  // namespace courbe
