#pragma once

#include "courbe/chain/filter_builder.hpp"

// One function for each filter. `standard_filters` lists them.
namespace courbe {

[[nodiscard]] Filter simplify_filter();
[[nodiscard]] Filter cubic_filter();
[[nodiscard]] Filter quadratic_filter();
[[nodiscard]] Filter subdivide_filter();
[[nodiscard]] Filter merge_filter();
[[nodiscard]] Filter mend_filter();
[[nodiscard]] Filter fit_filter();
[[nodiscard]] Filter arcs_filter();
[[nodiscard]] Filter unarc_filter();
[[nodiscard]] Filter flatten_filter();
[[nodiscard]] Filter transform_filter();
[[nodiscard]] Filter reverse_filter();
[[nodiscard]] Filter extend_filter();
[[nodiscard]] Filter round_filter();
[[nodiscard]] Filter blend_filter();
[[nodiscard]] Filter connect_filter();
[[nodiscard]] Filter harmonize_filter();
[[nodiscard]] Filter union_filter();
[[nodiscard]] Filter subtract_filter();
[[nodiscard]] Filter intersect_filter();
[[nodiscard]] Filter xor_filter();
[[nodiscard]] Filter offset_filter();
[[nodiscard]] Filter unstroke_filter();
[[nodiscard]] Filter weld_filter();
[[nodiscard]] Filter clip_filter();

}  // namespace courbe
