#pragma once

#include <cstdint>
#include <limits>

namespace courbe {

enum class LineJoin : std::uint8_t { miter, round, bevel };
enum class LineCap : std::uint8_t { butt, round, square };

/// How a path is stroked. The defaults are SVG's.
struct Stroke {
  double width = 1;  ///< in the path's units, or in the page's if `non_scaling`
  LineJoin join = LineJoin::miter;
  LineCap cap = LineCap::butt;
  double miter_limit = 4;
  bool dashed = false;
  bool non_scaling = false;
  /// How far the dashes may slide along the path before a join or a cap appears or vanishes.
  double dash_clearance = std::numeric_limits<double>::infinity();

  friend constexpr bool operator==(const Stroke&, const Stroke&) = default;
};

}  // namespace courbe
