#pragma once

#include "courbe/chain/filter_builder.hpp"

// One function for each file of this folder. `standard_filters` lists them.
namespace courbe {

[[nodiscard]] Filter simplify_filter();
[[nodiscard]] Filter cubic_filter();
[[nodiscard]] Filter quadratic_filter();

}  // namespace courbe
