#pragma once

#include <optional>

#include "courbe/simplify/search/byte_costs.hpp"
#include "courbe/simplify/search/piece.hpp"
#include "courbe/simplify/search/sampled_piece.hpp"

namespace courbe::detail {

/// `simplify_piece`, with everything in grid steps.
[[nodiscard]] std::optional<SimplifiedPiece> search(const Piece& piece,
                                                    const Constraints& constraints,
                                                    const ByteCosts& costs, const Tuning& tuning);

}  // namespace courbe::detail
