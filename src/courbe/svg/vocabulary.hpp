#pragma once

#include <algorithm>
#include <initializer_list>
#include <string_view>

#include "courbe/svg/document/name.hpp"

// The kinds of SVG's elements, by local name.
namespace courbe::svg {

[[nodiscard]] constexpr bool is_one_of(std::string_view word,
                                       std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

[[nodiscard]] constexpr bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// A path or a basic shape.
[[nodiscard]] constexpr bool is_shape(const Name& name) {
  return is_named(name, "path", "polygon", "polyline", "line", "circle", "ellipse", "rect");
}

/// It draws its children where it stands.
[[nodiscard]] constexpr bool is_group(const Name& name) {
  return is_named(name, "g", "svg", "a", "switch");
}

/// It is drawn where it stands.
[[nodiscard]] constexpr bool is_graphic(const Name& name) {
  return is_shape(name) || is_group(name) ||
         is_named(name, "use", "text", "image", "foreignObject");
}

[[nodiscard]] constexpr bool is_gradient(const Name& name) {
  return is_named(name, "linearGradient", "radialGradient");
}

/// It has an effect only where a `url()` names it.
[[nodiscard]] constexpr bool is_resource(const Name& name) {
  return is_gradient(name) || is_named(name, "pattern", "clipPath", "mask", "marker", "filter");
}

/// Its children are drawn, there or wherever it is used.
[[nodiscard]] constexpr bool is_container(const Name& name) {
  return is_group(name) ||
         is_named(name, "defs", "symbol", "pattern", "clipPath", "mask", "marker");
}

[[nodiscard]] constexpr bool is_animation(const Name& name) {
  return name == "set" || name.starts_with("animate");
}

/// It is known to draw no text of its own. The name of an element of another namespace is empty.
[[nodiscard]] constexpr bool is_textless(const Name& name) {
  return name.empty() || is_shape(name) || is_container(name) || is_resource(name) ||
         is_animation(name) || name.starts_with("fe") ||
         is_named(name, "use", "image", "stop", "title", "desc", "metadata", "style", "script",
                  "mpath", "view");
}

/// White space in it, at any depth, is content.
[[nodiscard]] constexpr bool holds_text(const Name& name) {
  return is_named(name, "text", "tspan", "textPath", "textArea", "flowRoot", "title", "desc",
                  "foreignObject");
}

[[nodiscard]] constexpr bool is_editor_namespace(std::string_view uri) {
  constexpr std::string_view hosts[] = {"inkscape.org/",  "sourceforge.net/DTD/s",
                                        "ns.adobe.com/",  "bohemiancoding.com/",
                                        "figma.com/",     "serif.com/",
                                        "vectornator.io", "boxy-svg.com",
                                        "krita.org/",     "microsoft.com/visio/",
                                        "corel.com/",     "penpot.app/"};
  return std::ranges::any_of(hosts, [&](std::string_view host) { return contains(uri, host); });
}

}  // namespace courbe::svg
