#pragma once

#include <optional>

#include "courbe/simplify/search/byte_costs.hpp"
#include "courbe/simplify/search/span.hpp"

namespace courbe::detail {

/// Whether some circular arc between the span's own ends passes within `limit` of its samples.
[[nodiscard]] bool is_round(const Span& span, double limit);

/// Of the circular arcs over `ends` that fit the span and both aims, the one whose radius is
/// spelled shortest. The radius is a multiple of `step`.
[[nodiscard]] std::optional<Arc> cheapest_arc(const Span& span, const Line& ends, const Aim& start,
                                              const Aim& end, const ByteCosts& costs, double step);

}  // namespace courbe::detail
