#include "courbe/svg/minify/spelling.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <vector>

#include "courbe/pathdata/scanner.hpp"
#include "courbe/svg/minify/passes.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

struct NamedColour {
  std::string_view name, hex;
};

/// The names that are shorter than their digits, and the common ones that are longer.
constexpr NamedColour named_colours[] = {
    {"azure", "#f0ffff"},  {"beige", "#f5f5dc"},  {"bisque", "#ffe4c4"}, {"brown", "#a52a2a"},
    {"coral", "#ff7f50"},  {"gold", "#ffd700"},   {"gray", "#808080"},   {"green", "#008000"},
    {"indigo", "#4b0082"}, {"ivory", "#fffff0"},  {"khaki", "#f0e68c"},  {"linen", "#faf0e6"},
    {"maroon", "#800000"}, {"navy", "#000080"},   {"olive", "#808000"},  {"orange", "#ffa500"},
    {"orchid", "#da70d6"}, {"peru", "#cd853f"},   {"pink", "#ffc0cb"},   {"plum", "#dda0dd"},
    {"purple", "#800080"}, {"red", "#f00"},       {"salmon", "#fa8072"}, {"sienna", "#a0522d"},
    {"silver", "#c0c0c0"}, {"snow", "#fffafa"},   {"tan", "#d2b48c"},    {"teal", "#008080"},
    {"tomato", "#ff6347"}, {"violet", "#ee82ee"}, {"wheat", "#f5deb3"},  {"black", "#000"},
    {"white", "#fff"},     {"yellow", "#ff0"},    {"magenta", "#f0f"},   {"fuchsia", "#f0f"},
    {"blue", "#00f"},      {"lime", "#0f0"},      {"cyan", "#0ff"},      {"aqua", "#0ff"},
    {"grey", "#808080"}};

constexpr std::string_view hex_digits = "0123456789abcdef";

/// Reads a number. An exponent stays only if it was there, as not every value may have one.
std::optional<std::string> read_short_number(Scanner& in) {
  std::string_view written = in.rest();
  const auto value = in.number();
  written.remove_suffix(in.rest().size());
  if (!value || written.ends_with('.')) {
    return std::nullopt;
  }
  std::array<char, 32> digits{};
  const auto [end, error] =
      std::to_chars(digits.begin(), digits.end(), std::abs(*value), std::chars_format::fixed);
  std::string text = *value < 0 ? "-" : "";
  text.append(digits.data() + (digits[0] == '0' && digits[1] == '.' ? 1 : 0), end);
  return error == std::errc{} && text.size() <= written.size() ? text : std::string(written);
}

/// `rgb(1, 2, 3)` as digits.
std::optional<std::string> hex_of_function(std::string_view text) {
  if (!text.starts_with("rgb(") || !text.ends_with(')')) {
    return std::nullopt;
  }
  std::string hex = "#";
  for (const std::string_view part : split(text.substr(4, text.size() - 5), ',')) {
    const double level = parse_number(part).value_or(-1);
    if (level < 0 || level > 255 || level != std::floor(level)) {
      return std::nullopt;
    }
    hex += hex_digits[static_cast<std::size_t>(level) / 16];
    hex += hex_digits[static_cast<std::size_t>(level) % 16];
  }
  return hex;
}

/// Empty for one that does nothing.
std::string short_function(std::string_view name, std::vector<std::string> v) {
  if (name == "matrix" && v[1] == "0" && v[2] == "0") {
    if (v[0] == "1" && v[3] == "1") {
      return short_function("translate", {v[4], v[5]});
    }
    if (v[4] == "0" && v[5] == "0") {
      return short_function("scale", {v[0], v[3]});
    }
  }
  if ((name == "translate" && v.back() == "0") || (name == "scale" && v.back() == v[0]) ||
      (name == "rotate" && (v[0] == "0" || (v.size() == 3 && v[1] == "0" && v[2] == "0")))) {
    v.resize(1);
  }
  if (v.size() == 1 && v[0] == (name == "scale" ? "1" : "0")) {
    return "";
  }
  std::string text(name);
  for (const std::string& number : v) {
    text.append(&number == v.data() ? "(" : " ").append(number);
  }
  return text + ')';
}

}  // namespace

