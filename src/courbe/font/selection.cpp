// Reads the parts of a selection from text.
#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "courbe/font/font.hpp"
#include "courbe/support/encoding.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/require.hpp"
#include "courbe/support/text.hpp"

namespace courbe::font {
namespace {

constexpr char32_t last_code_point = 0x10FFFF;

std::optional<char32_t> parse_code_point(std::string_view text) {
  text = trim(text);
  if (const std::string prefix = lower_case(text.substr(0, 2)); prefix == "u+" || prefix == "0x") {
    text.remove_prefix(2);
  }
  std::uint32_t code = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), code, 16);
  if (error != std::errc{} || end != text.data() + text.size() || code > last_code_point) {
    return std::nullopt;
  }
  return code;
}

}  // namespace

std::u32string parse_text(std::string_view text) {
  if (text.empty()) {
    throw Error("the text is empty");
  }
  std::u32string codes;
  while (!text.empty()) {
    codes += required(take_character(text),
                      "the text is not UTF-8; give code points with --unicode instead");
  }
  return codes;
}

std::vector<CodeRange> parse_code_ranges(std::string_view text) {
  std::vector<CodeRange> ranges;
  for (const std::string_view item : split(text, ',')) {
    const auto ends = split(item, '-');
    const auto first = parse_code_point(ends.front());
    const auto last = parse_code_point(ends.back());
    if (ends.size() > 2 || !first || !last || *first > *last) {
      throw Error(
          fmt::format("'{}' is not a code point or a rising range such as U+41-U+5A", item));
    }
    ranges.push_back({*first, *last});
  }
  return ranges;
}

std::vector<AxisValue> parse_axis_values(std::string_view text) {
  std::vector<AxisValue> values;
  for (const std::string_view item : split(text, ',')) {
    const auto sides = split(item, '=');
    const auto value = sides.size() == 2 ? parse_number(sides[1]) : std::nullopt;
    if (!value) {
      throw Error(fmt::format("'{}' is not an axis and a value such as wght=550", item));
    }
    values.push_back({std::string(trim(sides[0])), *value});
  }
  return values;
}

void set_em_size(Page& page, const Distance& size) {
  page.pixel = page.size / size.amount;
  page.has_real_size = true;
  page.physical_unit =
      size.stated_unit == "cm" || size.stated_unit == "in" ? size.stated_unit : "mm";
}

}  // namespace courbe::font
