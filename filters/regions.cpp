#include "regions.hpp"

#include <algorithm>

#include "courbe/geometry/area.hpp"
#include "courbe/geometry/intersect.hpp"
#include "guards.hpp"

namespace courbe {

std::optional<OutlineShape> shape_of(const Outline& outline) {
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
  OutlineShape result;
  for (const Contour& contour : outline.path) {
    // A straight line has the default fill in SVG, which paints nothing.
    const bool is_line = contour.size() == 1 && std::holds_alternative<Line>(contour[0]) &&
                         !outline.placements.empty() && outline.placements[0].stroke;
    const bool encloses = contour.start_point() == contour.end_point() || (rule && !is_line);
    (encloses && !contour.empty() ? result.shape.path : result.lines).push_back(contour);
  }
  result.shape.even_odd =
      rule ? rule == FillRule::evenodd : self_intersections(result.shape.path, 1).points.empty();
  return result;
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

Path accept(const Drawing& drawing, Region region, Job& job) {
  if (!region.failure.empty()) {
    job.warn(std::string("left alone: ").append(region.failure));
    return job.outline().path;
  }
  if (runs_negatively(drawing, job.outline())) {
    for (Contour& contour : region.path) {
      contour = reversed(contour);
    }
  }
  job.moved_by(region.deviation);
  return std::move(region.path);
}

void change_shapes(Drawing& drawing, double tolerance,
                   const std::function<bool(const Outline&)>& takes, const ShapeChange& change) {
  load_appearances(drawing);
  std::vector<char> is_new(drawing.outlines.size());
  change_paths(drawing, tolerance, [&](const Path& path, Job& job) {
    if (path.empty() || !takes(job.outline())) {
      return path;
    }
    const auto own = shape_of(job.outline());
    if (!own) {
      job.warn("left alone: it is filled by both rules");
    }
    if (!own || own->shape.path.empty()) {
      return path;
    }
    Region region = change(own->shape, job);
    const bool has_failed = !region.failure.empty();
    Path result = accept(drawing, std::move(region), job);
    if (has_failed || result == own->shape.path) {
      return path;
    }
    warn_of_markers(job);
    is_new[static_cast<std::size_t>(&job.outline() - drawing.outlines.data())] = 1;
    result.insert(result.end(), own->lines.begin(), own->lines.end());
    return result;
  });
  for (std::size_t i = 0; i < is_new.size(); ++i) {
    if (is_new[i] != 0) {
      note_new_contours(drawing.outlines[i]);
    }
  }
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

void note_new_contours(Outline& outline) {
  if (outline.glyph) {
    outline.glyph->components.clear();
  } else if (outline.path.empty()) {
    outline.drop();
  }
}

}  // namespace courbe
