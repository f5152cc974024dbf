#pragma once

#include <string_view>
#include <vector>

#include "courbe/svg/css/css.hpp"
#include "courbe/svg/xml/document.hpp"

namespace courbe::svg::passes {

/// What the passes need to know of the whole document. Each flag is false only where that is
/// proven: an element, a property or a unit that is not known sets all that it might bear on.
struct DocumentFacts {
  Sheet sheet;
  std::vector<bool> linked;         ///< for each node: it may be drawn or animated from elsewhere
  std::vector<bool> may_draw_text;  ///< for each node: it, or what inherits from it
  bool may_have_markers = false;
  bool may_have_filters = false;
  bool may_use_font_units = false;
  bool may_use_colour = false;     ///< the property `color`, through `currentColor` or by default
  bool may_hit_unpainted = false;  ///< `pointer-events` may give a use to a stroke or fill of none
  bool may_inherit_own = false;    ///< a property that is not inherited may be set to `inherit`
  bool may_set_geometry = false;   ///< by CSS or an animation
};

[[nodiscard]] DocumentFacts facts_of(const Document& document);

/// False if the value surely holds no length that depends on a font.
[[nodiscard]] bool may_depend_on_font(std::string_view value);

}  // namespace courbe::svg::passes
