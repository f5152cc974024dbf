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

/// CSS's names, each followed by its digits.
constexpr std::string_view colour_keywords =
    " aliceblue f0f8ff antiquewhite faebd7 aqua 00ffff aquamarine 7fffd4 azure f0ffff "
    "beige f5f5dc bisque ffe4c4 black 000000 blanchedalmond ffebcd blue 0000ff blueviolet 8a2be2 "
    "brown a52a2a burlywood deb887 cadetblue 5f9ea0 chartreuse 7fff00 chocolate d2691e "
    "coral ff7f50 cornflowerblue 6495ed cornsilk fff8dc crimson dc143c cyan 00ffff "
    "darkblue 00008b darkcyan 008b8b darkgoldenrod b8860b darkgray a9a9a9 darkgreen 006400 "
    "darkgrey a9a9a9 darkkhaki bdb76b darkmagenta 8b008b darkolivegreen 556b2f darkorange ff8c00 "
    "darkorchid 9932cc darkred 8b0000 darksalmon e9967a darkseagreen 8fbc8f darkslateblue 483d8b "
    "darkslategray 2f4f4f darkslategrey 2f4f4f darkturquoise 00ced1 darkviolet 9400d3 "
    "deeppink ff1493 deepskyblue 00bfff dimgray 696969 dimgrey 696969 dodgerblue 1e90ff "
    "firebrick b22222 floralwhite fffaf0 forestgreen 228b22 fuchsia ff00ff gainsboro dcdcdc "
    "ghostwhite f8f8ff gold ffd700 goldenrod daa520 gray 808080 green 008000 greenyellow adff2f "
    "grey 808080 honeydew f0fff0 hotpink ff69b4 indianred cd5c5c indigo 4b0082 ivory fffff0 "
    "khaki f0e68c lavender e6e6fa lavenderblush fff0f5 lawngreen 7cfc00 lemonchiffon fffacd "
    "lightblue add8e6 lightcoral f08080 lightcyan e0ffff lightgoldenrodyellow fafad2 "
    "lightgray d3d3d3 lightgreen 90ee90 lightgrey d3d3d3 lightpink ffb6c1 lightsalmon ffa07a "
    "lightseagreen 20b2aa lightskyblue 87cefa lightslategray 778899 lightslategrey 778899 "
    "lightsteelblue b0c4de lightyellow ffffe0 lime 00ff00 limegreen 32cd32 linen faf0e6 "
    "magenta ff00ff maroon 800000 mediumaquamarine 66cdaa mediumblue 0000cd mediumorchid ba55d3 "
    "mediumpurple 9370db mediumseagreen 3cb371 mediumslateblue 7b68ee mediumspringgreen 00fa9a "
    "mediumturquoise 48d1cc mediumvioletred c71585 midnightblue 191970 mintcream f5fffa "
    "mistyrose ffe4e1 moccasin ffe4b5 navajowhite ffdead navy 000080 oldlace fdf5e6 olive 808000 "
    "olivedrab 6b8e23 orange ffa500 orangered ff4500 orchid da70d6 palegoldenrod eee8aa "
    "palegreen 98fb98 paleturquoise afeeee palevioletred db7093 papayawhip ffefd5 "
    "peachpuff ffdab9 peru cd853f pink ffc0cb plum dda0dd powderblue b0e0e6 purple 800080 "
    "rebeccapurple 663399 red ff0000 rosybrown bc8f8f royalblue 4169e1 saddlebrown 8b4513 "
    "salmon fa8072 sandybrown f4a460 seagreen 2e8b57 seashell fff5ee sienna a0522d silver c0c0c0 "
    "skyblue 87ceeb slateblue 6a5acd slategray 708090 slategrey 708090 snow fffafa "
    "springgreen 00ff7f steelblue 4682b4 tan d2b48c teal 008080 thistle d8bfd8 tomato ff6347 "
    "turquoise 40e0d0 violet ee82ee wheat f5deb3 white ffffff whitesmoke f5f5f5 yellow ffff00 "
    "yellowgreen 9acd32 ";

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
  const std::size_t at = colour_keywords.find(' ' + word + ' ');
  return at == std::string_view::npos
             ? std::nullopt
             : colour_of_digits(colour_keywords.substr(at + word.size() + 2, 6));
}

}  // namespace courbe::svg
