#pragma once

#include <optional>

#include "courbe/simplify/form/runs.hpp"

// A result that was mirrored or copied is within the tolerance, but no search has held it to the
// other rules of the piece that is to have it.
namespace courbe::detail {

/// Of the tolerance: what a loop that keeps its start leaves for `restart`.
inline constexpr double restart_share = 0.03;

/// Has a loop start within the tolerance of `start`, with a new node if it has none there. False if
/// that would take it past the tolerance.
[[nodiscard]] bool restart(SimplifiedPiece& loop, Point start, double tolerance);

/// The result, from the piece's own start if that is to be kept. Nothing if it breaks a rule.
[[nodiscard]] std::optional<SimplifiedPiece> adopted(SimplifiedPiece result, const PieceTask& task);

}  // namespace courbe::detail
