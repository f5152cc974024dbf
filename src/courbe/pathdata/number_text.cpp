#include "courbe/pathdata/number_text.hpp"

#include <charconv>
#include <string_view>

namespace courbe {

void append_number(std::string& text, Ticks count, int decimals) {
  if (count == 0) {
    text += '0';
    return;
  }
  const NumberShape shape = shape_of(count, decimals);
  std::array<char, 20> buffer{};
  const char* end = std::to_chars(buffer.begin(), buffer.end(), std::abs(count)).ptr;
  int exponent = -decimals;
  for (; end[-1] == '0'; --end) {
    ++exponent;
  }
  const std::string_view digits(buffer.data(), static_cast<std::size_t>(end - buffer.data()));
  const auto places = static_cast<std::size_t>(std::abs(exponent));

  if (shape.negative) {
    text += '-';
  }
  if (shape.has_point) {
    const std::size_t whole = digits.size() - std::min(places, digits.size());
    text.append(digits.substr(0, whole)) += '.';
    text.append(places - (digits.size() - whole), '0').append(digits.substr(whole));
  } else if (exponent >= 0 && exponent <= 2) {
    text.append(digits).append(places, '0');
  } else {
    text.append(digits) += 'e';
    text += std::to_string(exponent);
  }
}

}  // namespace courbe
