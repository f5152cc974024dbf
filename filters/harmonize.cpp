#include "courbe/smooth/harmonize.hpp"

#include <fmt/format.h>

#include "filters.hpp"
#include "guards.hpp"

namespace courbe {
namespace {

struct HarmonizeSettings {
  double kink = 10;
  bool insert = false;
};

Path harmonize_path(const Path& path, const HarmonizeSettings& options, Job& job) {
  Path result = path;
  std::size_t smooth = 0;
  std::size_t left = 0;
  for (Contour& contour : result) {
    if (contour.empty()) {
      continue;
    }
    contour = reduce_contour(contour, job, [&](Run run, double tolerance) {
      Harmonized found = harmonize(run, {.tolerance = tolerance,
                                         .kink = options.kink,
                                         .closed = contour.closed(),
                                         .keeps_start = job.outline().keep.length,
                                         .inserts = options.insert});
      smooth += found.smooth_nodes;
      left += found.nodes_left;
      return std::move(found.conversion);
    });
  }
  if (left > 0) {
    job.warn(Warning::Code::partly_done,
             fmt::format("{} of {} smooth nodes are not G2; raise the tolerance{}", left, smooth,
                         options.insert ? "" : ", or allow new nodes with harmonize:insert"));
  }
  return result;
}

}  // namespace

Filter harmonize_filter() {
  return FilterBuilder<HarmonizeSettings>("harmonize",
                                          "Make smooth nodes curvature-continuous; mend kinks.")
      .approximates()
      .option("kink", &HarmonizeSettings::kink, "a node that turns by no more degrees is smooth",
              {0, 45})
      .option("insert", &HarmonizeSettings::insert, "add nodes where moving them is not enough")
      .needs_curvature()
      .for_each_path(harmonize_path);
}

}  // namespace courbe
