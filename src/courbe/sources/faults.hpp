#pragma once

#include <vector>

#include "courbe/sources/project.hpp"

namespace courbe::sources {

/// The faults of a source that are no one glyph's.
[[nodiscard]] std::vector<FamilyFault> find_faults(const Project& project);

}  // namespace courbe::sources
