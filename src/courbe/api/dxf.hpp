#pragma once

#include <string>

#include "courbe/api/rewrite.hpp"

namespace courbe::api {

/// Of a tolerance that the user gives, what writing DXF takes at the least.
inline constexpr double least_dxf_share = 0.25;

/// The drawing that `chain` has run on, as DXF. It may use what the filters have left of the
/// chain's tolerance, and a quarter of it at least; if the chain has none, 0.01 mm. Adds its
/// deviation and its warnings to `result`.
[[nodiscard]] std::string encode_dxf(const Drawing& drawing, const Chain& chain,
                                     RewriteResult& result);

}  // namespace courbe::api
