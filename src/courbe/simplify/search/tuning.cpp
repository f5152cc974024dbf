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
    return {.spans = 3, .roundings = 10, .handle_share = 1.07, .small_cuts = 1, .thinning = 0.6};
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
          .spells_out_starts = true,
          .cuts = 3,
          .small_cuts = 3,
          .thinning = 0.25};
}

}  // namespace courbe::detail
