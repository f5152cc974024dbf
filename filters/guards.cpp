#include "guards.hpp"

#include "courbe/geometry/length.hpp"
#include "courbe/preserve/constraints.hpp"

namespace courbe {
namespace {

/// A dot that is hardly larger than the tolerance must still look like itself.
double tolerance_for(const Contour& contour, const Job& job) {
  return std::clamp(bounds(contour).longer_side() / 16, job.tolerance() / 64, job.tolerance());
}

/// Whether dashes or text along the contour would move by more than its part of the tolerance.
bool slides_too_far(const Contour& source, const Contour& result, const Job& job) {
  const Outline& outline = job.outline();
  const auto contours = static_cast<double>(outline.keep.whole_length ? outline.path.size() : 1);
  return contours * std::abs(length(result) - length(source)) > job.tolerance();
}

}  // namespace

void warn_of_markers(Job& job) {
  if (job.outline().keep.nodes) {
    job.warn(Warning::Code::side_effect, "its nodes changed, and its markers with them");
  }
}

Contour convert_contour(const Contour& contour, Job& job, const Approximation& approximate) {
  const auto result = approximate(contour.segments(), tolerance_for(contour, job));
  if (!result) {
    job.warn(Warning::Code::partly_done,
             "a contour was kept, as it needs too many pieces; raise the tolerance");
    return contour;
  }
  if (result->segments.size() != contour.size()) {
    warn_of_markers(job);
  }
  Contour converted(result->segments, contour.closure());
  if (job.outline().keep.length && slides_too_far(contour, converted, job)) {
    job.warn(Warning::Code::side_effect,
             "its length changed, so dashes or text along it slide by more than the tolerance");
  }
  job.moved_by(result->deviation);
  return converted;
}

Contour reduce_contour(const Contour& contour, Job& job, const Approximation& approximate) {
  const Conversion result = approximate(contour.segments(), tolerance_for(contour, job)).value();
  Contour reduced(result.segments, contour.closure());
  const Constraints constraints = constraints_of(job.outline(), job.page_tolerance());
  if (reduced == contour ||
      (constraints.filled && contour.closed() && !keeps_ink(contour, reduced, job.tolerance()))) {
    return contour;
  }
  if (constraints.keeps_nodes) {
    job.warn(Warning::Code::left_alone, "left alone: markers sit on its nodes");
  } else if (constraints.keeps_length && slides_too_far(contour, reduced, job)) {
    job.warn(Warning::Code::partly_done,
             "a contour was kept, as dashes or text along it would slide");
  } else if (constraints.keeps_bounds && !keeps_proportions(bounds(contour), bounds(reduced))) {
    job.warn(Warning::Code::partly_done,
             "a contour was kept, as the paint that is scaled to it would shift");
  } else {
    job.moved_by(result.deviation);
    return reduced;
  }
  return contour;
}

Approximation each_segment(
    std::function<std::optional<Conversion>(const Segment&, double)> approximate) {
  return [one = std::move(approximate)](Run run, double tolerance) -> std::optional<Conversion> {
    Conversion whole;
    for (const Segment& segment : run) {
      const auto pieces = one(segment, tolerance);
      if (!pieces) {
        return std::nullopt;
      }
      whole.append(*pieces);
    }
    return whole;
  };
}

}  // namespace courbe
