#pragma once

#include <vector>

#include "courbe/mend/inspector.hpp"

// The repairs of whole contours. None moves an outline. Each takes the masters of one glyph.
namespace courbe::mending {

void remove_duplicates(Inspector& inspector, std::vector<Path>& masters);

/// Returns whether it has reversed any contour.
bool correct_directions(const Inspector& inspector, std::vector<Path>& masters);

/// Starts each contour where the first master does, and runs it the same way.
void align_starts(const Inspector& inspector, std::vector<Path>& masters);

}  // namespace courbe::mending
