#include "courbe/approximate/merge.hpp"

#include "filters.hpp"
#include "guards.hpp"

namespace courbe {
namespace {

struct MergeSettings {
  double corner = 30;
};

Contour merge_contour(const Contour& contour, const MergeSettings& options, Job& job) {
  return reduce_contour(contour, job, [&](Run run, double tolerance) {
    return merge_segments(run, tolerance, options.corner);
  });
}

}  // namespace

Filter merge_filter() {
  return FilterBuilder<MergeSettings>("merge",
                                      "Join neighbouring segments where the tolerance allows.")
      .approximates()
      .option("corner", &MergeSettings::corner, "a node that turns by more degrees stays", {0, 180})
      .for_each_contour(merge_contour);
}

}  // namespace courbe
