#include "clip_cut.hpp"

#include <algorithm>

#include "courbe/drawing/clip.hpp"
#include "courbe/geometry/area.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/region/cuts.hpp"
#include "regions.hpp"

namespace courbe {
namespace {

/// A part that is thinner than a tolerance may vanish in it, and editors draw a gradient as many
/// thin rings. Cutting gains nothing by a wide tolerance, so a fill takes a small share.
double tolerance_for_fill(const Path& path, double tolerance) {
  constexpr double least_share = 1.0 / 256;
  double area = 0;
  for (const Contour& contour : path) {
    area += signed_area(contour);
  }
  const double thickness = 2 * std::abs(area) / length(path);
  return std::clamp(stroke_tolerance_share * thickness, least_share * tolerance,
                    fine_share * tolerance);
}

std::optional<Region> trim_to_clips(const Path& lines, std::span<const Path> clips, double slack) {
  Path left = lines;
  for (const Path& clip : clips) {
    left = trim_lines(left, {clip}, KeptSide::inside, slack);
  }
  return left == lines ? std::nullopt : std::optional(Region{std::move(left)});
}

std::optional<Region> cut_stroke_ink(const Outline& outline, const Page& page,
                                     std::span<const Path> clips, double tolerance) {
  const Stroke& stroke = outline.placements[0].stroke.value();
  const double width = stroke.width / (stroke.non_scaling ? outline.stretch() : 1);
  const double share = std::min(tolerance / 2, stroke_tolerance_share * width);
  const Region ink = stroke_ink(outline, stroke, page, share);
  auto left = ink.failure.empty() ? cut_to_clips({ink.path}, clips, share) : ink;
  if (left) {
    left->deviation += ink.deviation;
  }
  return left;
}

void take_cut_path(Outline& outline, std::optional<Region>& region) {
  if (region) {
    outline.replace(std::move(region->path), region->deviation);
    note_new_contours(outline);
  }
}

}  // namespace

ClipCut cut_copy(const Drawing& drawing, const PlacedCopy& placed, std::span<const Path> clips,
                 double tolerance) {
  const Placement& placement = placed.placement;
  const Outline outline{.path = drawing.outlines[placed.index].path,
                        .placements = {placement},
                        .appearance = placed.copy->appearance};
  const auto from_page = placement.to_page.inverse();
  if (!from_page || !is_finite(outline.path)) {
    return {};  // It draws nothing.
  }
  std::vector<Path> own_clips;
  for (const Path& clip : clips) {
    own_clips.push_back(mapped(clip, *from_page));
  }
  tolerance = outline.own_tolerance(tolerance);
  const auto is_flat = [](const Contour& c) { return c.empty() || is_straight(c); };
  ClipCut cut{.has_fill = placement.fill && !std::ranges::all_of(outline.path, is_flat),
              .has_stroke = placement.stroke.has_value()};
  if (cut.has_fill) {
    cut.fill = cut_to_clips({outline.path, placement.fill == FillRule::evenodd}, own_clips,
                            tolerance_for_fill(outline.path, tolerance));
  }
  const bool is_solid = placement.stroke && !placement.stroke->dashed;
  if (const auto width = is_solid ? hairline_width(outline, drawing.page) : std::nullopt) {
    cut.stroke = trim_to_clips(outline.path, own_clips,
                               std::max(tolerance, outline.own_tolerance(*width / 2)));
  } else if (cut.has_stroke) {
    cut.stroke = cut_stroke_ink(outline, drawing.page, own_clips, tolerance);
    cut.outlines_stroke = cut.stroke && !cut.stroke->path.empty();
  }
  const bool keeps_fill = cut.has_fill && !(cut.fill && cut.fill->path.empty());
  const bool keeps_stroke = cut.has_stroke && !(cut.stroke && cut.stroke->path.empty());
  cut.needs_two_elements = keeps_fill && keeps_stroke;
  cut.leaves_nothing = !keeps_fill && !keeps_stroke;
  return cut;
}

void append_cut(Outline outline, ClipCut* cut, std::vector<Outline>& outlines) {
  if (cut == nullptr || !cut->has_stroke) {
    if (cut != nullptr) {
      take_cut_path(outline, cut->fill);
    }
    outlines.push_back(std::move(outline));
    return;
  }
  if (cut->has_fill) {
    Outline& filled = outlines.emplace_back(outline);
    filled.repaint = Repaint::fill_only;
    filled.placements[0].stroke.reset();
    take_cut_path(filled, cut->fill);
    outline.is_added = true;
    outline.name += "-stroke";
    outline.repaint = Repaint::stroke_only;
    outline.placements[0].fill.reset();
  }
  if (cut->outlines_stroke) {
    outline = filled_with_stroke(std::move(outline), std::move(cut->stroke.value()), false);
  } else {
    take_cut_path(outline, cut->stroke);
  }
  outlines.push_back(std::move(outline));
}

}  // namespace courbe
