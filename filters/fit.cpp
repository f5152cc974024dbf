#include "courbe/approximate/refit.hpp"
#include "filters.hpp"
#include "guards.hpp"

namespace courbe {
namespace {

struct FitSettings {
  double corner = 35;
};

Contour fit_contour(const Contour& contour, const FitSettings& options, Job& job) {
  return reduce_contour(contour, job, [&](Run run, double tolerance) {
    const Conversion result = refit(run, contour.closed(), tolerance, options.corner);
    return result.segments.size() < run.size() ? result : Conversion{contour.segments()};
  });
}

}  // namespace

Filter fit_filter() {
  return FilterBuilder<FitSettings>("fit",
                                    "Refit polylines and dense curves with few smooth curves.")
      .approximates()
      .option("corner", &FitSettings::corner, "an abrupt turn of more degrees stays sharp",
              {0, 180})
      .for_each_contour(fit_contour);
}

}  // namespace courbe
