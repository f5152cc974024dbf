#pragma once

#include <cstddef>
#include <optional>

#include "courbe/geometry/path.hpp"

namespace courbe {

struct ConnectOptions {
  std::optional<bool> close;  ///< by default, only a contour that was joined to no other is closed
  bool reverse = false;       ///< a contour may be turned round, if that makes its gap shorter
  double gap = infinity;      ///< wider gaps stay open
};

struct Connected {
  Path path;
  std::size_t gaps_left = 0;  ///< that only a curve with a loop or a cusp would bridge
  std::size_t g1_ends = 0;    ///< that have no curvature to match, as at a retracted handle
};

/// Bridges the gap from the end of each open contour to the start of the next with a G2
/// `transition`. Ends that already meet are joined as they are. Closed contours stay.
[[nodiscard]] Connected connect(const Path& path, const ConnectOptions& options);

}  // namespace courbe
