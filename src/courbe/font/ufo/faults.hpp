#pragma once

#include <vector>

#include "courbe/font/ufo/project.hpp"

namespace courbe::font::ufo {

/// The faults of a source that are no one glyph's.
[[nodiscard]] std::vector<FamilyFault> find_faults(const Project& project);

}  // namespace courbe::font::ufo
