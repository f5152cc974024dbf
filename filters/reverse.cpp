#include "filters.hpp"

namespace courbe {
namespace {

Contour reverse_contour(const Contour& contour, const NoOptions& /*options*/, Job& job) {
  if (job.outline().keep.nodes || job.outline().keep.length) {
    job.warn(Warning::Code::side_effect,
             "the markers, dashes or text along it now run the other way");
  }
  return reversed(contour);
}

}  // namespace

Filter reverse_filter() {
  return FilterBuilder<>("reverse", "Run each contour the other way.")
      .for_each_contour(reverse_contour);
}

}  // namespace courbe
