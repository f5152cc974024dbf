#pragma once

#include <array>
#include <charconv>
#include <cmath>
#include <string>

#include "courbe/support/spans.hpp"

// What the writers of all formats share.
namespace courbe::sources {

/// The shortest text without an exponent that is read as the same number.
[[nodiscard]] inline std::string number_text(double value) {
  std::array<char, 400> digits;  // enough for any double
  char* const last = digits.data() + digits.size();
  const bool is_whole = std::abs(value) < 1e15 && value == std::trunc(value);
  return {digits.data(),
          is_whole ? std::to_chars(digits.data(), last, static_cast<long long>(value)).ptr
                   : std::to_chars(digits.data(), last, value, std::chars_format::fixed).ptr};
}

/// One part of a text, after replacements that lie within it.
[[nodiscard]] inline std::string replaced_in(std::string_view text, spans::Span part,
                                             std::vector<spans::Replacement> replacements) {
  for (spans::Replacement& replacement : replacements) {
    replacement.span = {replacement.span.begin - part.begin, replacement.span.end - part.begin};
  }
  return spans::replaced(part.in(text), std::move(replacements));
}

}  // namespace courbe::sources
