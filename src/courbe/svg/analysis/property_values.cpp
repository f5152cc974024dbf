#include "courbe/svg/analysis/property_values.hpp"

#include <algorithm>

#include "courbe/support/text.hpp"
#include "courbe/svg/spelling/spelling.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

using Syntax = PropertyInfo::Syntax;

/// `url(#name)`, without the quotes that it may have.
std::optional<std::string> short_reference(std::string_view value) {
  if (!value.starts_with("url(") || !value.ends_with(')')) {
    return std::nullopt;
  }
  std::string_view address = trim(value.substr(4, value.size() - 5));
  if (address.size() > 2 && contains("\"'", address.substr(0, 1)) && address.back() == address[0]) {
    address = address.substr(1, address.size() - 2);
  }
  const bool is_plain =
      address.starts_with('#') && address.find_first_of("()\"'\\ \t\n") == std::string_view::npos;
  return is_plain ? std::optional("url(" + std::string(address) + ")") : std::nullopt;
}

std::optional<std::string> short_paint_order(std::string_view value) {
  std::string order;
  for (const std::string_view word : words_of(value)) {
    if (!is_one_of(word, {"fill", "stroke", "markers"}) || contains(order, word)) {
      return std::nullopt;
    }
    order.append(order.empty() ? "" : " ").append(word);
  }
  return order.empty() || contains(value, ",") ? std::nullopt : std::optional(order);
}

/// Nothing unless the value is surely valid.
std::optional<std::string> short_value(const PropertyInfo& info, std::string_view value) {
  const bool is_paint = info.syntax == Syntax::paint;
  if ((!value.empty() &&
       (value == info.initial || std::ranges::count(words_of(info.words), value) > 0)) ||
      (is_paint && is_one_of(value, {"currentColor", "transparent"}))) {
    return std::string(value);
  }
  std::optional<std::string> text;
  switch (info.syntax) {
    case Syntax::paint:
      return value.starts_with("url(") ? short_reference(value) : short_colour(value);
    case Syntax::colour: return short_colour(value);
    case Syntax::reference: return short_reference(value);
    case Syntax::families: return short_families(value);
    case Syntax::word: return info.name == "paint-order" ? short_paint_order(value) : std::nullopt;
    default: text = short_numbers(value, info.syntax != Syntax::number);
  }
  const bool is_valid = text && !contains(*text, "-") &&
                        (info.syntax == Syntax::lengths || !contains(*text, " ")) &&
                        (info.name != "stroke-miterlimit" || parse_number(*text) >= 1);
  return is_valid ? text : std::nullopt;
}

}  // namespace

PropertyValues::Value PropertyValues::read(const PropertyInfo& info, std::string_view text) {
  const auto [entry, is_new] = known_[index_of(info)].try_emplace(text);
  Value& value = entry->second;
  if (const auto spelling = is_new ? short_value(info, trim(text)) : std::nullopt) {
    const bool is_length = info.syntax == Syntax::length || info.syntax == Syntax::lengths;
    value.text = *spelling == text ? text : document_.store(*spelling);
    value.is_absolute = !is_length || (!contains(*spelling, "%") && !may_depend_on_font(*spelling));
  }
  return value;
}

std::string_view PropertyValues::sure(const PropertyInfo& info, std::string_view text,
                                      const DocumentFacts& facts) {
  const Value value = read(info, text);
  // Renderers differ on which element's `color` an inherited `currentColor` takes.
  return value.is_absolute && !(facts.may_set_colour && value.text == "currentColor") ? value.text
                                                                                      : "";
}

}  // namespace courbe::svg::passes
