#include <algorithm>

#include "courbe/approximate/joint_quadratics.hpp"
#include "courbe/approximate/to_quadratics.hpp"
#include "courbe/chain/filter_builder.hpp"
#include "courbe/interpolate/blend.hpp"
#include "filters.hpp"
#include "guards.hpp"
#include "master_sets.hpp"

namespace courbe {
namespace {

struct QuadraticSettings {
  bool merge = false;
  bool truetype = true;
};

void convert_to_quadratic(const Segment& segment, Job& job, std::vector<Segment>& out) {
  const auto spline = to_quadratics(segment, job.tolerance());
  if (!spline) {
    job.warn(Warning::Code::partly_done,
             "a curve was kept, as it needs too many quadratics; raise the tolerance");
    out.push_back(segment);
    return;
  }
  if (spline->segments.size() > 1) {
    warn_of_markers(job);
  }
  job.moved_by(spline->deviation);
  out.insert(out.end(), spline->segments.begin(), spline->segments.end());
}

std::optional<Conversion> merged_quadratics(Run run, double tolerance) {
  const Contour contour(run, Closure::open);
  const auto merged = to_quadratics(std::span(&contour, 1), tolerance, true);
  // Only arcs are left to convert, and they have not moved.
  auto whole = each_segment([](const Segment& segment, double limit) {
    return to_quadratics(segment, limit);
  })(merged ? merged->masters[0].segments() : contour.segments(), tolerance);
  if (whole && merged) {
    whole->deviation = std::max(whole->deviation, merged->deviation);
  }
  return whole;
}

bool has_cubics(const Outline* outline) {
  return std::ranges::any_of(outline->path, [](const Contour& contour) {
    return std::any_of(contour.begin(), contour.end(), [](const Segment& segment) {
      return std::holds_alternative<Cubic>(segment);
    });
  });
}

std::vector<Warning> convert_masters(std::span<Outline* const> masters, double tolerance,
                                     bool merges) {
  const Outline& first = *masters[0];
  if (std::ranges::none_of(masters, has_cubics)) {
    return {};
  }
  if (!std::ranges::all_of(
          masters, [&](const Outline* other) { return are_compatible(first.path, other->path); })) {
    return {left_alone(first, "its masters are incompatible")};
  }
  std::vector<Path> paths(masters.size());
  double deviation = 0;
  for (std::size_t i = 0; i < first.path.size(); ++i) {
    std::vector<Contour> contours;
    for (const Outline* master : masters) {
      contours.push_back(master->path[i]);
    }
    auto converted =
        to_quadratics(contours, first.own_tolerance((1 - rounding_share) * tolerance), merges);
    if (!converted) {
      return {left_alone(first, "a curve needs too many quadratics; raise the tolerance")};
    }
    deviation = std::max(deviation, converted->deviation);
    for (std::size_t m = 0; m < masters.size(); ++m) {
      paths[m].push_back(std::move(converted->masters[m]));
    }
  }
  for (std::size_t m = 0; m < masters.size(); ++m) {
    masters[m]->replace(std::move(paths[m]), deviation);
  }
  return {};
}

void apply_quadratic(Drawing& drawing, const QuadraticSettings& options, double tolerance) {
  if (has_master_sets(drawing)) {
    change_masters(drawing, [&](std::span<Outline* const> masters) {
      return convert_masters(masters, tolerance, options.merge);
    });
    drawing.typeface->wants_truetype = options.truetype;
  } else if (options.merge) {
    change_contours(drawing, tolerance, [](const Contour& contour, Job& job) {
      return convert_contour(contour, job, merged_quadratics);
    });
  } else {
    change_segments(drawing, tolerance, convert_to_quadratic);
  }
}

}  // namespace

Filter quadratic_filter() {
  return FilterBuilder<QuadraticSettings>("quadratic",
                                          "Leave only lines and quadratics, as few as possible.")
      .approximates()
      .option("merge", &QuadraticSettings::merge, "let smooth nodes between cubics go, extrema too")
      .option("truetype", &QuadraticSettings::truetype,
              "in a font source, also reverse the contours and mark it as converted")
      .for_drawing(apply_quadratic);
}

}  // namespace courbe
