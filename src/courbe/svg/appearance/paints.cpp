#include "courbe/svg/appearance/paints.hpp"

#include <algorithm>

#include "courbe/support/text.hpp"
#include "courbe/svg/colour.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {
namespace {

constexpr std::array<std::string_view, 12> paint_names{
    "fill",         "stroke",         "stroke-width", "stroke-dasharray", "stroke-dashoffset",
    "fill-opacity", "stroke-opacity", "color",        "paint-order",      "clip-rule",
    "opacity",      "mix-blend-mode"};

/// Of a stroke. Real files have one or two.
constexpr std::size_t most_fallbacks = 16;

/// The first that a `Cascade` does not know.
constexpr auto first_added = static_cast<std::size_t>(PaintProperty::dash_offset);

std::optional<PaintProperty> known_property(Property property) {
  switch (property) {
    case Property::fill: return PaintProperty::fill;
    case Property::stroke: return PaintProperty::stroke;
    case Property::stroke_width: return PaintProperty::stroke_width;
    case Property::stroke_dasharray: return PaintProperty::dash_array;
    default: return std::nullopt;
  }
}

std::optional<PaintProperty> added_property(std::string_view name) {
  const auto found = std::find(paint_names.begin() + first_added, paint_names.end(), name);
  return found == paint_names.end()
             ? std::nullopt
             : std::optional(static_cast<PaintProperty>(found - paint_names.begin()));
}

bool sets_added(const std::vector<Declaration>& declarations) {
  return std::ranges::any_of(declarations, [](const Declaration& declaration) {
    return added_property(lower_case(declaration.name)).has_value();
  });
}

/// Whether a filter may have to give the property a new value.
bool is_rewritten(std::string_view name) {
  return is_one_of(name, {"fill", "stroke", "fill-opacity", "opacity"});
}

bool is_known_paint(std::string_view word) {
  return is_one_of(word, {"none", "currentcolor"}) || word.starts_with("url(") ||
         parse_colour(word);
}

/// Renderers ignore such a value, and keep the one that it would replace.
bool is_invalid(PaintProperty property, std::string_view word) {
  const auto is_negative = [](std::string_view text) {
    return parse_length(text, 1).value_or(0) < 0;
  };
  return is_one_of(word, {"", "null", "undefined"}) ||
         (property == PaintProperty::dash_array &&
          std::ranges::any_of(words_of(word), is_negative));
}

}  // namespace

PaintCascade::PaintCascade(const Document& document, const Sheet& sheet, const Cascade& cascade)
    : document_(document),
      cascade_(cascade),
      rules_(document, sheet, [](const Rule& rule) { return sets_added(rule.declarations); }) {
  for (const Rule& rule : sheet.rules) {
    for (const Declaration& declaration : rule.declarations) {
      has_important_ |= declaration.important && is_rewritten(lower_case(declaration.name));
    }
  }
  for (const Keyframes& frames : sheet.keyframes) {
    has_keyframes_ |= sets_added(frames.declarations);
  }
}

Paints PaintCascade::resolve(NodeId id, const Paints& inherited) {
  const Node& node = document_[id];
  Paints own = inherited;
  own.is_styled = false;
  std::fill(own.values.begin() + static_cast<int>(PaintProperty::opacity), own.values.end(), "");
  const auto set = [&](PaintProperty property, std::string_view value, bool is_css) {
    const auto index = static_cast<std::size_t>(property);
    const std::string word = lower_case(trim(value));
    const bool is_inherited = property < PaintProperty::opacity;
    std::vector<std::string_view>& fallbacks = own.stroke_fallbacks;
    const bool is_stroke = property == PaintProperty::stroke;
    if (word == "inherit" || (is_inherited && is_one_of(word, {"unset", "revert"})) ||
        (property == PaintProperty::colour && word == "currentcolor")) {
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
    own.is_styled |= is_css && is_rewritten(paint_names[index]);
  };

  for (const Setting& setting : cascade_.of(id)) {
    const Property property = setting.property;
    if (setting.source == Setting::Source::possible) {
      own.varies |= property <= Property::stroke_dasharray;
    } else if (const auto known = known_property(property)) {
      set(*known, setting.value, setting.source != Setting::Source::attribute);
    }
  }
  for (const Attribute& attribute : node.attributes) {
    if (const auto property = added_property(attribute.name)) {
      set(*property, attribute.value, false);
    }
  }
  std::vector<const Rule*> matched;
  for (const auto& [rule, selector] : rules_.matching(id)) {
    matched.push_back(rule);
    own.varies |= rule->conditional || !selector->exact;
  }
  const Rule style{.declarations = parse_declarations(node["style"])};
  matched.push_back(&style);
  for (const bool important : {false, true}) {
    for (const Rule* rule : matched) {
      for (const Declaration& declaration : rule->declarations) {
        const auto property = added_property(lower_case(declaration.name));
        if (property && declaration.important == important && !rule->conditional) {
          set(*property, declaration.value, true);
        }
      }
    }
  }
  for (const NodeId animation : cascade_.animations_of(id)) {
    own.varies |= added_property(trim(document_[animation]["attributeName"])).has_value();
  }
  own.varies |= rules_.is_spent() || (has_keyframes_ && cascade_.sets(id, Property::animation));
  return own;
}

}  // namespace courbe::svg
