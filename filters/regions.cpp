#include "regions.hpp"

#include <algorithm>

#include "courbe/geometry/area.hpp"
#include "courbe/geometry/intersect.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/pathdata/write.hpp"
#include "courbe/region/cuts.hpp"
#include "guards.hpp"

namespace courbe {

namespace {

bool meets_itself(const Path& path) {
  const PathIntersections met = self_intersections(path, 1);
  return !met.points.empty() || !met.overlaps.empty();
}

bool has_gap(const Contour& contour) { return contour.start_point() != contour.end_point(); }

/// Whether `result` has the contours of `source`, in their order, whichever way they run.
bool has_same_lines(const Path& result, const Path& source) {
  return std::ranges::equal(result, source, [](const Contour& one, const Contour& other) {
    return one == other || one == reversed(other) || reversed(one) == other;
  });
}

/// Of the contours of a source's glyph that lie in no other, how many run as holes, and how many
/// do not. The glyph's components are not in its path, so the former may be counters in those.
std::pair<std::size_t, std::size_t> count_outermost(const Drawing& drawing,
                                                    const Outline& outline) {
  std::pair<std::size_t, std::size_t> counts;
  if (outline.glyph && outline.glyph->master_set && is_finite(outline.path)) {
    const std::vector<std::size_t> depths = nesting_depths(outline.path);
    for (std::size_t i = 0; i < depths.size(); ++i) {
      if (const double area = signed_area(outline.path[i]); depths[i] == 0 && area != 0) {
        ++((area < 0) == drawing.typeface->clockwise ? counts.second : counts.first);
      }
    }
  }
  return counts;
}

/// Why a filter that only removes overlaps may not; empty if it may.
std::string_view obstacle_to_respelling(const Outline& outline) {
  return shows_stroke(outline)       ? "its stroke would change; run unstroke first"
         : outline.keep.nodes        ? "markers sit on its nodes"
         : outline.keep.whole_length ? "something is measured along it"
                                     : "";
}

/// Why the outline may not get a new edge; empty if it may.
std::string_view obstacle_to_reshaping(const Outline& outline, const OutlineParts& parts,
                                       double tolerance) {
  if (outline.appearance && outline.appearance->clips) {
    return "it also serves as a clip or a mask";
  }
  if (outline.appearance && outline.appearance->is_clipped && outline.keep.bounds) {
    return "it is clipped or masked, and that or its paint is scaled to its box";
  }
  if (!parts.is_filled || !shows_stroke(outline)) {
    return "";
  }
  if (std::ranges::any_of(parts.shape.path, has_gap)) {
    return "its stroke would close over its open side; run unstroke first";
  }
  const Region edge = unite({&parts.shape, 1}, tolerance);
  const auto firsts = find_repeats(parts.shape.path, tolerance);
  double stroked = 0;
  for (std::size_t i = 0; i < firsts.size(); ++i) {
    stroked += firsts[i] ? 0 : length(parts.shape.path[i]);
  }
  return edge.failure.empty() && length(edge.path) < stroked - tolerance
             ? "its stroke would be lost where it runs inside its fill; run unstroke first"
             : "";
}

/// The new contours for the parts that enclose something, in the outline's direction.
Region change_shape(const Drawing& drawing, const OutlineParts& parts, const ShapeFilter& filter,
                    Job& job) {
  const Outline& outline = job.outline();
  const Path& old = parts.shape.path;
  Region inside = inside_of(parts, enclosing_share * job.tolerance());
  if (!inside.failure.empty()) {
    return inside;
  }
  Region region = filter.change({std::move(inside.path), parts.shape.even_odd}, job);
  region.deviation += inside.deviation;
  if (!region.failure.empty()) {
    return region;
  }
  const auto [holes, others] = count_outermost(drawing, outline);
  const std::string_view picture = obstacle_to_respelling(outline);
  if (has_same_lines(region.path, old) && (holes > 0 || !picture.empty())) {
    return {old};
  }
  if (holes > 0 && outline.glyph->may_be_hole && (others > 0 || !filter.keeps_picture)) {
    return {.failure = "it cuts a counter in another part of a composite glyph"};
  }
  const std::string_view obstacle =
      filter.keeps_picture ? picture : obstacle_to_reshaping(outline, parts, job.tolerance());
  if (!obstacle.empty()) {
    return {.failure = obstacle};
  }
  if (runs_negatively(drawing, outline) != (holes > 0 && others == 0)) {
    for (Contour& contour : region.path) {
      contour = reversed(contour);
    }
  }
  return region;
}

/// The outline's whole new path.
Region change_parts(const Drawing& drawing, const OutlineParts& parts, const ShapeFilter& filter,
                    Job& job) {
  Region region = parts.shape.path.empty() ? Region{} : change_shape(drawing, parts, filter, job);
  const Region lines = filter.change_lines && !parts.lines.empty()
                           ? filter.change_lines(parts.lines, job)
                           : Region{parts.lines};
  if (!region.failure.empty() || !lines.failure.empty()) {
    return {.failure = region.failure.empty() ? lines.failure : region.failure};
  }
  if (region.path == parts.shape.path && lines.path == parts.lines) {
    return {job.outline().path};
  }
  region.path.insert(region.path.end(), lines.path.begin(), lines.path.end());
  if (job.outline().form == Form::fixed_point_list && !is_point_list(region.path)) {
    return {.failure = "it must stay a list of points"};
  }
  return region;
}

}  // namespace

bool shows_stroke(const Outline& outline, const Placement& placement) {
  const auto& appearance = outline.appearance;
  return placement.stroke &&
         (!appearance || !appearance->stroke.is_clear || !appearance->cannot_repaint.empty());
}

bool shows_stroke(const Outline& outline) {
  return std::ranges::any_of(outline.placements,
                             [&](const Placement& p) { return shows_stroke(outline, p); });
}

OutlineParts parts_of_lines(const Path& path) {
  OutlineParts parts{.shape = {.even_odd = true}};
  for (const Contour& contour : path) {
    (has_gap(contour) || is_straight(contour) ? parts.lines : parts.shape.path).push_back(contour);
  }
  return parts;
}

std::optional<OutlineParts> parts_of(const Outline& outline) {
  std::optional<FillRule> rule;
  for (const Placement& placement : outline.placements) {
    const bool clips_even_odd =
        !placement.direct && outline.appearance && outline.appearance->clips_even_odd;
    const auto own = clips_even_odd ? FillRule::evenodd : placement.fill;
    if (own && rule && own != rule) {
      return std::nullopt;
    }
    rule = own ? own : rule;
  }
  if (!rule) {
    return parts_of_lines(outline.path);
  }
  OutlineParts parts{.shape = {.even_odd = rule == FillRule::evenodd}, .is_filled = true};
  const bool is_stroked = shows_stroke(outline);
  for (const Contour& contour : outline.path) {
    // A straight line has the default fill in SVG, which paints nothing.
    const bool is_line = contour.empty() || (is_stroked && is_straight(contour));
    (is_line ? parts.lines : parts.shape.path).push_back(contour);
  }
  return parts;
}

Region inside_of(const OutlineParts& parts, double tolerance) {
  const Path& path = parts.shape.path;
  const auto is_repeat = [](const std::optional<std::size_t>& first) { return first.has_value(); };
  const bool is_plain =
      parts.is_filled || !is_finite(path) ||
      (!meets_itself(path) && std::ranges::none_of(find_repeats(path, tolerance), is_repeat));
  return is_plain ? Region{path} : enclosed_by(path, tolerance);
}

bool runs_negatively(const Drawing& drawing, const Outline& outline) {
  if (drawing.typeface) {
    return drawing.typeface->clockwise;
  }
  double largest = 0;
  for (const Contour& contour : outline.path) {
    const double area = signed_area(contour);
    largest = std::abs(area) > std::abs(largest) ? area : largest;
  }
  return largest < 0;
}

std::vector<ShapeOutcome> change_shapes(Drawing& drawing, double tolerance,
                                        const ShapeFilter& filter) {
  load_appearances(drawing);
  std::vector<ShapeOutcome> outcomes;
  for (const Outline& outline : drawing.outlines) {
    outcomes.push_back(!outline.path.empty() && filter.takes(outline) ? ShapeOutcome::left_alone
                                                                      : ShapeOutcome::passed_over);
  }
  std::vector<char> is_new(outcomes.size());
  change_paths(drawing, tolerance, [&](const Path& path, Job& job) {
    const Outline& outline = job.outline();
    const std::size_t index = index_in(drawing, outline);
    if (outcomes[index] == ShapeOutcome::passed_over) {
      return path;
    }
    const auto parts =
        filter.follows_strokes && shows_stroke(outline) ? parts_of_lines(path) : parts_of(outline);
    Region region = parts ? change_parts(drawing, *parts, filter, job)
                          : Region{.failure = "it is filled by both rules"};
    if (!region.failure.empty()) {
      job.warn(Warning::Code::left_alone, std::string("left alone: ").append(region.failure));
      return path;
    }
    outcomes[index] = parts->shape.path.empty() ? ShapeOutcome::passed_over : ShapeOutcome::taken;
    if (region.path != path) {
      job.moved_by(region.deviation);
      warn_of_markers(job);
      is_new[index] = 1;
    }
    return std::move(region.path);
  });
  for (std::size_t i = 0; i < is_new.size(); ++i) {
    if (is_new[i] != 0) {
      note_new_contours(drawing.outlines[i]);
    }
  }
  return outcomes;
}

std::optional<Affine> map_between(const Outline& from, const Outline& to) {
  if (from.to_page() == to.to_page()) {
    return Affine{};
  }
  const auto from_page = to.to_page().inverse();
  return from_page && from.to_page().inverse() ? std::optional(*from_page * from.to_page())
                                               : std::nullopt;
}

Path mapped(Path path, const Affine& map) {
  return map == Affine{} ? std::move(path) : transformed(path, map);
}

bool may_trade(const Outline& outline) {
  return outline.appearance && outline.appearance->cannot_repaint.empty() &&
         outline.appearance->may_be_removed && !outline.keep.everything && !outline.keep.nodes &&
         !outline.keep.bounds && !outline.keep.whole_length &&
         outline.form != Form::fixed_point_list && !outline.placements.empty() &&
         outline.to_page().inverse() && is_finite(outline.path);
}

std::optional<double> hairline_width(const Outline& outline, const Page& page) {
  constexpr double unseen_share = 0.002;  // of the page
  constexpr double cut_share = 0.01;
  const Placement& placement = outline.placements[0];
  const Stroke& stroke = placement.stroke.value();
  const double width = stroke.width * (stroke.non_scaling ? 1 : outline.stretch());
  const bool is_for_cutter =
      !page.physical_unit.empty() && !placement.fill &&
      width <= std::min(Distance::parse("0.5mm").on(page), cut_share * page.size);
  return is_for_cutter || width <= unseen_share * page.size ? std::optional(width) : std::nullopt;
}

std::string obstacle_to_unstroking(const Outline& outline) {
  const Placement& first = outline.placements[0];
  const auto differs = [&](const Placement& other) {
    const bool is_stretched_alike = other.to_page.linear({1, 0}) == first.to_page.linear({1, 0}) &&
                                    other.to_page.linear({0, 1}) == first.to_page.linear({0, 1});
    return other.stroke != first.stroke || other.fill != first.fill ||
           (other.stroke && other.stroke->non_scaling && !is_stretched_alike);
  };
  if (outline.appearance && !outline.appearance->cannot_repaint.empty()) {
    return outline.appearance->cannot_repaint;
  }
  if (std::ranges::any_of(outline.placements, differs)) {
    return outline.appearance && outline.appearance->clips ? "it also serves as a clip or a mask"
                                                           : "it is drawn in several ways";
  }
  return outline.keep.nodes    ? "markers sit on its nodes"
         : outline.keep.bounds ? "a gradient, a mask or a filter is scaled to its box"
         : outline.form == Form::fixed_point_list ? "it must stay a list of points"
                                                  : "";
}

Outline filled_with_stroke(Outline outline, Region region, bool runs_back) {
  for (Contour& contour : region.path) {
    contour = runs_back ? reversed(contour) : std::move(contour);
  }
  outline.replace(std::move(region.path), region.deviation);
  outline.repaint = Repaint::stroke_as_fill;
  outline.keep.length = outline.keep.whole_length = false;
  for (Placement& placement : outline.placements) {
    placement.fill = FillRule::nonzero;
    placement.stroke.reset();
  }
  note_new_contours(outline);
  return outline;
}

void note_new_contours(Outline& outline) {
  if (outline.glyph) {
    outline.glyph->components.clear();
  } else if (outline.path.empty()) {
    outline.drop();
  }
}

}  // namespace courbe
