#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "courbe/drawing/drawing.hpp"

// Repairs the faults that `check` finds and that have one right repair.
namespace courbe {

struct Repairs {
  bool direction = true;
  bool extrema = true;
  bool duplicates = true;
  bool zero_length = true;
  bool flat = true;
  bool collinear = true;
  bool near_axis = true;
  bool kinks = true;
  bool start_points = true;
};

struct Mended {
  std::vector<Path> masters;
  double deviation = 0;  ///< a proven bound for each master, and half-way between any two
  int decimals = 0;      ///< the most that a new number has
  std::vector<std::string> warnings;
};

/// Mends outlines of `drawing` that are the masters of one glyph, the default first, or one
/// outline. `tolerance` is in their own units. Masters that were compatible stay so, and none gains
/// an error.
[[nodiscard]] Mended mend(const Drawing& drawing, std::span<const Outline* const> masters,
                          const Repairs& repairs, double tolerance);

}  // namespace courbe
