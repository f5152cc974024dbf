#include "courbe/simplify/search/tuning.hpp"

namespace courbe::detail {

Tuning tuning_for(Effort effort) {
  if (effort == Effort::fast) {
    return {.curve_span = 1, .iterations = 2, .quadratics = false, .thinning = 0.6};
  }
  if (effort == Effort::normal) {
    return {.spans = 2, .roundings = 3, .small_cuts = 1, .thinning = 0.5};
  }
  return {.beam = 4,
          .margin = 1.5,
          .endpoints = 3,
          .side_endpoints = true,
          .starts = 3,
          .spans = 6,
          .fits = 3,
          .roundings = 5,
          .cuts = 3,
          .small_cuts = 1,
          .thinning = 0.1};
}

}  // namespace courbe::detail
