#include "courbe/simplify/search/tuning.hpp"

namespace courbe::detail {

Tuning tuning_for(Effort effort) {
  if (effort == Effort::fast) {
    return {.curve_span = 1,
            .iterations = 1,
            .roundings = 3,
            .handle_share = 1.1,
            .quadratics = false,
            .thinning = 0.6};
  }
  if (effort == Effort::normal) {
    return {.spans = 3,
            .iterations = 6,
            .roundings = 6,
            .handle_share = 1.3,
            .caution = 0.85,
            .start_margin = 2.1,
            .least_smooth_length = 60,
            .small_cuts = 1,
            .thinning = 0.7};
  }
  return {.beam = 3,
          .margin = 3.5,
          .endpoints = 2,
          .side_endpoints = true,

          .spans = 8,
          .fits = 3,
          .roundings = 10,
          .curve_limit = 1.7,
          .handle_share = 0.85,
          .luck = 4,
          .nodes_between_proofs = 4,
          .risky_error = 1,
          .spells_out_starts = true,
          .cuts = 3,
          .small_cuts = 3,
          .curves_to_cuts = true,
          .thinning = 0.25};
}

}  // namespace courbe::detail
