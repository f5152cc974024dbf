#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "courbe/drawing/drawing.hpp"

namespace courbe {

/// Changes the masters of one glyph together, and returns its warnings.
using MastersChange = std::function<std::vector<Warning>(std::span<Outline* const>)>;

/// Whether the drawing is of a font source that is being filtered.
[[nodiscard]] bool has_master_sets(const Drawing& drawing);

/// Applies `change` to the masters of each glyph, on all threads. It must see to their blends.
void change_masters(Drawing& drawing, const MastersChange& change);

}  // namespace courbe
