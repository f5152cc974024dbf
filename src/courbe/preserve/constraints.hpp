#pragma once

#include <span>
#include <vector>

#include "courbe/drawing/drawing.hpp"
#include "courbe/preserve/stroke_guard.hpp"

namespace courbe {

/// What a rewritten path must satisfy, in the path's own units.
struct Constraints {
  double tolerance = 0;
  std::vector<StrokeGuard> guards;
  bool filled = true;
  bool keeps_nodes = false;
  bool keeps_length = false;
  bool keeps_start = false;  ///< of a closed contour; it is set with `keeps_length` too
  bool keeps_bounds = false;
  bool keeps_implied = false;  ///< rounding leaves implied nodes half-way between their handles
  bool only_points = false;    ///< it is written as a list of absolute points
  /// With `keeps_length`: the number of contours whose changes of length add up.
  std::size_t summed_contours = 1;
  double float_step = 0;  ///< see `SinglePrecisionPlan::step`

  /// How much the length up to a node of a contour may change, if its curve has moved so far.
  [[nodiscard]] double slide_limit(double moved) const {
    return summed_contours > 1 ? tolerance / static_cast<double>(2 * summed_contours)
                               : tolerance - moved;
  }

  /// Segments and handles shorter than this have no direction that a renderer would use.
  [[nodiscard]] double negligible() const { return keeps_nodes ? 0 : tolerance / 256; }

  [[nodiscard]] bool allows(const Joint& source, const Joint& result, double share = 1) const;

  void add(const StrokeGuard& guard);

  /// The same constraints with every tolerance divided by `factor`.
  [[nodiscard]] Constraints tightened(double factor) const;
  /// The same constraints on a path that is `factor` times as large.
  [[nodiscard]] Constraints scaled(double factor) const;
};

[[nodiscard]] Constraints constraints_of(const Outline& outline, double page_tolerance);

/// The joint at the start of each segment, and at the end of the last. Directions come from the
/// nearest segment that has one.
[[nodiscard]] std::vector<Joint> joints_of(std::span<const Segment> segments, bool closed,
                                           double negligible);

/// Whether a filled speck or sliver, which may be thinner than the tolerance, keeps its direction
/// and is neither lost nor swollen.
[[nodiscard]] bool keeps_ink(const Contour& source, const Contour& result, double tolerance);

/// A tolerance at which a contour is likely to keep its ink, however small it is. Infinite if it
/// has none.
[[nodiscard]] double tolerance_for_ink(const Contour& contour);

/// Whether the box's sides keep their lengths closely enough to scale paint by.
[[nodiscard]] bool keeps_proportions(const Box& source, const Box& result);

}  // namespace courbe
