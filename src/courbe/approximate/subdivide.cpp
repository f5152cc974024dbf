#include "courbe/approximate/subdivide.hpp"

#include "courbe/geometry/deviation.hpp"
#include "courbe/geometry/length.hpp"

namespace courbe {
namespace {

bool stops_at_end(const Segment& segment) {
  return !(norm(derivative_at(segment, 1)) > 1e-9 * bounds(segment).longer_side());
}

/// The largest parameter to which a segment may be carried.
double farthest_parameter(const Segment& segment) {
  const auto* arc = std::get_if<Arc>(&segment);
  return arc != nullptr ? std::max(1.0, to_radians(350) / frame(*arc).angle) : infinity;
}

}  // namespace

Conversion subdivide(const Segment& segment, std::vector<double> cuts) {
  constexpr double least_part = 1e-9;
  std::ranges::sort(cuts);
  Conversion parts;
  double from = 0;
  for (const double t : cuts) {
    if (t > from + least_part && t < 1 - least_part) {
      parts.segments.push_back(part(segment, from, t));
      from = t;
    }
  }
  parts.segments.push_back(from == 0 ? segment : part(segment, from, 1));
  if (from > 0 && std::holds_alternative<Arc>(segment)) {
    parts.deviation = deviation(run_of(segment), parts.segments).bound;
  }
  return parts;
}

std::vector<double> equal_length_cuts(const Segment& segment, std::size_t count) {
  const double step = length(segment) / static_cast<double>(count);
  std::vector<double> cuts;
  for (std::size_t i = 1; i < count; ++i) {
    cuts.push_back(parameter_at_length(segment, static_cast<double>(i) * step));
  }
  return cuts;
}

std::vector<Segment> extended(const Segment& segment, double share) {
  if (share > 0 && stops_at_end(segment)) {
    return extended_by_length(segment, share * length(segment));
  }
  return {part(segment, 0, std::min(1 + share, farthest_parameter(segment)))};
}

std::vector<Segment> extended_by_length(const Segment& segment, double distance) {
  constexpr double max_parameter = 1e12;
  const double own = length(segment);
  if (own == 0 || distance == 0) {
    return {segment};
  }
  if (stops_at_end(segment)) {
    const Point end = end_point(segment);
    return {segment, Line{end, end + distance * end_tangent(segment, 1e-9 * own)}};
  }
  const double limit = std::min(farthest_parameter(segment), max_parameter);
  double far = std::min(2.0, limit);
  while (far < limit && length(part(segment, 0, far)) < own + distance) {
    far = std::min(2 * far, limit);
  }
  return {part(segment, 0, far * parameter_at_length(part(segment, 0, far), own + distance))};
}

}  // namespace courbe
