#include "courbe/approximate/to_cubics.hpp"
#include "filters.hpp"
#include "guards.hpp"

namespace courbe {
namespace {

constexpr Range corner_range{0, 180};

struct CubicSettings {
  bool merge = true;
  double corner = 5;
};

Contour convert_to_cubic(const Contour& contour, const CubicSettings& options, Job& job) {
  // Markers sit on the nodes, and dashes slide if the length changes.
  const Keep& keep = job.outline().keep;
  const bool merges = options.merge && !keep.nodes && !keep.length;
  const auto cubics = to_cubics(contour.segments(), job.tolerance(),
                                merges ? std::optional(options.corner) : std::nullopt);
  if (!cubics) {
    job.warn(Warning::Code::partly_done,
             "a contour was kept, as an arc needs too many cubics; raise the tolerance");
    return contour;
  }
  if (cubics->segments.size() > contour.size()) {
    warn_of_markers(job);
  }
  job.moved_by(cubics->deviation);
  return {cubics->segments, contour.closure()};
}

}  // namespace

Filter cubic_filter() {
  return FilterBuilder<CubicSettings>("cubic", "Leave only lines and cubics, as few as possible.")
      .approximates()
      .option("merge", &CubicSettings::merge, "join quadratics; if false, each is elevated exactly")
      .option("corner", &CubicSettings::corner, "a node that turns by more degrees stays",
              corner_range)
      .for_each_contour(convert_to_cubic);
}

}  // namespace courbe
