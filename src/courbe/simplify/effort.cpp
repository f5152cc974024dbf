#include "courbe/simplify/effort.hpp"

namespace courbe::detail {

Tuning tuning_for(Effort effort) {
  switch (effort) {
    case Effort::fast: return {1, 0, 1, 1, 2, 3, 0, 0.6, false};
    case Effort::best: return {8, 4, 8, 4, 5, 8, 1, 0.1, true};
    default: return {3, 2, 3, 2, 3, 5, 0, 0.3, true};
  }
}

}  // namespace courbe::detail
