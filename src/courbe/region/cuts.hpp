#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "courbe/geometry/path.hpp"

// Contours as lines that a cutter follows. All require finite paths.
namespace courbe {

/// For each contour, the first earlier one that draws the same line to within `reach`, whatever
/// their nodes, starts and directions. The distance is taken at a few points of each segment.
[[nodiscard]] std::vector<std::optional<std::size_t>> find_repeats(const Path& path, double reach);

/// For each contour, 0 if no other that ends at its start lies all round it, or else one more than
/// the deepest that does. So two that cross or coincide count once.
[[nodiscard]] std::vector<std::size_t> nesting_depths(const Path& path);

/// Whether all of it lies on one straight line, so that filling it paints nothing.
[[nodiscard]] bool is_straight(const Contour& contour);

struct WeldOptions {
  double gap = 0;        ///< ends that are no farther apart are joined
  double tolerance = 0;  ///< how far an end may move, and how near lines are that count as one
  bool opens = false;    ///< a closed contour too loses what another draws of it
};

struct Welded {
  Contour contour;
  std::size_t source = 0;  ///< the first of the given contours that it is made of
  double moved = 0;        ///< a bound on how far its ends have been moved
};

/// Drops what is drawn twice, and joins open contours whose ends meet, the nearest first. A gap
/// that is wider than the tolerance is bridged by a line. The results are in the order of their
/// sources.
[[nodiscard]] std::vector<Welded> weld(const Path& path, const WeldOptions& options);

namespace detail {

/// The parts of the contours that no other draws first. Closed contours count as drawn first.
[[nodiscard]] std::vector<Welded> without_retraced(const Path& path, const WeldOptions& options);

}  // namespace detail
}  // namespace courbe
