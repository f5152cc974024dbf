#include "courbe/svg/spelling/spelling.hpp"

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <cmath>
#include <iterator>
#include <numbers>
#include <vector>

#include "courbe/pathdata/decimal.hpp"
#include "courbe/pathdata/scanner.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/css/css.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

/// A number with no exponent, less its plus sign and the zeros that add nothing.
std::string without_idle_zeros(std::string_view written) {
  const bool is_negative = written.front() == '-';
  written.remove_prefix(std::min(written.find_first_not_of("+-0"), written.size()));
  if (contains(written, ".")) {
    written = written.substr(0, written.find_last_not_of('0') + 1);
    written.remove_suffix(written.ends_with('.') ? 1 : 0);
  }
  return written.empty() ? "0" : std::string(is_negative ? "-" : "").append(written);
}

/// Reads a number. An exponent stays only if it was there, as not every value may have one.
std::optional<std::string> read_short_number(Scanner& in) {
  std::string_view written = in.rest();
  const auto value = in.number();
  written.remove_suffix(in.rest().size());
  if (!value || written.ends_with('.')) {
    return std::nullopt;
  }
  constexpr std::size_t exact_digits = 15;  // Of so few, a double can spare none.
  if (written.size() <= exact_digits &&
      std::ranges::none_of(written, [](char c) { return lower_case(c) == 'e'; })) {
    return without_idle_zeros(written);
  }
  std::array<char, 32> digits{};
  const auto [end, error] = std::to_chars(digits.data(), digits.data() + digits.size(),
                                          std::abs(*value), std::chars_format::fixed);
  std::string text = *value < 0 ? "-" : "";
  text.append(digits.data() + (digits[0] == '0' && digits[1] == '.' ? 1 : 0), end);
  return error == std::errc{} && text.size() <= written.size() ? text : std::string(written);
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

std::string number_text(double value) {
  constexpr int digits = 13;  // The last digits of a double hold the errors of computing it.
  std::string text = fmt::format("{}", value + 0.0);  // This is several times as quick.
  if (text.size() > digits || contains(text, "e")) {
    text = fmt::format("{:.{}g}", value, digits);
  }
  if (const std::size_t zero = text.starts_with('-') ? 1 : 0; text.compare(zero, 2, "0.") == 0) {
    text.erase(zero, 1);
  }
  return text;
}

std::optional<std::vector<double>> numbers_in(std::string_view list) {
  std::vector<double> numbers;
  for (const std::string_view word : words_of(list)) {
    const auto number = parse_number(word);
    if (!number) {
      return std::nullopt;
    }
    numbers.push_back(*number);
  }
  return numbers;
}

std::string list_text(std::span<const double> numbers) {
  std::string text;
  for (const double number : numbers) {
    text.append(text.empty() ? "" : " ").append(number_text(number));
  }
  return text;
}

std::string transform_text(Affine map) {
  constexpr double noise = 1e-12;  // of the largest entry
  const double size = map.max_stretch();
  for (double* entry : {&map.a, &map.b, &map.c, &map.d, &map.e, &map.f}) {
    *entry = std::abs(*entry) < noise * size ? 0 : *entry;
  }
  const auto function = [](std::string_view name, std::initializer_list<double> numbers) {
    std::vector<std::string> texts;
    std::ranges::transform(numbers, std::back_inserter(texts), number_text);
    return short_function(name, std::move(texts));
  };
  std::string best = function("matrix", {map.a, map.b, map.c, map.d, map.e, map.f});
  const auto consider = [&](const std::string& linear) {
    std::string text = function("translate", {map.e, map.f}) + linear;
    best = text.size() < best.size() ? std::move(text) : best;
  };
  if (map.b == 0 && map.c == 0) {
    consider(function("scale", {map.a, map.d}));
  } else if (is_rotation(map, noise)) {
    consider(function("rotate", {degrees_of(map)}));
  }
  return best;
}

bool is_rotation(const Affine& map, double error) {
  return std::abs(map.a - map.d) + std::abs(map.b + map.c) + std::abs(map.determinant() - 1) <=
         error;
}

double degrees_of(const Affine& rotation) {
  return std::atan2(rotation.b, rotation.a) * 180 / std::numbers::pi;
}

std::optional<std::string> short_families(std::string_view text) {
  std::string list;
  for (const std::string_view part : split(text, ',')) {
    const std::string_view name = trim(part);
    const bool is_quoted = name.size() > 2 && (name[0] == '"' || name[0] == '\'') &&
                           name.find_first_of("\"'\\\n", 1) == name.size() - 1 &&
                           name.back() == name[0];
    const auto is_identifier = [](std::string_view word) {
      return leading_name(word) == word && !is_digit(word[0]) && word[0] != '-' &&
             !is_one_of(lower_case(word),
                        {"inherit", "initial", "unset", "revert", "revert-layer", "default"});
    };
    // A generic family cannot start a longer name.
    const std::vector<std::string_view> words = words_of(name);
    if (!is_quoted &&
        (words.empty() || !std::ranges::all_of(words, is_identifier) ||
         (words.size() > 1 &&
          is_one_of(lower_case(words[0]), {"serif", "sans-serif", "monospace", "cursive", "fantasy",
                                           "system-ui", "math"})))) {
      return std::nullopt;
    }
    list.append(list.empty() ? "" : ",").append(name);
  }
  return list;
}

}  // namespace courbe::svg::passes
