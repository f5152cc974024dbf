#pragma once

#include <cstddef>
#include <functional>
#include <optional>

#include "courbe/simplify/form/runs.hpp"

namespace courbe::detail {

/// Simplifies pieces on all threads, so that circles stay circles, what is symmetric stays so, and
/// pieces that are equal or each other's mirror images stay so.
///
/// `task_of` makes a piece when it is needed, so that they are not all in memory at once. `take` is
/// called once for each, with nothing if no result is found.
void simplify_pieces(std::size_t count, const std::function<PieceTask(std::size_t)>& task_of,
                     const Tuning& tuning,
                     const std::function<void(std::size_t, std::optional<SimplifiedPiece>)>& take);

}  // namespace courbe::detail
