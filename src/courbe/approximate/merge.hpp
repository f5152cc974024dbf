#pragma once

#include "courbe/approximate/conversion.hpp"
#include "courbe/geometry/deviation.hpp"

namespace courbe {

/// Joins neighbours into one segment where that is within `tolerance`. Parts of one segment are
/// joined first, so this undoes a subdivision. Lines give a line, arcs an arc, and quadratics with
/// or without lines a quadratic; any other mix gives a cubic with the same end directions. Nodes
/// that turn by more than `corner` degrees stay.
[[nodiscard]] Conversion merge_segments(Run run, double tolerance, double corner);

}  // namespace courbe
