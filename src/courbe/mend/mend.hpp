#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "courbe/drawing/drawing.hpp"
#include "courbe/support/warning.hpp"

// Repairs the faults that `check` finds and that have one right repair.
namespace courbe {

/// The defaults are the repairs that keep the shape. The others act only on warnings; in SVG, where
/// their checks give none, on what would be a warning in a font.
struct Repairs {
  bool direction = true;
  bool extrema = false;
  bool duplicates = true;
  bool zero_length = true;
  bool flat = false;
  bool collinear = false;
  bool near_axis = false;
  bool kinks = false;
  bool start_points = true;
  bool order = true;
  bool nodes = true;
};

struct Mended {
  std::vector<Path> masters;
  double deviation = 0;  ///< a proven bound for each master, and half-way between any two
  int decimals = 0;      ///< the most that a new number has
  /// For each master, the numbers that its parts had; empty if they keep their order.
  std::vector<std::vector<std::size_t>> contour_orders, component_orders;
  std::vector<Warning> warnings;
  /// For each master. One with a record must be written again, even if its path is the same.
  std::vector<std::vector<RepairRecord>> records;
};

/// Mends outlines of `drawing` that are the masters of one glyph, the default first, or one
/// outline. `tolerance` is in their own units. Masters that were compatible stay so, none gains an
/// error, and the result needs no further repair that could be made.
[[nodiscard]] Mended mend(const Drawing& drawing, std::span<const Outline* const> masters,
                          const Repairs& repairs, double tolerance);

}  // namespace courbe
