#include "courbe/approximate/to_quadratics.hpp"
#include "filters.hpp"
#include "guards.hpp"

namespace courbe {
namespace {

void convert_to_quadratic(const Segment& segment, const NoOptions& /*options*/, Job& job,
                          std::vector<Segment>& out) {
  const auto spline = to_quadratics(segment, job.tolerance());
  if (!spline) {
    job.warn("a curve was kept, as it needs too many quadratics; raise the tolerance");
    out.push_back(segment);
    return;
  }
  if (spline->segments.size() > 1) {
    warn_of_markers(job);
  }
  job.moved_by(spline->deviation);
  out.insert(out.end(), spline->segments.begin(), spline->segments.end());
}

}  // namespace

Filter quadratic_filter() {
  return FilterBuilder<>("quadratic", "Leave only lines and quadratics, as few as possible.")
      .approximates()
      .for_each_segment(convert_to_quadratic);
}

}  // namespace courbe
