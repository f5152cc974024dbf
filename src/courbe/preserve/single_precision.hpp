#pragma once

#include "courbe/drawing/drawing.hpp"
#include "courbe/preserve/constraints.hpp"

// Browsers read path data into floats of 24 bits, and add relative steps in them. The bound is
// proven for exact numbers, so a part of the tolerance is set aside for that error, and the writer
// keeps the error within it.
namespace courbe {

struct SinglePrecisionPlan {
  std::optional<SinglePrecision> writing;  ///< nothing for a glyph
  /// The gap between floats at the outline's largest coordinate; 0 if it is not taken into account.
  double step = 0;
  double reserve = 0;  ///< how far reading may move the outline, in its own units
  /// False if floats are too coarse for the tolerance. Nothing is set aside then.
  bool is_possible = true;

  /// The constraints with `reserve` taken from their tolerance.
  [[nodiscard]] Constraints applied_to(Constraints constraints) const;
};

[[nodiscard]] SinglePrecisionPlan plan_single_precision(const Outline& outline,
                                                        double page_tolerance);

/// How much farther than its ends an arc may move when they are read into floats with this `step`.
/// That is much for nearly half an ellipse, or nearly a whole one. It is 0 for other segments.
[[nodiscard]] double arc_sensitivity(const Segment& segment, double step);

}  // namespace courbe
