#include "courbe/svg/splice_paint.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "courbe/support/text.hpp"
#include "courbe/svg/css/css.hpp"

namespace courbe::svg {
namespace {

struct NewValue {
  std::string_view property, value;
};

std::size_t end_of_name(std::string_view text, std::size_t tag) {
  return text.find_first_of(" \t\r\n/>", tag);
}

/// Where the attribute stands; or, with an empty name, where it would be added.
AttributeText find_attribute(std::string_view tag, std::string_view name) {
  std::size_t at = end_of_name(tag, 0);
  while (const auto attribute = attribute_at(tag, at)) {
    if (attribute->name.in(tag) == name) {
      return *attribute;
    }
    at = attribute->value.end + 1;
  }
  return {at, {}, {}};
}

/// `value` must be escaped.
void set_attribute(std::string& tag, std::string_view name, std::string_view value) {
  if (const AttributeText old = find_attribute(tag, name); old.name.end > 0) {
    tag.replace(old.value.begin, old.value.end - old.value.begin, value);
  } else {
    tag.insert(old.begin, fmt::format(" {}=\"{}\"", name, value));
  }
}

/// The tag's `style` without the declarations whose names `goes` holds for, and with a `;` at the
/// end of each. A style that holds a reference to an entity cannot be split, and stays whole.
template <class Test>
std::string style_without(std::string_view tag, const Test& goes) {
  std::string_view style = trim(find_attribute(tag, "style").value.in(tag));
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

std::optional<AttributeText> attribute_at(std::string_view text, std::size_t at) {
  const std::size_t name = text.find_first_not_of(" \t\r\n", at);
  if (text[name] == '/' || text[name] == '>') {
    return std::nullopt;
  }
  const std::size_t open = text.find_first_of("\"'", name);
  return AttributeText{at,
                       {name, text.find_first_of("= \t\r\n", name)},
                       {open + 1, text.find(text[open], open + 1)}};
}

std::size_t end_of_tag(std::string_view text, std::size_t at) {
  at = end_of_name(text, at + sizeof("</") - 1);
  while (const auto attribute = attribute_at(text, at)) {
    at = attribute->value.end + 1;
  }
  return text.find('>', at) + 1;
}

void remove_attribute(std::string& tag, std::string_view name) {
  if (const AttributeText old = find_attribute(tag, name); old.name.end > 0) {
    tag.erase(old.begin, old.value.end + 1 - old.begin);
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
  } else if (needs_style || style.size() < find_attribute(tag, "style").value.in(tag).size()) {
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
