#pragma once

#include <optional>
#include <string_view>

#include "courbe/geometry/box.hpp"

namespace courbe {

/// The plane in which a drawing is measured: an SVG file's root user units, or a font's units.
struct Page {
  Box view;                     ///< what a picture of the whole shows; empty if nothing says
  double size = 1;              ///< what a percentage is a share of
  double pixel = 1;             ///< the length of a CSS pixel
  double default_share = 5e-4;  ///< the tolerance where none is given, as a share of `size`
  bool y_up = false;            ///< as in fonts
  /// "mm", "cm" or "in" if the size is stated in that unit, as for a thing that is to be made.
  std::string_view physical_unit;
  /// Set if filters take `Distance::automatic()` where no tolerance is given: the most that it
  /// allows, in the page's units.
  std::optional<double> automatic_tolerance;
  bool has_real_size = false;  ///< the file states it in a unit of length, and not in pixels
  double dpi = 96;             ///< the pixels in an inch; only without a real size may it differ

  /// How much longer a length in `unit`, such as "mm", is on this page than CSS takes it to be.
  [[nodiscard]] double correction_for(std::string_view unit) const {
    return unit.empty() || unit == "px" ? 1 : dpi / 96;
  }
};

}  // namespace courbe
