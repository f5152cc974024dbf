#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "courbe/svg/document/name.hpp"

// What is known of each CSS property, for the reader and for the minifier.
namespace courbe::svg {

/// The properties that bear on geometry or on paint. Some stand for several with the same
/// consequence.
enum class Property : std::uint8_t {
  // Inherited:
  fill,
  fill_rule,
  stroke,
  stroke_width,
  stroke_linejoin,
  stroke_linecap,
  stroke_miterlimit,
  stroke_dasharray,
  stroke_dashoffset,
  marker_start,
  marker_mid,
  marker_end,
  visibility,
  font_size,
  // Not inherited:
  vector_effect,
  display,
  overflow,
  effect,  ///< a clip, a mask or a filter
  transform,
  transform_origin,
  transform_box,
  scale,     ///< a scaling on top of the transform
  motion,    ///< a turn or a shift on top of the transform
  position,  ///< `d`, `x`, `r` and the like, where CSS or an animation sets them
  width,     ///< likewise
  height,
  width_limit,  ///< `min-width` and `max-width`
  height_limit,
  layout,       ///< likewise `viewBox`, `markerWidth` and the like
  guide,        ///< names a shape that CSS lays something along or inside
  unsupported,  ///< has an effect that is not worked out
  marker,       ///< the shorthand
  animation,
  easing,  ///< the pace of an animation or a transition, which may overshoot its end
  // Of paint alone. The first five are inherited.
  fill_opacity,
  stroke_opacity,
  colour,
  paint_order,
  clip_rule,
  opacity,
  blend_mode,
};

inline constexpr std::size_t property_count = static_cast<std::size_t>(Property::blend_mode) + 1;

struct PropertyInfo {
  enum class Reach : std::uint8_t {
    inherited,
    own,
    css_only,  ///< an attribute of its name is no property
  };
  /// `other` is for a property whose values the minifier does not read.
  enum class Syntax : std::uint8_t {
    other,
    paint,
    colour,
    number,
    length,
    lengths,
    reference,
    families,
    word
  };

  Name name;
  Reach reach;
  std::optional<Property> role;  ///< set if the cascade follows it
  Syntax syntax = Syntax::other;
  std::string_view initial;  ///< in its shortest spelling; empty if that depends on the context
  std::string_view
      words;  ///< valid besides that; with no `initial`, the first is that of a file by itself
};

/// How many of `respelled_properties` are inherited.
inline constexpr std::size_t inherited_count = 31;

/// The properties whose values the minifier reads. The inherited ones come first.
[[nodiscard]] std::span<const PropertyInfo> respelled_properties();

/// Null if it is not known. Attributes are named exactly so.
[[nodiscard]] const PropertyInfo* find_property(const Name& name);
/// The same for a name in CSS, which ignores case. Browsers honour WebKit's prefix.
[[nodiscard]] const PropertyInfo* find_css_property(const Name& name);

/// Null unless the property is one of `respelled_properties`.
[[nodiscard]] const PropertyInfo* find_respelled(const Name& name);

/// Whether a property of this name acts on text alone, but for what is measured in its font.
[[nodiscard]] bool is_text_property(const Name& name);

}  // namespace courbe::svg
