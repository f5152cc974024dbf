#include "courbe/svg/appearance/paints.hpp"

#include <algorithm>

#include "courbe/support/text.hpp"
#include "courbe/svg/colour.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {
namespace {

/// Of a stroke. Real files have one or two.
constexpr std::size_t most_fallbacks = 16;

bool is_of_paint(Property property) {
  using enum Property;
  return property == fill || property == stroke || property == stroke_width ||
         property == stroke_dasharray || property == stroke_dashoffset || property >= fill_opacity;
}

/// Whether a filter may have to give the property a new value.
bool is_rewritten(Property property) {
  using enum Property;
  return property == fill || property == stroke || property == fill_opacity || property == opacity;
}

bool is_known_paint(std::string_view word) {
  return is_one_of(word, {"none", "currentcolor"}) || word.starts_with("url(") ||
         parse_colour(word);
}

/// Renderers ignore such a value, and keep the one that it would replace.
bool is_invalid(Property property, std::string_view word) {
  const auto is_negative = [](std::string_view text) {
    return parse_length(text, 1).value_or(0) < 0;
  };
  return is_one_of(word, {"", "null", "undefined"}) ||
         (property == Property::stroke_dasharray &&
          std::ranges::any_of(words_of(word), is_negative));
}

}  // namespace

bool has_important_paint(const Sheet& sheet) {
  const auto is_important_paint = [](const Declaration& declaration) {
    const PropertyInfo* info = find_css_property(declaration.name);
    return declaration.important && info != nullptr && info->role && is_rewritten(*info->role);
  };
  return std::ranges::any_of(sheet.rules, [&](const Rule& rule) {
    return std::ranges::any_of(rule.declarations, is_important_paint);
  });
}

Paints resolve(const Paints& inherited, std::span<const Setting> settings) {
  Paints own = inherited;
  own.is_styled = false;
  std::fill(own.values.begin() + static_cast<int>(Property::opacity), own.values.end(), "");
  const auto set = [&](Property property, std::string_view value, bool is_css) {
    const auto index = static_cast<std::size_t>(property);
    const std::string word = lower_case(trim(value));
    const bool is_inherited = property < Property::opacity;
    std::vector<std::string_view>& fallbacks = own.stroke_fallbacks;
    const bool is_stroke = property == Property::stroke;
    if (word == "inherit" || (is_inherited && is_one_of(word, {"unset", "revert"})) ||
        (property == Property::colour && word == "currentcolor")) {
      own.values[index] = inherited.values[index];
      if (is_stroke) {
        fallbacks = inherited.stroke_fallbacks;
      }
    } else if (!is_invalid(property, word)) {
      if (is_stroke && (word == "initial" || is_known_paint(word))) {
        fallbacks.clear();
      } else if (is_stroke && fallbacks.size() < most_fallbacks) {
        fallbacks.push_back(own.values[index].empty() ? "none" : own.values[index]);
      }
      own.values[index] = is_one_of(word, {"initial", "unset", "revert"}) ? "" : trim(value);
    }
    own.is_styled |= is_css && is_rewritten(property);
  };

  for (const auto& [property, source, value] : settings) {
    if (source == Setting::Source::possible) {
      own.varies |= property <= Property::stroke_dashoffset || is_of_paint(property);
    } else if (is_of_paint(property)) {
      set(property, value, source != Setting::Source::attribute);
    }
  }
  return own;
}

}  // namespace courbe::svg
