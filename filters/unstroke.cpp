#include <algorithm>

#include "courbe/drawing/scene.hpp"
#include "courbe/support/parallel.hpp"
#include "filters.hpp"
#include "regions.hpp"

namespace courbe {
namespace {

struct UnstrokeSettings {
  std::optional<Distance> width;
  LineCap cap = LineCap::butt;
  LineJoin join = LineJoin::miter;
};

/// What becomes of one outline.
struct Unstroked {
  std::optional<Region> region;
  bool fill_stays_apart = false;
  std::vector<Warning> warnings;
};

bool encloses_nothing(const Path& path) {
  return std::ranges::all_of(path, [](const Contour& contour) {
    return contour.empty() || (contour.size() == 1 && std::holds_alternative<Line>(contour[0]));
  });
}

Unstroked unstroke(const Outline& outline, const Stroke& stroke, const Job& job) {
  const auto refuse = [&](std::string_view reason) {
    return Unstroked{.warnings = {left_alone(outline, reason)}};
  };
  if (const std::string obstacle = obstacle_to_unstroking(outline); !obstacle.empty()) {
    return refuse(obstacle);
  }
  const auto& appearance = outline.appearance;
  const auto fill = outline.placements[0].fill;
  const bool is_filled = fill && appearance && !encloses_nothing(outline.path);
  const bool stays_apart = is_filled && !(appearance->stroke.is_opaque &&
                                          appearance->fill.key == appearance->stroke.key);
  if (stays_apart && !appearance->cannot_repeat.empty()) {
    return refuse("its fill and its stroke need an element each, but " + appearance->cannot_repeat);
  }
  Region region = stroke_ink(outline, stroke, job.page(), job.tolerance());
  if (is_filled && !stays_apart && region.failure.empty()) {
    const double moved = region.deviation;
    const std::array shapes{Shape{std::move(region.path)},
                            Shape{outline.path, fill == FillRule::evenodd}};
    region = unite(shapes, std::min(job.tolerance() - moved,
                                    stroke_tolerance_share * stroke.width /
                                        (stroke.non_scaling ? outline.stretch() : 1)));
    region.deviation += moved;
  }
  if (!region.failure.empty()) {
    return refuse(region.failure);
  }
  Unstroked result{std::move(region), stays_apart};
  if (stroke.non_scaling) {
    result.warnings.push_back(
        warning_on(outline, Warning::Code::assumed,
                   "its stroke did not scale, and has its width at the stated size"));
  }
  return result;
}

std::optional<Stroke> stroke_of(const Outline& outline, const UnstrokeSettings& options,
                                const Job& job) {
  for (const Placement& placement : outline.placements) {
    if (placement.stroke) {
      return placement.stroke;
    }
  }
  if (options.width && !outline.appearance && !outline.placements.empty()) {
    return Stroke{job.length(*options.width), options.join, options.cap};
  }
  return std::nullopt;
}

void apply_unstroke(Drawing& drawing, const UnstrokeSettings& options, double tolerance) {
  load_appearances(drawing);
  std::vector<Unstroked> results(drawing.outlines.size());
  parallel_for(results.size(), [&](std::size_t i) {
    const Outline& outline = drawing.outlines[i];
    const Job job(drawing.page, outline, tolerance);
    const auto stroke = stroke_of(outline, options, job);
    if (stroke && !outline.keep.everything && !outline.path.empty()) {
      results[i] = unstroke(outline, *stroke, job);
    }
  });
  const bool runs_back = drawing.typeface && drawing.typeface->clockwise;
  std::vector<Outline> outlines;
  for (std::size_t i = 0; i < results.size(); ++i) {
    Outline& outline = outlines.emplace_back(std::move(drawing.outlines[i]));
    auto& [region, fill_stays_apart, warnings] = results[i];
    drawing.warnings.insert(drawing.warnings.end(), warnings.begin(), warnings.end());
    if (region && fill_stays_apart) {
      Outline added = filled_with_stroke(outline, std::move(*region), runs_back);
      added.is_added = true;
      added.name += "-stroke";
      outline.repaint = Repaint::fill_only;
      for (Placement& placement : outline.placements) {
        placement.stroke.reset();
      }
      outlines.push_back(std::move(added));
    } else if (region) {
      outline = filled_with_stroke(std::move(outline), std::move(*region), runs_back);
    }
  }
  drawing.outlines = std::move(outlines);
}

}  // namespace

Filter unstroke_filter() {
  return FilterBuilder<UnstrokeSettings>("unstroke", "Turn strokes into filled outlines.")
      .approximates()
      .reshapes()
      .option("width", &UnstrokeSettings::width,
              "strokes glyphs and path data, which have no stroke of their own")
      .choice("cap", &UnstrokeSettings::cap, {"butt", "round", "square"},
              "with width: butt, round or square")
      .choice("join", &UnstrokeSettings::join, {"miter", "round", "bevel"},
              "with width: miter, round or bevel")
      .for_drawing(apply_unstroke);
}

}  // namespace courbe
