#pragma once

#include <optional>

#include "courbe/simplify/effort.hpp"
#include "courbe/simplify/rounding.hpp"

namespace courbe::detail {

/// The shortest contour found that meets the demands. `cursor` is where the contour before it ends.
[[nodiscard]] std::optional<Rewritten> simplify_contour(const Contour& contour, Point cursor,
                                                        const Demands& demands,
                                                        const Tuning& tuning);

}  // namespace courbe::detail
