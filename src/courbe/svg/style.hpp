#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "courbe/drawing/drawing.hpp"
#include "courbe/svg/document.hpp"

namespace courbe::svg {

/// The value that an element gives a property, in `style` or else as an attribute.
[[nodiscard]] std::optional<std::string_view> property(const Element& element,
                                                       std::string_view name);

/// The inherited properties that bear on geometry.
struct Style {
  bool filled = true;
  FillRule fill_rule = FillRule::nonzero;
  bool stroked = false;
  Stroke stroke;
  std::optional<std::string> unknown;  ///< why what lies below must be left alone

  /// `diagonal` is what a percentage of the stroke's width refers to.
  void inherit_into(const Element& element, double diagonal);
};

}  // namespace courbe::svg
