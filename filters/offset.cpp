#include <algorithm>
#include <map>

#include "courbe/geometry/area.hpp"
#include "courbe/support/error.hpp"
#include "cut_lines.hpp"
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
  for (const Placement& other : job.outline().placements) {
    const Affine change = other.to_page * *from_page;
    if (other.direct && (change.max_stretch() > 1 + 1e-4 || change.min_stretch() < 1 - 1e-4)) {
      return {.failure = "it is drawn at several sizes, so no one path has the distance at all"};
    }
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

/// For closed lines at the given depths on the page: parts grow and holes shrink.
Region offset_nested(const Shape& shape, const std::vector<std::size_t>& depths, double distance,
                     const OffsetSettings& options, Job& job) {
  const Path lines = parts_of_lines(job.outline().path).shape.path;
  const auto distance_at = [=](std::size_t depth) { return depth % 2 == 0 ? distance : -distance; };
  const std::vector<std::size_t> own =
      depths_of_lines(lines, job.page_tolerance() / job.outline().stretch());
  if (std::ranges::equal(depths, own, [&](std::size_t on_page, std::size_t alone) {
        return (on_page + alone) % 2 == (depths[0] + own[0]) % 2;
      })) {
    return offset_on_page(shape, distance_at(depths[0] + own[0]), options, job);
  }
  // Other outlines lie round some of its lines only, so each depth is taken by itself.
  std::map<std::size_t, Shape> levels;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    levels[depths[i]].path.push_back(signed_area(lines[i]) < 0 ? reversed(lines[i]) : lines[i]);
  }
  Region all;
  for (const auto& [depth, level] : levels) {
    const Region region = offset_on_page(level, distance_at(depth), options, job);
    if (!region.failure.empty()) {
      return region;
    }
    for (const Contour& contour : region.path) {
      all.path.push_back(depth % 2 == 0 ? contour : reversed(contour));
    }
    all.deviation = std::max(all.deviation, region.deviation);
  }
  return all;
}

void apply_offset(Drawing& drawing, const OffsetSettings& options, double tolerance) {
  load_appearances(drawing);
  const double distance = options.distance[0].on(drawing.page);
  const std::vector<LineDepths> depths =
      options.nested ? depths_on_page(drawing, tolerance) : std::vector<LineDepths>();
  ShapeFilter filter{.follows_strokes = options.nested};
  filter.takes = [=](const Outline& outline) {
    return distance != 0 &&
           (outline.placements.empty() || !outline.appearance ||
            std::ranges::any_of(outline.placements, [](const Placement& p) { return p.direct; }));
  };
  filter.change = [&](const Shape& shape, Job& job) -> Region {
    const LineDepths own = options.nested ? depths[index_in(drawing, job.outline())] : LineDepths{};
    if (own.vary) {
      return {
          .failure =
              "it is a hole in one place and a part in another; write DXF, or unlink its copies"};
    }
    Region region = own.depths.empty() ? offset_on_page(shape, distance, options, job)
                                       : offset_nested(shape, own.depths, distance, options, job);
    if (region.failure.empty() && region.path.empty()) {
      job.warn(Warning::Code::side_effect, "nothing is left of it");
    }
    return region;
  };
  filter.change_lines = [](const Path& lines, Job& job) {
    if (!std::ranges::all_of(lines, &Contour::empty)) {
      job.warn(Warning::Code::partly_done,
               "an open line has no inside, and is not offset; weld may close it");
    }
    return Region{lines};
  };
  change_shapes(drawing, tolerance, filter);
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
              "a stroked outline inside another is a hole, and moves the other way")
      .validate([](const OffsetSettings& options) {
        if (options.distance.size() != 1) {
          throw Error("offset: give one distance, as in offset:distance=0.1mm");
        }
      })
      .for_drawing(apply_offset);
}

}  // namespace courbe
