#pragma once

#include "courbe/mend/inspector.hpp"

// Gives the parts of a glyph, in all masters, the order that most of them have. Each repair
// returns false, and changes nothing, if two orders are about as good.
namespace courbe::mending {

[[nodiscard]] bool order_contours(WorkingCopy& copy);

/// Sets the copy's `component_orders`.
[[nodiscard]] bool order_components(const Inspector& inspector, WorkingCopy& copy);

/// Whether the masters can be blended, and `check` would find no error in their order.
[[nodiscard]] bool is_order_plausible(const Inspector& inspector, const WorkingCopy& copy);

}  // namespace courbe::mending
