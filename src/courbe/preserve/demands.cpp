#include "courbe/preserve/demands.hpp"

#include <algorithm>

#include "courbe/geometry/area.hpp"

namespace courbe {

bool Demands::allows(const Joint& source, const Joint& result, double share) const {
  return std::ranges::all_of(pens,
                             [&](const Pen& pen) { return pen.allows(source, result, share); });
}

void Demands::add(const Pen& pen) {
  if (std::ranges::find(pens, pen) == pens.end()) {
    pens.push_back(pen);
  }
}

Demands Demands::tightened(double factor) const {
  Demands demands = *this;
  demands.tolerance /= factor;
  for (Pen& pen : demands.pens) {
    pen = pen.tightened(factor);
  }
  return demands;
}

Demands Demands::scaled(double factor) const {
  Demands demands = *this;
  demands.tolerance *= factor;
  for (Pen& pen : demands.pens) {
    pen = pen.scaled(factor);
  }
  return demands;
}

Demands demands_of(const Outline& outline, double page_tolerance) {
  // Covers the rounding errors of scaling a path to its grid, and of reading it back.
  constexpr double safety = 1 - 1e-5;
  page_tolerance *= safety * outline.tolerance_share;
  Demands demands{.tolerance = page_tolerance / outline.stretch(),
                  .filled = outline.placements.empty(),
                  .keeps_nodes = outline.keep.nodes.has_value(),
                  .keeps_length = outline.keep.length,
                  .keeps_bounds = outline.keep.bounds,
                  .only_points = outline.form == Form::fixed_point_list};
  for (const Placement& placement : outline.placements) {
    demands.filled |= placement.fill.has_value();
    if (placement.stroke && placement.stroke->width > 0) {
      const Stroke& stroke = *placement.stroke;
      demands.keeps_length |= stroke.dashed;
      demands.add(stroke.non_scaling ? Pen(stroke, page_tolerance, placement.to_page)
                                     : Pen(stroke, demands.tolerance));
    }
  }
  if (outline.keep.nodes) {
    demands.pens.push_back(Pen::for_markers(*outline.keep.nodes, demands.tolerance));
  }
  return demands;
}

std::vector<Joint> joints_of(std::span<const Segment> segments, bool closed, double negligible) {
  const std::size_t count = segments.size();
  std::vector<Joint> joints(count + 1);
  for (std::size_t i = 0; i < count; ++i) {
    joints[i].at = start_point(segments[i]);
    joints[i].out = start_tangent(segments[i], negligible);
    joints[i + 1].in = end_tangent(segments[i], negligible);
  }
  joints[count].at = end_point(segments.back());
  for (int lap = 0; lap < (closed ? 2 : 1); ++lap) {
    for (std::size_t i = 1; i <= count; ++i) {
      Point& in = joints[i].in;
      Point& out = joints[count - i].out;
      in = in == Point{} ? joints[i - 1].in : in;
      out = out == Point{} ? joints[count - i + 1].out : out;
    }
    if (closed) {
      joints[0].in = joints[count].in;
      joints[count].out = joints[0].out;
    }
  }
  return joints;
}

bool keeps_ink(const Contour& source, const Contour& result, double tolerance) {
  constexpr double least_visible = 1e-3;  // of the tolerance squared
  constexpr double factor = 2;
  const double before = signed_area(source);
  const double after = signed_area(result);
  if (std::abs(before) < least_visible * square(tolerance)) {
    return true;
  }
  return after / before >= 1 / factor && after / before <= factor;
}

bool keeps_proportions(const Box& source, const Box& result) {
  constexpr double share = 0.01;
  return std::abs(result.width() - source.width()) <= share * source.width() &&
         std::abs(result.height() - source.height()) <= share * source.height();
}

}  // namespace courbe
