#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

// A keyword is a name of an element, an attribute or a CSS property that the code spells out.
namespace courbe::svg {

/// A space follows each. The first is the empty name.
inline constexpr std::string_view keywords =
    " "
    "a accumulate additive alignment-baseline all animateMotion animateTransform animation "
    "animation-composition animation-name animation-timing-function aria-activedescendant "
    "aria-controls aria-describedby aria-details aria-errormessage aria-flowto aria-labelledby "
    "aria-owns attributeName backdrop-filter baseline-shift baseProfile begin block-progression "
    "button by circle class clip-path clip-rule clipPath clipPathUnits color color-interpolation "
    "color-interpolation-filters color-rendering content cursor cx cy d defs desc details "
    "direction display dominant-baseline dx dy ellipse enable-background end feImage fill "
    "fill-opacity fill-rule filter filterUnits flood-color flood-opacity flowRoot font font-face "
    "font-family font-size font-stretch font-style font-variant font-weight for foreignObject "
    "from fx fy g gradientTransform gradientUnits headers height href id iframe image "
    "image-rendering in in2 inline-size input isolation letter-spacing lighting-color line "
    "line-height linearGradient link marker marker-end marker-mid marker-start markerHeight "
    "markerUnits markerWidth mask mask-image maskContentUnits maskUnits max-height max-width "
    "media metadata min-height min-width mix-blend-mode mpath name offset offset-path opacity "
    "orient overflow paint-order path pathLength pattern patternContentUnits patternTransform "
    "patternUnits perspective pointer-events points polygon polyline preserveAspectRatio "
    "primitiveUnits r radialGradient rect refX refY rel requiredExtensions result rotate rx ry "
    "scale script select set shape-inside shape-padding shape-rendering shape-subtract "
    "solid-color solid-opacity spreadMethod src stdDeviation stop stop-color stop-opacity stroke "
    "stroke-dasharray stroke-dashoffset stroke-linecap stroke-linejoin stroke-miterlimit "
    "stroke-opacity stroke-width style svg switch symbol systemLanguage text text-anchor textArea "
    "textarea textPath title to transform transform-box transform-origin transition "
    "transition-timing-function translate tspan type use values vector-effect version video view "
    "viewBox visibility white-space width word-spacing writing-mode x x1 x2 xml:space xmlns y y1 "
    "y2 zoom ";

using KeywordIndex = std::uint16_t;
/// The index of all other names.
inline constexpr auto no_keyword = static_cast<KeywordIndex>(std::ranges::count(keywords, ' '));

/// A hash table of the keywords, which the compiler fills.
class KeywordTable {
 public:
  consteval KeywordTable() {
    slots_.fill(no_keyword);
    for (KeywordIndex index = 0; index < no_keyword; ++index) {
      starts_[index + 1] = static_cast<std::uint16_t>(keywords.find(' ', starts_[index]) + 1);
      slots_[slot_of(text_of(index))] = index;
    }
  }

  [[nodiscard]] constexpr KeywordIndex find(std::string_view name) const {
    return slots_[slot_of(name)];
  }

 private:
  static constexpr std::size_t slot_count = 1024;

  [[nodiscard]] constexpr std::string_view text_of(KeywordIndex index) const {
    return {keywords.data() + starts_[index], std::size_t{starts_[index + 1]} - starts_[index] - 1};
  }

  /// The slot that holds the name, or else a free one. The hash reads only three letters.
  [[nodiscard]] constexpr std::size_t slot_of(std::string_view name) const {
    const auto letter = [&](std::size_t at) {
      return std::size_t{static_cast<unsigned char>(name[at])};
    };
    std::size_t slot = name.empty()
                           ? 0
                           : name.size() * 131 + letter(0) * 31 + letter(name.size() / 2) * 7 +
                                 letter(name.size() - 1) * 61;
    for (slot %= slot_count; slots_[slot] != no_keyword && text_of(slots_[slot]) != name;) {
      slot = (slot + 1) % slot_count;
    }
    return slot;
  }

  std::array<KeywordIndex, slot_count> slots_{};
  std::array<std::uint16_t, no_keyword + 1> starts_{};  ///< in `keywords`
};

inline constexpr KeywordTable keyword_table;

/// The place of the name among the keywords, or `no_keyword`.
[[nodiscard, gnu::noinline]] constexpr KeywordIndex keyword_index(std::string_view name) {
  return keyword_table.find(name);
}

}  // namespace courbe::svg
