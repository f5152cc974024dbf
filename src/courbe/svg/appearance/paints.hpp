#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <vector>

#include "courbe/drawing/appearance.hpp"
#include "courbe/svg/css/cascade.hpp"
#include "courbe/svg/css/css.hpp"

namespace courbe::svg {

/// The properties of paint. Those before `opacity` are inherited.
enum class PaintProperty : std::uint8_t {
  fill,
  stroke,
  stroke_width,
  dash_array,
  dash_offset,
  fill_opacity,
  stroke_opacity,
  colour,
  paint_order,
  clip_rule,
  opacity,
  blend_mode,
};

/// The values that an element has, as they are spelled; empty for the initial one.
struct Paints {
  std::array<std::string_view, static_cast<std::size_t>(PaintProperty::blend_mode) + 1> values;
  bool varies = false;     ///< a condition or an animation may change its paint or its stroke
  bool is_styled = false;  ///< CSS sets one of its own paints or opacities
  /// What renderers take that ignore the stroke's value, as older ones do `oklch()`. The weakest
  /// is first, and all know it.
  std::vector<std::string_view> stroke_fallbacks;

  [[nodiscard]] std::string_view operator[](PaintProperty property) const {
    return values[static_cast<std::size_t>(property)];
  }
};

/// What an opacity lets through of an element, from 0 to 1; nothing if it is not understood.
[[nodiscard]] std::optional<double> read_opacity(std::string_view text);

/// Sets what the paints decide of an appearance. `whole` is what a length of 100% is.
void read_paints(const Paints& paints, std::optional<double> whole, Appearance& appearance);

/// Adds to a `Cascade`, which knows what bears on geometry, the rest of how an element is painted.
class PaintCascade {
 public:
  PaintCascade(const Document& document, const Sheet& sheet, const Cascade& cascade);

  /// For an element whose parent has `inherited`.
  [[nodiscard]] Paints resolve(NodeId id, const Paints& inherited);

  /// Whether a rule sets a paint or an opacity with `!important`.
  [[nodiscard]] bool has_important() const { return has_important_; }

 private:
  const Document& document_;
  const Cascade& cascade_;
  RuleIndex rules_;  ///< those that set what the cascade leaves out
  bool has_important_ = false;
  bool has_keyframes_ = false;  ///< of such a property
};

}  // namespace courbe::svg
