#include "courbe/svg/repaint.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "courbe/support/text.hpp"
#include "courbe/svg/css/css.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {
namespace {

struct NewValue {
  Name property;
  std::string_view value;
};

/// A `style` without the declarations whose names `goes` holds for, and with a `;` at the end of
/// each. The others keep their spelling.
template <class Test>
std::string style_without(std::string_view style, const Test& goes) {
  std::string kept;
  for (style = trim(style); !style.empty();) {
    const std::string_view declaration = style.substr(0, find_outside(style, ";"));
    style.remove_prefix(std::min(declaration.size() + 1, style.size()));
    if (!trim(declaration).empty() &&
        !goes(lower_case(trim(declaration.substr(0, declaration.find(':')))))) {
      kept.append(declaration).append(";");
    }
  }
  return kept;
}

/// A property with several values gets them in `style`, where the first are fallbacks.
void set_properties(Document& document, NodeId id, const Appearance& appearance,
                    const std::vector<NewValue>& values, bool loses_stroke) {
  const auto count = [&](std::string_view name) {
    return std::ranges::count(values, Name(name), &NewValue::property);
  };
  const std::string_view old_style = document[id]["style"];
  std::string style = style_without(old_style, [&](std::string_view name) {
    return count(name) > 0 || (loses_stroke && name.starts_with("stroke-"));
  });
  const bool is_important = appearance.is_important || contains(style, "!");
  const bool needs_style = appearance.is_styled || count("fill") > 1;
  for (const auto& [property, value] : values) {
    if (needs_style) {
      document.remove_attribute(id, property);
      style += fmt::format("{}:{}{};", property.text(), value, is_important ? "!important" : "");
    } else {
      document.set_attribute(id, property, document.store(value));
    }
  }
  if (style.empty()) {
    document.remove_attribute(id, "style");
  } else if (needs_style || style.size() < old_style.size()) {
    style.pop_back();
    document.set_attribute(id, "style", document.store(style));
  }
}

}  // namespace

void repaint(Document& document, NodeId id, const Outline& outline) {
  const Appearance& appearance = *outline.appearance;
  std::vector<NewValue> values;
  if (outline.repaint == Repaint::stroke_as_fill) {
    for (const std::string& fallback : appearance.stroke.fallbacks) {
      values.push_back({"fill", fallback});
    }
    values.push_back({"fill", appearance.stroke.text});
    if (appearance.fill.opacity != appearance.stroke.opacity) {
      values.push_back({"fill-opacity", appearance.stroke.opacity});
    }
  }
  const bool loses_stroke = outline.repaint != Repaint::stroke_only;
  values.push_back({loses_stroke ? Name("stroke") : "fill", "none"});
  set_properties(document, id, appearance, values, loses_stroke);
  document.remove_attributes_if(id, [&](const Attribute& attribute) {
    return loses_stroke && (attribute.name.starts_with("stroke-") ||
                            is_named(attribute.name, "pathLength", "vector-effect"));
  });
}

void clear_opacity(Document& document, NodeId id, const Appearance& appearance) {
  set_properties(document, id, appearance, {{"opacity", "1"}}, false);
}

}  // namespace courbe::svg
