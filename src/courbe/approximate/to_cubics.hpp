#pragma once

#include <optional>

#include "courbe/approximate/conversion.hpp"
#include "courbe/geometry/deviation.hpp"

namespace courbe {

/// Leaves only lines and cubics, within `tolerance`. Those that `run` has already stay as they are.
///
/// Each run of quadratics becomes the fewest cubics found that end at its nodes, in its directions
/// there. A node stays if it is an extremum in x or y, or if the run turns there by more than
/// `corner` degrees; with no `corner`, all stay. A quadratic on its own is elevated exactly.
///
/// Returns nothing if an arc would need too many cubics.
[[nodiscard]] std::optional<Conversion> to_cubics(Run run, double tolerance,
                                                  std::optional<double> corner);

}  // namespace courbe
