#pragma once

#include <optional>
#include <vector>

#include "courbe/simplify/prices.hpp"
#include "courbe/simplify/trace.hpp"

namespace courbe::detail {

struct Found {
  std::vector<Segment> segments;
  double deviation = 0;  ///< proven
  double slide = 0;  ///< the most that the length up to a node has changed, if that is to be kept
};

/// The segments that spell the piece in the fewest bytes found, within the demands. All is in grid
/// steps. Gives nothing if no way is found within the limit on work.
[[nodiscard]] std::optional<Found> search(const Piece& piece, const Demands& demands,
                                          const Prices& prices, const Tuning& tuning);

}  // namespace courbe::detail
