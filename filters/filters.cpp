#include "filters.hpp"

namespace courbe {

std::vector<Filter> standard_filters() {
  return {
      simplify_filter(),
      cubic_filter(),
      quadratic_filter(),
  };
}

}  // namespace courbe
