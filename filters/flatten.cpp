#include "courbe/approximate/flatten.hpp"

#include "filters.hpp"
#include "guards.hpp"

namespace courbe {
namespace {

struct FlattenSettings {
  bool uniform = false;
  std::optional<int> n;
};

Contour to_lines(const Contour& contour, const FlattenSettings& options, Job& job) {
  const auto one = [&](const Segment& segment, double tolerance) -> std::optional<Conversion> {
    if (options.n) {
      return flatten_evenly(segment, static_cast<std::size_t>(*options.n));
    }
    return options.uniform ? flatten_evenly_within(segment, tolerance)
                           : flatten(segment, tolerance);
  };
  return convert_contour(contour, job, each_segment(one));
}

}  // namespace

Filter flatten_filter() {
  return FilterBuilder<FlattenSettings>("flatten", "Replace curves by polylines, with few points.")
      .approximates()
      .option("uniform", &FlattenSettings::uniform, "take equal steps of t on each curve")
      .option("n", &FlattenSettings::n, "take this many equal steps, whatever the tolerance",
              {1, 10'000})
      .for_each_contour(to_lines);
}

}  // namespace courbe
