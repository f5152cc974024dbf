#include "courbe/svg/style.hpp"

#include "courbe/support/text.hpp"
#include "courbe/svg/values.hpp"

namespace courbe::svg {

std::optional<std::string_view> property(const Element& element, std::string_view name) {
  std::optional<std::string_view> value;
  if (const std::string* attribute = element.find(name)) {
    value = trim(*attribute);
  }
  const std::string* style = element.find("style");
  if (style != nullptr && style->find(name) != std::string::npos) {
    for (const std::string_view declaration : split(*style, ';')) {
      const std::size_t colon = declaration.find(':');
      if (colon != std::string_view::npos && trim(declaration.substr(0, colon)) == name) {
        value = trim(declaration.substr(colon + 1));
      }
    }
  }
  return value == "inherit" ? std::nullopt : value;
}

void Style::inherit_into(const Element& element, double diagonal) {
  if (const auto value = property(element, "fill")) {
    filled = *value != "none";
  }
  if (const auto value = property(element, "fill-rule")) {
    fill_rule = *value == "evenodd" ? FillRule::evenodd : FillRule::nonzero;
  }
  if (const auto value = property(element, "stroke")) {
    stroked = *value != "none";
  }
  if (const auto value = property(element, "stroke-width")) {
    const auto width = parse_length(*value, diagonal);
    stroke.width = width.value_or(stroke.width);
    unknown = width ? unknown : "its stroke's width is not understood";
  }
  if (const auto value = property(element, "stroke-linejoin")) {
    stroke.join = *value == "round"   ? LineJoin::round
                  : *value == "bevel" ? LineJoin::bevel
                                      : LineJoin::miter;
  }
  if (const auto value = property(element, "stroke-linecap")) {
    stroke.cap = *value == "round"    ? LineCap::round
                 : *value == "square" ? LineCap::square
                                      : LineCap::butt;
  }
  if (const auto value = property(element, "stroke-miterlimit")) {
    stroke.miter_limit = parse_number(*value).value_or(stroke.miter_limit);
  }
  if (const auto value = property(element, "stroke-dasharray")) {
    stroke.dashed = *value != "none";
  }
  for (const std::string_view name :
       {"marker", "marker-start", "marker-mid", "marker-end", "vector-effect", "pathLength"}) {
    if (property(element, name).value_or("none") != "none") {
      unknown = "it depends on " + std::string(name);
    }
  }
}

}  // namespace courbe::svg
