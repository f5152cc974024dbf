#pragma once

#include <functional>
#include <string>

#include "courbe/api/rewrite.hpp"

// The three steps to DXF, in their order.
namespace courbe::api {

/// The drawing with an outline for each copy that is seen, so that filters take each by itself.
[[nodiscard]] Drawing drawn_for_dxf(Drawing drawing, const Chain& chain);

/// Runs the chain by calling `apply`, so that writing DXF still has its part of `tolerance`, the
/// widest of the chain.
void apply_before_dxf(Drawing& drawing, const Chain& chain, double tolerance,
                      const std::function<void(Drawing&)>& apply);

/// The drawing as DXF, within what the filters have left of the tolerance; if the chain states
/// none, within 0.01 mm at the most. Adds its deviation and its warnings to `result`.
[[nodiscard]] std::string encode_dxf(const Drawing& drawing, const Chain& chain,
                                     RewriteResult& result);

}  // namespace courbe::api
