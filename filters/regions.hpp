#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "courbe/chain/job.hpp"
#include "courbe/region/region.hpp"

// What the filters on regions share.
namespace courbe {

/// Whether a stroke shows at that placement, or may come to.
[[nodiscard]] bool shows_stroke(const Outline& outline, const Placement& placement);
[[nodiscard]] bool shows_stroke(const Outline& outline);

/// An outline's contours, sorted by whether they enclose anything.
struct OutlineParts {
  Shape shape;
  Path lines;  ///< the open contours of an outline that is not filled, and a stroke's dots
  bool is_filled = false;  ///< else `shape` holds closed lines, and its rule means nothing
};

/// Nothing if the outline is filled by one rule here and by another there.
[[nodiscard]] std::optional<OutlineParts> parts_of(const Outline& outline);

/// The parts of an outline whose fill does not count.
[[nodiscard]] OutlineParts parts_of_lines(const Path& path);

/// Of a tolerance, what `inside_of` is given. It uses none unless lines cross.
inline constexpr double enclosing_share = 0.25;

/// What the parts enclose: their fill, or else what a cutter would part from the sheet. It is
/// given as a path for the rule in `parts.shape`.
[[nodiscard]] Region inside_of(const OutlineParts& parts, double tolerance);

/// Whether outer contours should have a negative area: as the font has it, or as they have now.
[[nodiscard]] bool runs_negatively(const Drawing& drawing, const Outline& outline);

/// A filter that works on what each outline encloses.
struct ShapeFilter {
  std::function<bool(const Outline&)> takes;
  std::function<Region(const Shape&, Job&)> change;
  /// For the lines that enclose nothing. If unset, they stay.
  std::function<Region(const Path&, Job&)> change_lines;
  bool keeps_picture = false;    ///< it only spells the same fill otherwise
  bool follows_strokes = false;  ///< the fill of an outline that has a stroke does not count
};

/// What became of an outline.
enum class ShapeOutcome : std::uint8_t { passed_over, left_alone, taken };

/// Applies the filter to each outline that it takes. One of which nothing is left is dropped. One
/// whose stroke, clip or counter would change as a side effect is left alone, with a warning.
std::vector<ShapeOutcome> change_shapes(Drawing& drawing, double tolerance,
                                        const ShapeFilter& filter);

/// Clip paths, patterns and the like are not drawn, but serve other outlines.
[[nodiscard]] inline bool is_drawn(const Outline& outline) {
  return outline.placements.empty() || outline.placements[0].direct;
}

/// The place in the drawing of one of its outlines.
[[nodiscard]] inline std::size_t index_in(const Drawing& drawing, const Outline& outline) {
  return static_cast<std::size_t>(&outline - drawing.outlines.data());
}

/// Takes `from`'s own coordinates to `to`'s, by their first placements. Nothing if that is flat.
[[nodiscard]] std::optional<Affine> map_between(const Outline& from, const Outline& to);

/// `path` itself if the map changes nothing.
[[nodiscard]] Path mapped(Path path, const Affine& map);

/// Whether an outline may hand contours to another, or take them: nothing depends on its nodes, its
/// box or its element.
[[nodiscard]] bool may_trade(const Outline& outline);

/// The width on the page of the first placement's stroke, if that is too thin for its ends to be
/// seen, or is one for a cutter to follow.
[[nodiscard]] std::optional<double> hairline_width(const Outline& outline, const Page& page);

/// Why the outline's stroke cannot become a fill; empty if it can.
[[nodiscard]] std::string obstacle_to_unstroking(const Outline& outline);

/// `outline` with the region as its path, filled with the paint of its stroke.
[[nodiscard]] Outline filled_with_stroke(Outline outline, Region region, bool runs_back);

/// Brings up to date what a new path has outdated.
void note_new_contours(Outline& outline);

}  // namespace courbe
