#pragma once

#include <string>

#include "courbe/geometry/box.hpp"

namespace courbe::api {

/// An SVG document as it is given to librsvg, and its page.
struct Paintable {
  /// What would be loaded from elsewhere, or needs a decoder that may be missing, is replaced by a
  /// rectangle whose colour stands for the address.
  std::string text;
  bool has_links = false;    ///< something was replaced so
  bool groups_fade = false;  ///< an element other than a shape has an opacity
  double font_size = 0;      ///< the largest that is stated, in user units; 0 if there is no text
  Box view;                  ///< in user units; empty if it states none
  Point size;                ///< in CSS pixels, with 0 for a side that is not stated
  std::string aspect;        ///< `preserveAspectRatio` in full; empty without a view box
};

/// Requires a result of `svg::self_contained`.
[[nodiscard]] Paintable paintable(const std::string& text);

}  // namespace courbe::api
