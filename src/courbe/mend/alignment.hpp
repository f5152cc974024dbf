#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "courbe/geometry/path.hpp"

// Which nodes of two closed contours belong together, when each may have some that the other lacks.
namespace courbe::mending {

/// With more, the search would take seconds.
inline constexpr std::size_t max_aligned_nodes = 300;

struct Alignment {
  /// A node of the first contour and one of the second, by the rising number of the first. From one
  /// pair to the next, at least one of the contours has a single segment.
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  double cost = 0;
};

/// The best alignment, and then all that are about as good. None if the contours are too unlike, or
/// too long. They must run the same way.
[[nodiscard]] std::vector<Alignment> best_alignments(const Contour& first, const Contour& second);

/// If that many are found, there may be more.
inline constexpr std::size_t max_alignments = 64;

}  // namespace courbe::mending
