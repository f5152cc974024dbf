#include "courbe/chain/option.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <limits>

#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"

namespace courbe {
namespace {

std::vector<std::string> list_items(std::string_view text) {
  std::string spaced(text);
  std::ranges::replace_if(
      spaced, [](char c) { return c == ',' || c == '/'; }, ' ');
  std::vector<std::string> items;
  for (const std::string_view part : split(spaced, ' ')) {
    if (!part.empty()) {
      items.emplace_back(part);
    }
  }
  if (items.empty()) {
    throw Error("a number is missing");
  }
  return items;
}

}  // namespace

void read_option(std::string_view text, Range range, double& value) {
  const auto number = parse_number(text);
  if (!number) {
    throw Error(fmt::format("'{}' is not a number", text));
  }
  if (*number < range.least) {
    throw Error(fmt::format("{} is below the least allowed, {}", text, range.least));
  }
  if (*number > range.most) {
    throw Error(fmt::format("{} is above the most allowed, {}", text, range.most));
  }
  value = *number;
}

void read_option(std::string_view text, Range range, int& value) {
  constexpr double most = std::numeric_limits<int>::max();
  double number = 0;
  read_option(text, {std::max(range.least, -most), std::min(range.most, most)}, number);
  value = static_cast<int>(number);
  if (value != number) {
    throw Error(fmt::format("'{}' is not a whole number", text));
  }
}

void read_option(std::string_view text, Range /*range*/, bool& value) {
  const std::string word = lower_case(text);
  value = word.empty() || word == "true" || word == "yes" || word == "on" || word == "1";
  if (!value && word != "false" && word != "no" && word != "off" && word != "0") {
    throw Error(fmt::format("'{}' is neither true nor false", text));
  }
}

void read_option(std::string_view text, Range /*range*/, std::string& value) { value = text; }

void read_option(std::string_view text, Range /*range*/, Distance& value) {
  value = Distance::parse(text);
}

void read_option(std::string_view text, Range range, std::vector<double>& value) {
  value.clear();
  for (const std::string& item : list_items(text)) {
    read_option(item, range, value.emplace_back());
  }
}

void read_option(std::string_view text, Range /*range*/, std::vector<Length>& value) {
  value.clear();
  for (const std::string& item : list_items(text)) {
    value.push_back(Length::parse(item));
  }
}

std::string option_text(double value) { return fmt::format("{:g}", value); }
std::string option_text(int value) { return std::to_string(value); }
std::string option_text(bool value) { return value ? "true" : "false"; }
std::string option_text(const std::string& value) { return value; }

std::string option_text(const Distance& value) {
  if (value.unit == Distance::Unit::share) {
    return option_text(100 * value.amount) + "%";
  }
  return option_text(value.amount) + (value.unit == Distance::Unit::pixel ? "px" : "");
}

std::string option_text(const std::vector<double>& value) {
  return fmt::format("{:g}", fmt::join(value, ","));
}

std::string option_text(const std::vector<Length>& value) {
  std::string text;
  for (const Length& length : value) {
    text.append(text.empty() ? "" : ",")
        .append(length.is_negative ? "-" : "")
        .append(option_text(length.size));
  }
  return text;
}

std::size_t read_choice(std::string_view text, const std::vector<std::string>& names) {
  const auto found = std::ranges::find(names, lower_case(text),
                                       [](const std::string& name) { return lower_case(name); });
  if (found == names.end()) {
    throw Error(unknown_name("value", text, names));
  }
  return static_cast<std::size_t>(found - names.begin());
}

}  // namespace courbe
