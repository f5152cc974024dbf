#pragma once

#include <string>
#include <vector>

#include "courbe/sources/design_space.hpp"
#include "courbe/sources/glyphs/plist.hpp"

namespace courbe::sources::glyphs {

/// What a Glyphs source says besides its glyphs.
struct FontInfo {
  /// Throws `Error` if it is damaged, or of a format that is not read.
  explicit FontInfo(Value font);

  struct Master {
    std::string id, name;
    std::vector<double> values;  ///< on each axis that the file declares
    Typeface typeface;
    std::uint32_t line = 0;
    std::size_t spaced_as = 0;  ///< the master whose advances it has; most often itself
  };

  int version = 2;
  double em = 0;
  double grid = 0;  ///< the step to which the editor rounds points; 0 for none
  std::vector<Master> masters;
  std::size_t default_master = 0;
  std::vector<std::string> glyph_order;
  DesignSpace space;  ///< without its sources
  /// For each axis of `space`, its number in the file. A build leaves out those that are not used.
  std::vector<std::size_t> kept_axes;

  /// The design values of a place that is given on the file's axes.
  [[nodiscard]] std::vector<double> design_of(const std::vector<double>& values) const;
};

}  // namespace courbe::sources::glyphs
