// Finds contours that two elements of an SVG file both draw, which a cutter would cut twice. Each
// contour is filed under its nodes and the middles of its segments, on a fine grid and in sorted
// order, so neither its start nor its direction matters.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "courbe/geometry/area.hpp"
#include "courbe/inspect/checks/rules.hpp"

namespace courbe::checks {
namespace {

constexpr double duplicate_grid = 1e-3;  ///< in `Limits::unit`

using Fingerprint = std::vector<std::array<double, 2>>;

Fingerprint fingerprint_of(const Contour& contour, double step) {
  Fingerprint places;
  for (const Segment& segment : contour) {
    for (const Point p : {start_point(segment), point_at(segment, 0.5), end_point(segment)}) {
      places.push_back({std::round(p.x / step), std::round(p.y / step)});
    }
  }
  std::ranges::sort(places);
  places.erase(std::unique(places.begin(), places.end()), places.end());
  return places;
}

}  // namespace

std::vector<Finding> find_duplicates_across_outlines(const Drawing& drawing, const Limits& limits) {
  std::vector<Finding> findings;
  std::map<Fingerprint, std::size_t> first_outline;
  for (std::size_t index = 0; index < drawing.outlines.size(); ++index) {
    const Outline& outline = drawing.outlines[index];
    // Fills are often stacked on purpose, with other paints.
    if (outline.glyph || outline.placements.empty() || !outline.placements[0].direct ||
        !outline.placements[0].stroke || outline.placements[0].fill) {
      continue;
    }
    for (std::uint32_t i = 0; i < outline.path.size(); ++i) {
      const Contour contour = transformed(outline.path[i], outline.to_page());
      const double area = std::abs(signed_area(contour));
      if (contour.empty() || !is_finite(contour) || area < limits.duplicate_area) {
        continue;
      }
      const std::size_t first =
          first_outline.emplace(fingerprint_of(contour, duplicate_grid * limits.unit), index)
              .first->second;
      if (first != index) {
        // A wide stroke under a narrow one is a way to draw a line with an edge.
        const bool is_same_stroke =
            drawing.outlines[first].placements[0].stroke == outline.placements[0].stroke;
        findings.push_back(
            {.check = "duplicate-contour",
             .level = is_same_stroke ? Level::warning : Level::info,
             .outline = index,
             .place = SegmentIndex{i, 0},
             .point = contour.start_point(),
             .value = area,
             .threshold = limits.duplicate_area,
             .size = bounds(contour).longer_side(),
             .message = fmt::format("is drawn by {} too", drawing.outlines[first].name)});
      }
    }
  }
  return findings;
}

}  // namespace courbe::checks
