#include <cstdint>

#include "courbe/approximate/subdivide.hpp"
#include "filters.hpp"

namespace courbe {
namespace {

enum class Ends : std::uint8_t { both, start, end };

struct ExtendSettings {
  double by = 0.25;
  std::optional<Distance> length;
  Ends at = Ends::both;
};

Contour extend_end(const Contour& contour, double share, const ExtendSettings& options,
                   const Job& job) {
  std::vector<Segment> segments = contour.segments();
  while (segments.size() > 1 && bounds(segments.back()).longer_side() == 0) {
    segments.pop_back();
  }
  const std::vector<Segment> longer =
      options.length ? extended_by_length(segments.back(), job.length(*options.length))
                     : extended(segments.back(), share);
  segments.pop_back();
  segments.insert(segments.end(), longer.begin(), longer.end());
  return {segments, Closure::open};
}

Contour extend_contour(const Contour& contour, const ExtendSettings& options, Job& job) {
  if (contour.closed()) {
    return contour;
  }
  Contour result =
      options.at == Ends::start ? contour : extend_end(contour, options.by, options, job);
  if (options.at == Ends::end) {
    return result;
  }
  // A lone segment has just grown, and the share is one of its old range.
  const bool grew = result.size() == 1 && options.at == Ends::both;
  const double share = grew ? options.by / (1 + options.by) : options.by;
  return reversed(extend_end(reversed(result), share, options, job));
}

}  // namespace

Filter extend_filter() {
  return FilterBuilder<ExtendSettings>("extend", "Carry open contours on past their ends.")
      .option("by", &ExtendSettings::by, "a share of the end segment's range of t", {0, 1000})
      .option("length", &ExtendSettings::length, "a distance, instead")
      .choice("at", &ExtendSettings::at, {"both", "start", "end"}, "both, start or end")
      .reshapes()
      .for_each_contour(extend_contour);
}

}  // namespace courbe
