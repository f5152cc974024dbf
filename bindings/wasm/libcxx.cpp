#include "libcxx.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <string_view>

// `to_chars` needs this only for whole numbers past 2^53, and its tables take 100 KB. The linker
// puts these in place of libc++'s own `__d2fixed_buffered_n` and `__d2exp_buffered_n`.
namespace {

std::to_chars_result print(char* first, char* last, const char* format, unsigned digits,
                           double value) {
  const int size = std::snprintf(nullptr, 0, format, digits, value);
  if (size > last - first) {
    return {last, std::errc::value_too_large};
  }
  std::string text(static_cast<std::size_t>(size), '\0');
  std::snprintf(text.data(), text.size() + 1, format, digits, value);
  return {std::copy(text.begin(), text.end(), first), std::errc{}};
}

}  // namespace

extern "C" std::to_chars_result __wrap__ZNSt3__220__d2fixed_buffered_nEPcS0_dj(char* first,
                                                                               char* last,
                                                                               double value,
                                                                               unsigned digits) {
  return print(first, last, "%.*f", digits, value);
}

extern "C" std::to_chars_result __wrap__ZNSt3__218__d2exp_buffered_nEPcS0_dj(char* first,
                                                                             char* last,
                                                                             double value,
                                                                             unsigned digits) {
  return print(first, last, "%.*e", digits, value);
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
                          : strtod(string(first, end).c_str(), nullptr);
  if (isinf(read) || (read == 0 && whole != 0)) {
    return {end, errc::result_out_of_range};
  }
  value = read;
  return {end, errc{}};
}

#endif
