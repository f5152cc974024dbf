#pragma once

#include <optional>

#include "courbe/geometry/path.hpp"
#include "courbe/pathdata/decimal.hpp"
#include "courbe/preserve/constraints.hpp"

// Shortens the numbers of a path, and keeps its segments.
namespace courbe {

/// A path whose numbers have at most `decimals` decimals, with a proven bound on how far it moved.
struct Rewritten {
  Path path;
  int decimals = 0;
  double deviation = 0;

  /// Appends the contours of `more`.
  void add(Rewritten more);
};

/// The fewest decimals at which any point is within `tolerance` of one that can be written.
[[nodiscard]] int decimals_for(double tolerance);

/// The segment with its numbers on the grid. How far that moves it is not checked.
[[nodiscard]] Segment snapped(const Segment& segment, const Grid& grid);

/// A proven bound on how far `rounded`, which has one segment for each of the source's, lies from
/// that. Nothing if it does not meet the constraints.
[[nodiscard]] std::optional<double> prove_rounding(const Contour& source, const Contour& rounded,
                                                   const Constraints& constraints);

/// Rounds to the fewest decimals that meet the constraints; nothing if 15 digits do not.
[[nodiscard]] std::optional<Rewritten> round_contour(const Contour& contour,
                                                     const Constraints& constraints);

/// The same for each contour, but with 15 digits where the constraints cannot be met. The deviation
/// is never over the tolerance: if those digits are too few, the numbers are kept in full.
[[nodiscard]] Rewritten round_path(const Path& path, const Constraints& constraints);

/// Rounds to `decimals`, or to those of `default_grid` if they are fewer, however far the path
/// moves.
[[nodiscard]] Rewritten round_path(const Path& path, int decimals);

}  // namespace courbe
