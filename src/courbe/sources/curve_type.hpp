#pragma once

#include <span>
#include <string>

#include "courbe/sources/project.hpp"

namespace courbe::sources {

/// Brings the mark and the direction of a source into line with its curves, after a filter. `parts`
/// are the source and its colour layers. Returns a warning, or an empty text.
[[nodiscard]] std::string settle_curve_type(std::span<Project* const> parts, bool wants_truetype);

}  // namespace courbe::sources
