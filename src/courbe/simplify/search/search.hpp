#pragma once

#include <optional>

#include "courbe/simplify/search/piece.hpp"
#include "courbe/simplify/search/prices.hpp"
#include "courbe/simplify/search/trace.hpp"

namespace courbe::detail {

/// `simplify_piece`, with everything in grid steps.
[[nodiscard]] std::optional<Found> search(const Piece& piece, const Demands& demands,
                                          const Prices& prices, const Tuning& tuning);

}  // namespace courbe::detail
