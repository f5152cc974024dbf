#pragma once

#include "courbe/mend/inspector.hpp"

// The repairs that move no point.
namespace courbe::mending {

void remove_duplicates(Inspector& inspector, WorkingCopy& copy);

void correct_directions(const Inspector& inspector, WorkingCopy& copy);

/// Starts each contour where the first master does, and runs it the same way.
void align_starts(const Inspector& inspector, WorkingCopy& copy);

/// Removes those that every master has. If a contour's masters are incompatible, and without theirs
/// would not be, each master loses its own.
void remove_zero_lengths(const Inspector& inspector, WorkingCopy& copy);

}  // namespace courbe::mending
