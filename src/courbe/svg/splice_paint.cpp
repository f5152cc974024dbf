#include "courbe/svg/splice_paint.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "courbe/support/text.hpp"
#include "courbe/svg/css/css.hpp"
#include "courbe/xml/text.hpp"

namespace courbe::svg {
namespace {

struct NewValue {
  std::string_view property, value;
};

std::optional<xml::SpelledAttribute> find_attribute(std::string_view tag, std::string_view name) {
  std::string_view rest = xml::after_name(tag);
  auto attribute = xml::take_attribute(rest);
  while (attribute && attribute->name != name) {
    attribute = xml::take_attribute(rest);
  }
  return attribute;
}

std::string_view style_of(std::string_view tag) {
  return find_attribute(tag, "style").value_or(xml::SpelledAttribute{}).value;
}

/// `value` must be escaped.
void set_attribute(std::string& tag, std::string_view name, std::string_view value) {
  if (const auto old = find_attribute(tag, name)) {
    tag.replace(xml::Span::of(old->value, tag).begin, old->value.size(), value);
  } else {
    std::string_view rest = xml::after_name(tag);
    while (xml::take_attribute(rest)) {
    }
    tag.insert(tag.size() - rest.size(), fmt::format(" {}=\"{}\"", name, value));
  }
}

/// The tag's `style` without the declarations whose names `goes` holds for, and with a `;` at the
/// end of each. A style that holds a reference to an entity cannot be split, and stays whole.
template <class Test>
std::string style_without(std::string_view tag, const Test& goes) {
  std::string_view style = trim(style_of(tag));
  if (style.find('&') != std::string_view::npos) {
    return std::string(style) + ';';
  }
  std::string kept;
  while (!style.empty()) {
    const std::string_view declaration = style.substr(0, find_outside(style, ";"));
    style.remove_prefix(std::min(declaration.size() + 1, style.size()));
    if (!trim(declaration).empty() &&
        !goes(lower_case(trim(declaration.substr(0, declaration.find(':')))))) {
      kept.append(declaration).append(";");
    }
  }
  return kept;
}

std::vector<NewValue> new_values(const Outline& outline, bool clears_opacity) {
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
  values.push_back({outline.repaint == Repaint::stroke_only ? "fill" : "stroke", "none"});
  if (clears_opacity) {
    values.push_back({"opacity", "1"});
  }
  return values;
}

}  // namespace

void remove_attribute(std::string& tag, std::string_view name) {
  if (const auto old = find_attribute(tag, name)) {
    tag.erase(xml::Span::of(old->whole(), tag).begin, old->whole().size());
  }
}

void repaint_tag(std::string& tag, const Outline& outline, bool clears_opacity) {
  const Appearance& appearance = *outline.appearance;
  const std::vector<NewValue> values = new_values(outline, clears_opacity);
  const bool loses_stroke = outline.repaint != Repaint::stroke_only;
  const auto is_replaced = [&](std::string_view name) {
    return std::ranges::count(values, name, &NewValue::property) > 0 ||
           (loses_stroke && name.starts_with("stroke-"));
  };
  std::string style = style_without(tag, is_replaced);
  const bool is_important = appearance.is_important || style.find('!') != std::string::npos;
  const bool needs_style =
      appearance.is_styled || std::ranges::count(values, "fill", &NewValue::property) > 1;
  for (const auto& [property, value] : values) {
    if (needs_style) {
      remove_attribute(tag, property);
      style +=
          fmt::format("{}:{}{};", property, escape_markup(value), is_important ? "!important" : "");
    } else {
      set_attribute(tag, property, escape_markup(value));
    }
  }
  if (style.empty()) {
    remove_attribute(tag, "style");
  } else if (needs_style || style.size() < style_of(tag).size()) {
    style.pop_back();
    set_attribute(tag, "style", style);
  }
  if (loses_stroke) {
    for (const char* name : {"stroke-width", "stroke-linecap", "stroke-linejoin",
                             "stroke-miterlimit", "stroke-opacity", "stroke-dasharray",
                             "stroke-dashoffset", "pathLength", "vector-effect"}) {
      remove_attribute(tag, name);
    }
  }
}

}  // namespace courbe::svg
