#include "libcxx.hpp"

#ifdef COURBE_SUPPLIES_FROM_CHARS

#include <fast_float/fast_float.h>

#include <algorithm>
#include <cmath>

std::from_chars_result std::from_chars(const char* first, const char* last, double& value) {
  double read = 0;
  const auto [end, error] = fast_float::from_chars(first, last, read);
  if (error != errc{}) {
    return {end, error};
  }
  // Before version 4, fast_float gives an infinity or zero for a number out of range.
  const char* exponent = find_if(first, end, [](char c) { return c == 'e' || c == 'E'; });
  if ((isinf(read) || read == 0) &&
      any_of(first, exponent, [](char c) { return c >= '1' && c <= '9'; })) {
    return {end, errc::result_out_of_range};
  }
  value = read;
  return {end, error};
}

#endif
