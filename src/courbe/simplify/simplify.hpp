#pragma once

#include <cstdint>

#include "courbe/drawing/drawing.hpp"

namespace courbe {

/// How long to search for a shorter path. The promise is the same at every level.
enum class Effort : std::uint8_t { fast, normal, best };

/// Rewrites each outline in as few bytes of path data as can be found.
///
/// Accuracy: proven. At every placement, and for the numbers as they will be written, each contour
/// is within `tolerance`, in page units, of the one it replaces: see `deviation`. What
/// `Outline::keep` asks for is kept. An outline stays as it is if nothing shorter can be proven.
void simplify(Drawing& drawing, double tolerance, Effort effort = Effort::normal);

/// The same, but an outline that is simplified already stays as it is, unless the tolerance is
/// several times its `simplified_for`.
void simplify_once(Drawing& drawing, double tolerance, Effort effort = Effort::normal);

}  // namespace courbe
