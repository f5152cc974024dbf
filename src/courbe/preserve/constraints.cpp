#include "courbe/preserve/constraints.hpp"

#include <algorithm>

#include "courbe/geometry/area.hpp"

namespace courbe {

bool Constraints::allows(const Joint& source, const Joint& result, double share) const {
  return std::ranges::all_of(
      guards, [&](const StrokeGuard& guard) { return guard.allows(source, result, share); });
}

void Constraints::add(const StrokeGuard& guard) {
  if (std::ranges::find(guards, guard) == guards.end()) {
    guards.push_back(guard);
  }
}

Constraints Constraints::tightened(double factor) const {
  Constraints constraints = *this;
  constraints.tolerance /= factor;
  for (StrokeGuard& guard : constraints.guards) {
    guard = guard.tightened(factor);
  }
  return constraints;
}

Constraints Constraints::scaled(double factor) const {
  Constraints constraints = *this;
  constraints.tolerance *= factor;
  constraints.float_step *= factor;
  for (StrokeGuard& guard : constraints.guards) {
    guard = guard.scaled(factor);
  }
  return constraints;
}

Constraints constraints_of(const Outline& outline, double page_tolerance) {
  // Covers the rounding errors of scaling a path to its grid, and of reading it back.
  constexpr double safety = 1 - 1e-5;
  page_tolerance *= safety;
  Constraints constraints{.tolerance = outline.own_tolerance(page_tolerance),
                          .filled = outline.placements.empty(),
                          .keeps_nodes = outline.keep.nodes.has_value(),
                          .keeps_length = outline.keep.length,
                          .keeps_bounds = outline.keep.bounds,
                          .only_points = outline.form == Form::fixed_point_list,
                          .summed_contours = outline.keep.whole_length ? outline.path.size() : 1};
  for (const Placement& placement : outline.placements) {
    constraints.filled |= placement.fill.has_value();
    if (placement.stroke && placement.stroke->width > 0) {
      const Stroke& stroke = *placement.stroke;
      constraints.keeps_length |= stroke.dashed;
      constraints.add(
          stroke.non_scaling
              ? StrokeGuard(stroke, outline.tolerance_share * page_tolerance, placement.to_page)
              : StrokeGuard(stroke, constraints.tolerance));
    }
  }
  constraints.keeps_start =
      outline.keep.start || constraints.keeps_nodes || constraints.keeps_length;
  if (outline.keep.nodes) {
    constraints.guards.push_back(
        StrokeGuard::for_markers(*outline.keep.nodes, constraints.tolerance));
  }
  return constraints;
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

double tolerance_for_ink(const Contour& contour) {
  const double width = std::abs(signed_area(contour)) / bounds(contour).longer_side();
  return width > 0 ? width / 2 : infinity;
}

bool keeps_proportions(const Box& source, const Box& result) {
  constexpr double share = 0.01;
  return std::abs(result.width() - source.width()) <= share * source.width() &&
         std::abs(result.height() - source.height()) <= share * source.height();
}

}  // namespace courbe
