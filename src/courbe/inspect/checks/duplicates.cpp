// Finds contours that two elements of an SVG file both draw, which a cutter would cut twice.

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "courbe/geometry/area.hpp"
#include "courbe/inspect/checks/rules.hpp"
#include "courbe/region/cuts.hpp"

namespace courbe::checks {
namespace {

/// How near two contours are that count as one, in `Limits::unit`: what rounding leaves.
constexpr double twin_reach = 0.05;

struct DrawnContour {
  std::size_t outline;
  std::uint32_t contour;
};

/// Finds out, when first asked, how outlines are painted.
class PaintComparer {
 public:
  explicit PaintComparer(const Drawing& drawing) : drawing_(drawing) {}

  /// How bad it is that both draw a contour; nothing if that is how such a picture is made.
  std::optional<Level> level(std::size_t first, std::size_t second) {
    const Placement& a = drawing_.outlines[first].placements[0];
    const Placement& b = drawing_.outlines[second].placements[0];
    if (a.stroke && b.stroke) {
      // A wide stroke under a narrow one is a way to draw a line with an edge.
      const bool is_same = a.stroke == b.stroke && key(first, true) == key(second, true);
      // Filled neighbours each have a stroke round the border that they share.
      return !is_same                                             ? Level::info
             : is_whole_twin(first, second) || !a.fill || !b.fill ? Level::warning
                                                                  : Level::info;
    }
    // Fills are often stacked on purpose, with other paints, and one may fill the hole of another.
    return a.fill && b.fill && key(first, false) == key(second, false) &&
                   is_whole_twin(first, second)
               ? std::optional(Level::warning)
               : std::nullopt;
  }

 private:
  [[nodiscard]] bool is_whole_twin(std::size_t first, std::size_t second) const {
    return drawing_.outlines[first].path.size() == drawing_.outlines[second].path.size();
  }

  std::string key(std::size_t index, bool of_stroke) {
    const Outline& outline = drawing_.outlines[index];
    if (!outline.appearance && appearances_.empty() && drawing_.read_appearances) {
      appearances_ = drawing_.read_appearances();
    }
    const Appearance* appearance =
        index < appearances_.size() ? &appearances_[index] : outline.appearance.get();
    if (appearance == nullptr) {
      return "";
    }
    const bool has_stroke_paint = of_stroke || outline.repaint == Repaint::stroke_as_fill;
    return fmt::format("{} {}", (has_stroke_paint ? appearance->stroke : appearance->fill).key,
                       appearance->scope);
  }

  const Drawing& drawing_;
  std::vector<Appearance> appearances_;
};

}  // namespace

std::vector<Finding> find_duplicates_across_outlines(const Drawing& drawing, const Limits& limits) {
  Path contours;
  std::vector<DrawnContour> owners;
  for (std::size_t index = 0; index < drawing.outlines.size() && drawing.outlines.size() > 1;
       ++index) {
    const Outline& outline = drawing.outlines[index];
    if (outline.glyph || outline.placements.empty() || !outline.placements[0].direct) {
      continue;
    }
    for (std::uint32_t i = 0; i < outline.path.size(); ++i) {
      Contour contour = transformed(outline.path[i], outline.to_page());
      // A speck is as near to any other speck.
      if (is_finite(contour) && bounds(contour).longer_side() > limits.unit &&
          std::abs(signed_area(contour)) >= limits.duplicate_area) {
        contours.push_back(std::move(contour));
        owners.push_back({index, i});
      }
    }
  }

  constexpr std::size_t most_compared = 8;  // of the earlier copies of a contour
  std::vector<Finding> findings;
  PaintComparer paints(drawing);
  std::map<std::size_t, std::vector<std::size_t>> copies;  // the outlines that draw each original
  const auto originals = find_repeats(contours, twin_reach * limits.unit);
  for (std::size_t i = 0; i < contours.size(); ++i) {
    if (!originals[i]) {
      continue;
    }
    const std::size_t outline = owners[i].outline;
    auto& earlier =
        copies.try_emplace(*originals[i], 1, owners[*originals[i]].outline).first->second;
    std::optional<Level> worst;
    std::size_t twin = 0;
    for (const std::size_t other : earlier) {
      if (const auto level = other == outline ? std::nullopt : paints.level(other, outline);
          level > worst) {
        worst = level;
        twin = other;
      }
    }
    if (earlier.size() < most_compared) {
      earlier.push_back(outline);
    }
    if (worst) {
      findings.push_back(
          {.check = "duplicate-contour",
           .level = *worst,
           .outline = outline,
           .place = SegmentIndex{owners[i].contour, 0},
           .point = contours[i].start_point(),
           .value = std::abs(signed_area(contours[i])),
           .threshold = limits.duplicate_area,
           .size = bounds(contours[i]).longer_side(),
           .message = fmt::format("is drawn by {} too", drawing.outlines[twin].name)});
    }
  }
  return findings;
}

}  // namespace courbe::checks
