#pragma once

#include <string>

#include "courbe/drawing/drawing.hpp"
#include "courbe/region/region.hpp"

namespace courbe {

/// Combines each other outline with the one of that name, which is called the tool, and drops that.
void combine_with(Drawing& drawing, Operation operation, const std::string& name, double tolerance);

}  // namespace courbe
