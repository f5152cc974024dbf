#include <algorithm>

#include "courbe/region/cuts.hpp"
#include "courbe/support/error.hpp"
#include "filters.hpp"
#include "regions.hpp"

namespace courbe {
namespace {

struct OffsetSettings {
  std::vector<Length> distance;
  LineJoin join = LineJoin::round;
  double miter = 4;
  bool nested = false;
};

/// The most that the tolerance may be of the distance, or the offset would be lost in it.
constexpr double offset_tolerance_share = 0.25;

/// For each outline, whether it has no fill and lies inside an odd number of contours of others.
std::vector<bool> find_holes(const Drawing& drawing) {
  Path contours;
  std::vector<std::size_t> owners;
  for (std::size_t i = 0; i < drawing.outlines.size(); ++i) {
    const Outline& outline = drawing.outlines[i];
    if (!outline.placements.empty() && outline.placements[0].direct &&
        outline.placements[0].stroke && !outline.placements[0].fill) {
      for (Contour& contour : transformed(outline.path, outline.to_page())) {
        if (is_finite(contour) && !contour.empty() &&
            contour.start_point() == contour.end_point()) {
          contours.push_back(std::move(contour));
          owners.push_back(i);
        }
      }
    }
  }
  const std::vector<std::size_t> depths = nesting_depths(contours);
  std::vector<std::optional<std::size_t>> least(drawing.outlines.size());
  for (std::size_t i = 0; i < depths.size(); ++i) {
    least[owners[i]] = std::min(depths[i], least[owners[i]].value_or(depths[i]));
  }
  std::vector<bool> holes;
  holes.reserve(least.size());
  for (const auto& depth : least) {
    holes.push_back(depth.value_or(0) % 2 == 1);
  }
  return holes;
}

/// The distance is on the page, so an outline that is stretched unevenly is offset there.
Region offset_on_page(const Shape& shape, double distance, const OffsetSettings& options,
                      Job& job) {
  const Affine to_page = job.outline().to_page();
  const auto from_page = to_page.inverse();
  if (!from_page) {
    return {.failure = "a transform flattens it"};
  }
  const double scale = to_page.max_stretch();
  const bool is_even = to_page.min_stretch() >= (1 - 1e-9) * scale;
  if (job.outline().stretch() > (1 + 1e-9) * scale) {
    job.warn("it is used at several sizes, and the distance holds for the first");
  }
  const double tolerance =
      std::min(job.tolerance(), offset_tolerance_share * std::abs(distance) / scale);
  if (is_even) {
    return offset(shape, distance / scale, options.join, options.miter, tolerance);
  }
  Region region = offset({transformed(shape.path, to_page), shape.even_odd}, distance, options.join,
                         options.miter, tolerance * scale);
  region.deviation /= scale;
  for (Contour& contour : region.path) {
    contour = transformed(to_page.determinant() > 0 ? contour : reversed(contour), *from_page);
  }
  return region;
}

void apply_offset(Drawing& drawing, const OffsetSettings& options, double tolerance) {
  const double distance = options.distance[0].on(drawing.page);
  const std::vector<bool> holes =
      options.nested ? find_holes(drawing) : std::vector<bool>(drawing.outlines.size());
  const auto is_offset = [=](const Outline& outline) {
    return distance != 0 &&
           (outline.placements.empty() || !outline.appearance ||
            std::ranges::any_of(outline.placements, [](const Placement& p) { return p.direct; }));
  };
  for (const Outline& outline : drawing.outlines) {
    const auto own = shape_of(outline);
    if (own && is_offset(outline) && !std::ranges::all_of(own->lines, &Contour::empty)) {
      drawing.warnings.push_back(
          outline.name + ": an open line has no inside, and is not offset; weld may close it");
    }
  }
  change_shapes(drawing, tolerance, is_offset, [&](const Shape& shape, Job& job) {
    const bool is_hole = holes[static_cast<std::size_t>(&job.outline() - drawing.outlines.data())];
    Region region = offset_on_page(shape, is_hole ? -distance : distance, options, job);
    if (region.failure.empty() && region.path.empty()) {
      job.warn("nothing is left of it");
    }
    return region;
  });
}

}  // namespace

Filter offset_filter() {
  return FilterBuilder<OffsetSettings>("offset", "Grow or shrink shapes by a distance.")
      .approximates()
      .reshapes()
      .option("distance", &OffsetSettings::distance,
              "on the page, such as 2 or 0.1mm; a negative one shrinks")
      .choice("join", &OffsetSettings::join, {"miter", "round", "bevel"}, "round, miter or bevel")
      .option("miter", &OffsetSettings::miter,
              "a miter that would reach more distances from its corner is bevelled", {1, 1e6})
      .option("nested", &OffsetSettings::nested,
              "an unfilled outline inside another is a hole, and moves the other way")
      .validate([](const OffsetSettings& options) {
        if (options.distance.size() != 1) {
          throw Error("offset: give one distance, as in offset:distance=0.1mm");
        }
      })
      .for_drawing(apply_offset);
}

}  // namespace courbe