std::optional<std::string> short_numbers(std::string_view text, bool lengths) {
  std::string list;
  for (Scanner in(trim(text)); !in.at_end();) {
    const auto number = read_short_number(in);
    const std::string_view unit = in.rest().substr(0, in.rest().find_first_of(" \t\r\n,"));
    in.advance(unit.size());
    const bool is_last = in.at_end();
    in.skip_separator();
    const bool is_unit = is_one_of(unit, {"px", "%", "pt", "pc", "mm", "cm", "in", "em", "ex"});
    if (!number || !(unit.empty() || (lengths && is_unit)) || is_last != in.at_end()) {
      return std::nullopt;
    }
    const bool is_needless = unit == "px" || (*number == "0" && unit != "%");
    list.append(*number).append(is_needless ? "" : unit).append(is_last ? "" : " ");
  }
  return list.empty() ? std::nullopt : std::optional(list);
}

std::optional<std::string> short_colour(std::string_view text) {
  std::string hex = lower_case(trim(text));
  hex = hex_of_function(hex).value_or(hex);
  if (const auto* named = std::ranges::find(named_colours, hex, &NamedColour::name);
      named != std::end(named_colours)) {
    hex = named->hex;
  }
  if ((hex.size() != 4 && hex.size() != 7) || hex[0] != '#' ||
      hex.find_first_not_of(hex_digits, 1) != std::string::npos) {
    return std::nullopt;
  }
  if (hex.size() == 7 && hex[1] == hex[2] && hex[3] == hex[4] && hex[5] == hex[6]) {
    hex = {'#', hex[1], hex[3], hex[5]};
  }
  const auto* named = std::ranges::find(named_colours, hex, &NamedColour::hex);
  return named != std::end(named_colours) && named->name.size() < hex.size()
             ? std::string(named->name)
             : hex;
}

std::optional<std::string> short_transform(std::string_view text) {
  if (!parse_transform(text)) {
    return std::nullopt;
  }
  std::string whole;
  Scanner in(text);
  for (in.skip_spaces(); contains(in.rest(), "("); in.skip_separator()) {
    const std::size_t open = in.rest().find('(');
    const std::string_view name = trim(in.rest().substr(0, open));
    in.advance(open + 1);
    std::vector<std::string> numbers;
    for (in.skip_spaces(); !in.accept(')'); in.skip_separator()) {
      const auto number = read_short_number(in);
      if (!number) {
        return std::nullopt;
      }
      numbers.push_back(*number);
    }
    whole += short_function(name, std::move(numbers));
  }
  return whole;
}

std::string short_css(std::string_view css) {
  std::string text;
  bool after_space = false;
  bool after_mark = true;         // White space after it means nothing.
  std::size_t statement_end = 0;  // Of a selector or a declaration.
  for (std::size_t at = 0, end = 0; at < css.size(); at = end) {
    end = token_end(css, at);
    if (at >= statement_end) {
      statement_end = at + find_outside(css.substr(at), "{;}") + 1;
    }
    const std::string_view token = css.substr(at, end - at);
    // A comment between two words keeps them apart without being a space.
    const bool stands_apart = after_space || after_mark || end == css.size() || is_space(css[end]);
    if (is_space(token[0])) {
      after_space = true;
    } else if (!token.starts_with("/*") || !stands_apart || is_licence(token.substr(2))) {
      const bool is_mark = is_one_of(token, {"{", "}", ";", ",", ">"});
      if (after_space && !after_mark && !is_mark) {
        text += ' ';
      } else if (token == "}" && after_mark && text.ends_with(';')) {
        text.pop_back();
      }
      text += token;
      after_space = false;
      after_mark = is_mark || (token == ":" && !css.substr(statement_end - 1).starts_with('{'));
    }
  }
  return text;
}

}  // namespace courbe::svg::passes
