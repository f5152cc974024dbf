#include <cmath>
#include <unordered_map>

#include "courbe/support/text.hpp"
#include "courbe/svg/colour.hpp"
#include "courbe/svg/spelling/spelling.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

constexpr std::string_view hex_digits = "0123456789abcdef";

struct ColourNames {
  std::unordered_map<std::string_view, std::string_view> digits;  ///< by name
  std::unordered_map<std::string_view, std::string_view> names;   ///< the shortest, by six digits

  ColourNames() {
    for (const std::string_view entry : words_of(named_colours)) {
      const std::string_view name = entry.substr(0, entry.find('#'));
      std::string_view& shortest = names[digits[name] = entry.substr(name.size())];
      shortest = shortest.empty() || name.size() < shortest.size() ? name : shortest;
    }
  }
};

/// `rgb(1, 2, 3)` or `rgb(1%, 2%, 3%)` as digits. Renderers round a percentage to 8 bits.
std::optional<std::string> hex_of_function(std::string_view text) {
  if (!text.starts_with("rgb(") || !text.ends_with(')')) {
    return std::nullopt;
  }
  const bool is_percent = contains(text, "%");
  std::string hex = "#";
  for (std::string_view part : split(text.substr(4, text.size() - 5), ',')) {
    part = trim(part);
    if (part.empty() || part.ends_with('%') != is_percent) {
      return std::nullopt;
    }
    part.remove_suffix(is_percent ? 1 : 0);
    const double number =
        part.empty() || !is_digit(part.back()) ? -1 : parse_number(part).value_or(-1);
    const double level = is_percent ? std::round(number * 255 / 100) : number;
    if (number < 0 || level > 255 || level != std::floor(level)) {
      return std::nullopt;
    }
    hex += hex_digits[static_cast<std::size_t>(level) / 16];
    hex += hex_digits[static_cast<std::size_t>(level) % 16];
  }
  return hex;
}

}  // namespace

std::optional<std::string> short_colour(std::string_view text) {
  static const ColourNames known;
  std::string hex = lower_case(trim(text));
  hex = hex_of_function(hex).value_or(hex);
  if (const auto named = known.digits.find(hex); named != known.digits.end()) {
    hex = named->second;
  }
  if ((hex.size() != 4 && hex.size() != 7) || hex[0] != '#' ||
      hex.find_first_not_of(hex_digits, 1) != std::string::npos) {
    return std::nullopt;
  }
  if (hex.size() == 4) {
    hex = {'#', hex[1], hex[1], hex[2], hex[2], hex[3], hex[3]};
  }
  const auto named = known.names.find(hex);
  if (hex[1] == hex[2] && hex[3] == hex[4] && hex[5] == hex[6]) {
    hex = {'#', hex[1], hex[3], hex[5]};
  }
  return named != known.names.end() && named->second.size() < hex.size()
             ? std::string(named->second)
             : hex;
}

}  // namespace courbe::svg::passes
