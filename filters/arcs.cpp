#include "courbe/approximate/arcs.hpp"

#include "filters.hpp"
#include "guards.hpp"

namespace courbe {
namespace {

struct ArcsSettings {
  bool only = false;
  double corner = 5;
};

Contour to_arcs(const Contour& contour, const ArcsSettings& options, Job& job) {
  if (options.only) {
    return convert_contour(contour, job, to_biarcs);
  }
  return reduce_contour(contour, job, [&](Run run, double tolerance) {
    return recover_arcs(run, tolerance, options.corner);
  });
}

Contour arcs_to_cubics(const Contour& contour, const NoOptions& /*options*/, Job& job) {
  return convert_contour(contour, job, each_segment([](const Segment& segment, double tolerance) {
                           const auto* arc = std::get_if<Arc>(&segment);
                           return arc != nullptr ? unarc(*arc, tolerance) : Conversion{{segment}};
                         }));
}

}  // namespace

Filter arcs_filter() {
  return FilterBuilder<ArcsSettings>("arcs", "Replace curves by circular arcs where they fit.")
      .approximates()
      .option("only", &ArcsSettings::only, "leave only lines and tangent-continuous circular arcs")
      .option("corner", &ArcsSettings::corner,
              "without only, a node that turns by more degrees stays", {0, 180})
      .for_each_contour(to_arcs);
}

Filter unarc_filter() {
  return FilterBuilder<>("unarc", "Replace arcs by cubics, as many as the tolerance needs.")
      .approximates()
      .for_each_contour(arcs_to_cubics);
}

}  // namespace courbe
