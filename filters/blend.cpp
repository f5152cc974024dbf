#include "courbe/smooth/blend.hpp"

#include "filters.hpp"
#include "guards.hpp"

namespace courbe {
namespace {

struct BlendSettings {
  Distance size{0.05, Distance::Unit::share};
  double corner = 1;
};

Contour blend_contour(const Contour& contour, const BlendSettings& options, Job& job) {
  Blended result = blend(contour, job.length(options.size), options.corner);
  if (result.corners_left > 0) {
    job.warn(Warning::Code::partly_done, "a corner was kept, as its sides fold back on each other");
  }
  if (result.contour != contour) {
    warn_of_markers(job);
  }
  return std::move(result.contour);
}

}  // namespace

Filter blend_filter() {
  return FilterBuilder<BlendSettings>("blend",
                                      "Replace corners by curvature-continuous transitions.")
      .option("size", &BlendSettings::size, "how far from a corner its transition starts and ends")
      .option("corner", &BlendSettings::corner, "a node that turns by more degrees is a corner",
              {0, 180})
      .needs_curvature()
      .reshapes()
      .for_each_contour(blend_contour);
}

}  // namespace courbe
