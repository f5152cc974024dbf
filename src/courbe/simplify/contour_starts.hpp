#pragma once

#include "courbe/geometry/path.hpp"
#include "courbe/pathdata/decimal.hpp"

namespace courbe::detail {

/// Starts each closed contour at the node where the path is spelled shortest. The segments stay as
/// they are. Requires a grid that holds the path. With `spells_out`, a few starts of each short
/// contour are priced by the writer, and not by an estimate.
void choose_starts(Path& path, Grid grid, bool spells_out);

}  // namespace courbe::detail
