#pragma once

#include <optional>

#include "courbe/simplify/piece.hpp"
#include "courbe/simplify/prices.hpp"
#include "courbe/simplify/trace.hpp"

namespace courbe::detail {

/// `simplify_piece`, with everything in grid steps.
[[nodiscard]] std::optional<Found> search(const Piece& piece, const Demands& demands,
                                          const Prices& prices, const Tuning& tuning);

}  // namespace courbe::detail
