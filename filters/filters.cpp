#include "filters.hpp"

namespace courbe {

std::vector<Filter> standard_filters() {
  return {
      simplify_filter(),
  };
}

}  // namespace courbe
