#include "libcxx.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <string>
#include <string_view>

#include "host.hpp"

// The shortest text of a `double`, from the digits that fmt finds. The linker puts these in place
// of libc++'s `to_chars`, whose tables take 115 KB.
namespace {

struct Spellings {
  std::string fixed, scientific;
};

Spellings spellings_of(double value) {
  const std::string sign = std::signbit(value) ? "-" : "";
  if (!std::isfinite(value)) {
    const std::string word = sign + (std::isnan(value) ? "nan" : "inf");
    return {word, word};
  }
  const auto [significand, exponent] = fmt::detail::dragonbox::to_decimal(std::abs(value));
  const std::string digits = std::to_string(significand);
  const int whole = static_cast<int>(digits.size()) + exponent;  // Digits before the point.
  const std::string fixed = exponent >= 0 ? digits + std::string(exponent, '0')
                            : whole > 0   ? digits.substr(0, whole) + '.' + digits.substr(whole)
                                          : "0." + std::string(-whole, '0') + digits;
  return {sign + fixed, fmt::format("{}{}{}{}e{:+03}", sign, digits[0],
                                    digits.size() > 1 ? "." : "", digits.substr(1), whole - 1)};
}

std::to_chars_result put(char* first, char* last, const std::string& text) {
  if (std::ssize(text) > last - first) {
    return {last, std::errc::value_too_large};
  }
  return {std::copy(text.begin(), text.end(), first), std::errc{}};
}

}  // namespace

extern "C" {

std::to_chars_result __wrap__ZNSt3__28to_charsEPcS0_d(char* first, char* last, double value) {
  const auto [fixed, scientific] = spellings_of(value);
  return put(first, last, fixed.size() <= scientific.size() ? fixed : scientific);
}

/// Any format but `fixed` is taken for `scientific`.
std::to_chars_result __wrap__ZNSt3__28to_charsEPcS0_dNS_12chars_formatE(char* first, char* last,
                                                                        double value,
                                                                        std::chars_format format) {
  const auto [fixed, scientific] = spellings_of(value);
  return put(first, last, format == std::chars_format::fixed ? fixed : scientific);
}
}

#ifdef COURBE_SUPPLIES_FROM_CHARS

// It reads no infinity and no NaN, which every caller refuses anyway.
std::from_chars_result std::from_chars(const char* first, const char* last, double& value) {
  const char* end = first;
  const auto take = [&](string_view signs) {
    const bool fits = end != last && signs.find(*end) != string_view::npos;
    end += fits ? 1 : 0;
    return fits;
  };

  // With few digits and no exponent, one division of two exact numbers rounds rightly.
  constexpr int exact_digits = 15;
  const double sign = take("-") ? -1 : 1;
  double whole = 0;
  double divisor = 1;
  int digits = 0;
  for (bool is_fraction = false; end != last; ++end) {
    if (*end >= '0' && *end <= '9') {
      whole = 10 * whole + (*end - '0');
      divisor *= is_fraction ? 10 : 1;
      ++digits;
    } else if (*end == '.' && !is_fraction) {
      is_fraction = true;
    } else {
      break;
    }
  }
  if (digits == 0) {
    return {first, errc::invalid_argument};
  }
  const char* const mantissa_end = end;
  if (take("eE")) {
    take("+-");
    const char* const exponent = end;
    end = find_if(exponent, last, [](char c) { return c < '0' || c > '9'; });
    end = end == exponent ? mantissa_end : end;
  }
  const double read = end == mantissa_end && digits <= exact_digits
                          ? sign * whole / divisor
                          : host_read_number(first, static_cast<size_t>(end - first));
  if (isinf(read) || (read == 0 && whole != 0)) {
    return {end, errc::result_out_of_range};
  }
  value = read;
  return {end, errc{}};
}

#endif
