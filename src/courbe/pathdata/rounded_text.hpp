#pragma once

#include <string>
#include <string_view>

#include "courbe/pathdata/decimal.hpp"

namespace courbe {

/// The same commands, letter for letter, with each point on the grid. Absolute positions are
/// rounded, so relative steps do not drift. Requires data that is free of errors, and a grid that
/// holds its numbers.
[[nodiscard]] std::string round_commands(std::string_view data, Grid grid);

}  // namespace courbe
