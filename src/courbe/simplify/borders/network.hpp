#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "courbe/simplify/borders/twins.hpp"

namespace courbe::detail {

/// Contours cut wherever they meet or part, so that a run that several share can be simplified
/// once for all. A very long contour is cut too, so that threads can share it, and any
/// contour at the ends of a hairline.
struct Network {
  /// A part of one contour, which may wrap round its start.
  struct Stretch {
    std::uint32_t contour;
    std::uint32_t first, count;  ///< of the contour's segments
    std::uint32_t start, end;    ///< junctions; `no_index` for a closed contour that is not cut
    std::uint32_t border = no_index;
    bool reversed = false;  ///< against the border's first stretch
  };

  std::vector<Stretch> stretches;  ///< in the order of the contours, and along each
  /// The stretches of contour i are those from entry i to entry i + 1. One that shares nothing and
  /// is not long has none.
  std::vector<std::uint32_t> contour_stretches;
  std::vector<std::vector<std::uint32_t>> borders;  ///< the stretches that coincide
  std::size_t junction_count = 0;
};

/// See `find_twins` for which segments coincide.
[[nodiscard]] Network find_network(const SegmentRow& row, double tolerance);

}  // namespace courbe::detail
