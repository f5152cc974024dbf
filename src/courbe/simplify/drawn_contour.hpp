#pragma once

#include <optional>

#include "courbe/preserve/rounding.hpp"

namespace courbe::detail {

/// The source with the segments that it has, if that is shorter than `found`. The search moves
/// nodes to a grid of its own, and can lose to a contour that was drawn on round numbers.
[[nodiscard]] std::optional<Rewritten> shorter_as_drawn(const Contour& source,
                                                        const Rewritten& found,
                                                        const Constraints& constraints);

}  // namespace courbe::detail
