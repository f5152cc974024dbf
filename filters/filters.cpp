#include "filters.hpp"

namespace courbe {

std::vector<Filter> standard_filters() {
  return {
      simplify_filter(), cubic_filter(),     quadratic_filter(), subdivide_filter(),
      merge_filter(),    fit_filter(),       arcs_filter(),      unarc_filter(),
      flatten_filter(),  transform_filter(), reverse_filter(),   extend_filter(),
      round_filter(),    blend_filter(),     connect_filter(),   harmonize_filter(),
      union_filter(),    subtract_filter(),  intersect_filter(), xor_filter(),
      offset_filter(),   unstroke_filter(),  weld_filter(),      clip_filter(),
      mend_filter(),
  };
}

}  // namespace courbe
