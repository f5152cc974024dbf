#include "courbe/svg/colour.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <string>

#include "courbe/support/text.hpp"
#include "courbe/svg/values.hpp"

namespace courbe::svg {
namespace {

std::optional<Rgba> colour_of_digits(std::string_view digits) {
  std::string full;
  for (const char digit : digits) {
    full.append(digits.size() <= 4 ? 2 : 1, digit);
  }
  full += full.size() == 6 ? "ff" : "";
  std::uint32_t value = 0;
  const char* end = full.data() + full.size();
  if (full.size() != 8 || std::from_chars(full.data(), end, value, 16).ptr != end) {
    return std::nullopt;
  }
  return Rgba{value >> 8U, (value & 0xffU) / 255.0};
}

/// Red, green and blue from 0 to 1, for a hue in turns.
std::array<double, 3> levels_of_hsl(double hue, double saturation, double lightness) {
  const double swing = saturation * std::min(lightness, 1 - lightness);
  const auto level = [&](double twelfths) {
    const double k = std::fmod(twelfths + 12 * (hue - std::floor(hue)), 12);
    return lightness - swing * std::clamp(std::min(k - 3, 9 - k), -1.0, 1.0);
  };
  return {level(0), level(8), level(4)};
}

std::optional<Rgba> colour_of_function(std::string text) {
  const bool is_hsl = text.starts_with("hsl");
  std::ranges::replace(text, '/', ' ');
  text = text.substr(0, text.size() - 1).substr(text.find('(') + 1);
  const std::vector<std::string_view> words = words_of(text);
  if (words.size() != 3 && words.size() != 4) {
    return std::nullopt;
  }
  std::array<double, 4> v{0, 0, 0, 1};
  for (std::size_t i = 0; i < words.size(); ++i) {
    const bool is_hue = is_hsl && i == 0;
    const double whole = i == 3 ? 1 : is_hue ? 360 : is_hsl ? 100 : 255;
    const std::string_view word = is_hue ? words[i].substr(0, words[i].find("deg")) : words[i];
    const auto number = parse_length(word, whole);
    if (!number || !std::isfinite(*number)) {
      return std::nullopt;
    }
    v[i] = is_hue ? *number / whole : std::clamp(*number / whole, 0.0, 1.0);
  }
  Rgba colour{0, v[3]};
  for (const double level :
       is_hsl ? levels_of_hsl(v[0], v[1], v[2]) : std::array{v[0], v[1], v[2]}) {
    colour.rgb = colour.rgb << 8U | static_cast<std::uint32_t>(std::lround(255 * level));
  }
  return colour;
}

}  // namespace

std::optional<Rgba> parse_colour(std::string_view text) {
  const std::string word = lower_case(trim(text));
  if (word.starts_with('#')) {
    return colour_of_digits(std::string_view(word).substr(1));
  }
  if ((word.starts_with("rgb") || word.starts_with("hsl")) && word.find('(') < word.size() &&
      word.ends_with(')')) {
    return colour_of_function(word);
  }
  if (word == "transparent") {
    return Rgba{0, 0};
  }
  static const std::vector<std::string_view> entries = words_of(named_colours);
  const std::string start = word + '#';
  for (const std::string_view entry : entries) {
    if (entry.starts_with(start)) {
      return colour_of_digits(entry.substr(start.size()));
    }
  }
  return std::nullopt;
}

}  // namespace courbe::svg
