#pragma once

#include <algorithm>
#include <initializer_list>
#include <string_view>

// The kinds of SVG's elements, by local name.
namespace courbe::svg {

/// The second half of `is_same_word`. It stays a call, so that the first is inlined in any build.
[[nodiscard, gnu::noinline]] constexpr bool have_same_letters(const char* a, const char* b,
                                                              std::size_t size) {
  return size == 0 || (a[0] == b[0] && a[size - 1] == b[size - 1] &&
                       (size <= 2 || std::char_traits<char>::compare(a, b, size) == 0));
}

/// Quicker than `==` where most words differ.
[[nodiscard]] constexpr bool is_same_word(std::string_view a, std::string_view b) {
  return a.size() == b.size() && have_same_letters(a.data(), b.data(), a.size());
}

[[nodiscard]] constexpr bool is_one_of(std::string_view word,
                                       std::initializer_list<std::string_view> words) {
  return std::ranges::any_of(words,
                             [word](std::string_view one) { return is_same_word(word, one); });
}

/// The same for the tests that are made of every element, as the compiler turns it into a few
/// instructions.
template <std::size_t... sizes>
[[nodiscard]] constexpr bool is_named(std::string_view name, const char (&... names)[sizes]) {
  return ((name.size() == sizes - 1 &&
           std::char_traits<char>::compare(name.data(), names, sizes - 1) == 0) ||
          ...);
}

[[nodiscard]] constexpr bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// A path or a basic shape.
[[nodiscard]] constexpr bool is_shape(std::string_view name) {
  return is_named(name, "path", "polygon", "polyline", "line", "circle", "ellipse", "rect");
}

/// It draws its children where it stands.
[[nodiscard]] constexpr bool is_group(std::string_view name) {
  return is_named(name, "g", "svg", "a", "switch");
}

/// It is drawn where it stands.
[[nodiscard]] constexpr bool is_graphic(std::string_view name) {
  return is_shape(name) || is_group(name) ||
         is_named(name, "use", "text", "image", "foreignObject");
}

[[nodiscard]] constexpr bool is_gradient(std::string_view name) {
  return is_named(name, "linearGradient", "radialGradient");
}

/// It has an effect only where a `url()` names it.
[[nodiscard]] constexpr bool is_resource(std::string_view name) {
  return is_gradient(name) || is_named(name, "pattern", "clipPath", "mask", "marker", "filter");
}

/// Its children are drawn, there or wherever it is used.
[[nodiscard]] constexpr bool is_container(std::string_view name) {
  return is_group(name) ||
         is_named(name, "defs", "symbol", "pattern", "clipPath", "mask", "marker");
}

[[nodiscard]] constexpr bool is_animation(std::string_view name) {
  return name == "set" || name.starts_with("animate");
}

/// It is known to draw no text of its own. The name of an element of another namespace is empty.
[[nodiscard]] constexpr bool is_textless(std::string_view name) {
  return name.empty() || is_shape(name) || is_container(name) || is_resource(name) ||
         is_animation(name) || name.starts_with("fe") ||
         is_named(name, "use", "image", "stop", "title", "desc", "metadata", "style", "script",
                  "mpath", "view");
}

/// White space in it, at any depth, is content.
[[nodiscard]] constexpr bool holds_text(std::string_view name) {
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
