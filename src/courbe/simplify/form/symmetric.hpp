#pragma once

#include <optional>

#include "courbe/simplify/form/fold.hpp"

namespace courbe::detail {

/// A result that is exactly a circle if the piece was drawn as one, and else exactly as symmetric
/// as the piece. Nothing if it is neither, or if no such result is found. A loop may have any
/// start, and the result is still to be `adopted`.
[[nodiscard]] std::optional<SimplifiedPiece> simplify_symmetric(const PieceTask& task,
                                                                const Summary& summary,
                                                                const Tuning& tuning);

}  // namespace courbe::detail
