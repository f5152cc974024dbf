#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <vector>

#include "courbe/drawing/appearance.hpp"
#include "courbe/svg/css/cascade.hpp"
#include "courbe/svg/css/css.hpp"

namespace courbe::svg {

/// The values that an element has for the properties of paint, as they are spelled; empty for the
/// initial one.
struct Paints {
  std::array<std::string_view, property_count> values;
  bool varies = false;     ///< a condition or an animation may change its paint or its stroke
  bool is_styled = false;  ///< CSS sets one of its own paints or opacities
  /// What renderers take that ignore the stroke's value, as older ones do `oklch()`. The weakest
  /// is first, and all know it.
  std::vector<std::string_view> stroke_fallbacks;

  [[nodiscard]] std::string_view operator[](Property property) const {
    return values[static_cast<std::size_t>(property)];
  }
};

/// What an opacity lets through of an element, from 0 to 1; nothing if it is not understood.
[[nodiscard]] std::optional<double> read_opacity(std::string_view text);

/// Sets what the paints decide of an appearance. `whole` is what a length of 100% is.
void read_paints(const Paints& paints, std::optional<double> whole, Appearance& appearance);

/// The paints of an element with these settings, whose parent has `inherited`.
[[nodiscard]] Paints resolve(const Paints& inherited, std::span<const Setting> settings);

/// Whether a rule sets a paint or an opacity with `!important`.
[[nodiscard]] bool has_important_paint(const Sheet& sheet);

}  // namespace courbe::svg
