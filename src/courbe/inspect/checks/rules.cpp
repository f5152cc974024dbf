#include "courbe/inspect/checks/rules.hpp"

#include <fmt/format.h>

namespace courbe::checks {
namespace {

constexpr Scope in_every_master = Scope::every_master;
constexpr bool on_request = false;

constexpr Rule all_rules[]{
    {{"unreadable-glyph", "a glyph's data are damaged"}, find_damage},
    {{"empty-glyph", "a letter, digit or symbol has no ink"}, find_empty_glyph},
    {{"inked-space", "a space has ink"}, find_inked_space},
    {{"self-intersection", "a contour crosses itself"},
     find_self_intersections,
     Scope::half_way_too},
    {{"overlap", "two contours cross"}, find_overlaps},
    {{"direction", "a contour runs the wrong way for its nesting"},
     find_wrong_directions,
     Scope::half_way_too},
    {.help = {"duplicate-contour", "a contour is drawn twice"},
     .run = find_duplicate_contours,
     .survey = find_duplicates_across_outlines},
    {.help = {"double-cut", "a cutter would follow a stretch twice"}, .survey = find_double_cuts},
    {{"redundant-contour", "other contours cover all of a contour"}, find_redundant_contours},
    {{"coincident-segments", "two segments run along each other"}, find_coincident_segments},
    {{"tiny-contour", "a contour is a speck, or has no area"}, find_tiny_contours, in_every_master},
    {{"open-contour", "a contour should be closed and is not"}, find_open_contours},
    {{"zero-length-segment", "a segment is a point"}, find_zero_length_segments, in_every_master},
    {{"short-segment", "two nodes nearly coincide"}, find_short_segments, in_every_master},
    {{"zero-handle", "a cubic's handle lies on its node"}, find_zero_handles, in_every_master},
    {{"flat-curve", "a curve could be a line"}, find_flat_curves, in_every_master},
    {{"collinear-lines", "two lines could be one"}, find_collinear_lines, in_every_master},
    {{"near-axis", "a line or handle is almost horizontal or vertical"}, find_near_axes},
    {{"missing-extremum", "a curve has no node at its top, bottom or side"}, find_missing_extrema},
    {{"kink", "a join is almost smooth"}, find_kinks},
    {{"spike", "a corner is as sharp as a needle"}, find_spikes},
    {{"alignment", "a node just misses the baseline, x-height or cap height"}, find_misalignments},
    {{"inflection", "a cubic changes the side that it bends to"}, find_inflections},
    {{"cusp", "a curve turns back on the spot"}, find_cusps},
    {{"curvature-jump", "curvature leaps at a smooth join", on_request}, find_curvature_jumps},
    {.help = {"incompatible", "masters differ in their points, components or anchors"},
     .compare = find_incompatibilities},
    {.help = {"contour-order", "masters have their contours in different orders"},
     .compare = find_wrong_orders},
    {.help = {"start-point", "a contour starts or runs differently in two masters"},
     .compare = find_wrong_starts},
    {.help = {"underweight", "a contour thins out between two masters"},
     .compare = find_underweight_contours},
    {.help = {"interpolation-kink", "a smooth node kinks between two masters"},
     .compare = find_interpolation_kinks},
    {{"designspace", "the axes or the places of the masters make no variable font"}},
    {{"duplicate-character", "two glyphs of a source stand for one character"}},
};

using Unit = Threshold::Unit;

constexpr Threshold all_thresholds[]{
    {"empty-glyph", &Limits::empty_area, Unit::area, 0, "most ink of an empty glyph"},
    {"self-intersection", &Limits::loop_area, Unit::area, 1, "least area of the loop"},
    {"self-intersection.visible", &Limits::visible_size, Unit::length, 10,
     "side of a square that a fault must hold to be an error, in other checks too"},
    {"overlap", &Limits::crossings, Unit::number, 0, "least number of crossings"},
    {"direction", &Limits::direction_area, Unit::area, 1, "least area of the contour"},
    {"duplicate-contour", &Limits::duplicate_area, Unit::area, 0, "least area of the contour"},
    {"redundant-contour", &Limits::redundant_area, Unit::area, 1, "least area of the contour"},
    {"coincident-segments", &Limits::shared_length, Unit::length, 1, "least shared length"},
    {"double-cut", &Limits::recut_length, Unit::length, 2, "least length of the stretch"},
    {"tiny-contour", &Limits::tiny_area, Unit::area, 25, "area that the contour's box is under"},
    {"open-contour", &Limits::open_gap, Unit::length, 1, "widest gap between ends that meet"},
    {"zero-length-segment", &Limits::zero_length, Unit::length, 0, "most size of the segment"},
    {"short-segment", &Limits::short_length, Unit::length, 2, "length that it is under"},
    {"zero-handle", &Limits::handle_length, Unit::length, 0, "most length of the handle"},
    {"flat-curve", &Limits::flatness, Unit::length, 0.5,
     "most distance of the handles from the chord"},
    {"collinear-lines", &Limits::collinearity, Unit::length, 0.5,
     "most distance from the one line"},
    {"near-axis", &Limits::axis_offset, Unit::length, 2, "most offset from the axis"},
    {"near-axis.length", &Limits::axis_length, Unit::length, 30,
     "least length of the line or handle"},
    {"near-axis.angle", &Limits::axis_angle, Unit::number, 1, "most degrees from the axis"},
    {"missing-extremum", &Limits::overshoot, Unit::length, 1, "overshoot that it is over"},
    {"kink", &Limits::kink_offset, Unit::length, 1, "offset of the node that it is over"},
    {"kink.angle", &Limits::kink_angle, Unit::number, 10,
     "degrees of turn that it is under, unless it is marked smooth"},
    {"spike", &Limits::spike_angle, Unit::number, 5, "most degrees between the sides"},
    {"spike.short-angle", &Limits::spike_wide_angle, Unit::number, 14.3,
     "the same with a short side"},
    {"spike.short-side", &Limits::spike_side, Unit::length, 10,
     "length that a short side is under"},
    {"alignment", &Limits::misalignment, Unit::length, 2, "most distance from the metric"},
    {"inflection", &Limits::inflection_depth, Unit::length, 1, "least depth of the lesser bend"},
    {"cusp", &Limits::cusp_radius, Unit::length, 0.05, "most radius of the turn"},
    {"curvature-jump", &Limits::curvature_ratio, Unit::number, 2, "ratio that it is over"},
    {"contour-order", &Limits::order_share, Unit::number, 0.95,
     "share of the mismatch that a better order is under"},
    {"start-point", &Limits::start_share, Unit::number, 0.95,
     "share of the mismatch that a better start is under"},
    {"underweight", &Limits::weight_share, Unit::number, 0.95,
     "share of its area that it is under"},
    {"interpolation-kink", &Limits::interpolation_offset, Unit::length, 2,
     "least offset of the node"},
    {"interpolation-kink.angle", &Limits::interpolation_angle, Unit::number, 12,
     "degrees of turn that it is over"},
};

}  // namespace

std::span<const Rule> rules() { return all_rules; }
std::span<const Threshold> thresholds() { return all_thresholds; }

Limits limits_for(const Drawing& drawing, const CheckOptions& options) {
  Limits limits{.unit = drawing.page.size / units_per_page,
                .clockwise = drawing.typeface && drawing.typeface->clockwise};
  for (const Threshold& threshold : thresholds()) {
    const double scale = threshold.unit == Threshold::Unit::length ? limits.unit
                         : threshold.unit == Threshold::Unit::area ? square(limits.unit)
                                                                   : 1;
    const auto set = options.threshold(threshold.name);
    limits.*threshold.member = set ? set->amount * (set->is_share ? drawing.page.size : 1)
                                   : threshold.default_value * scale;
  }
  if (drawing.typeface && !options.threshold("kink")) {
    limits.kink_offset = std::max(limits.kink_offset, 1.0);  // what rounding to whole units does
  }
  return limits;
}

std::string brief(double value) {
  constexpr double least_whole = 100;
  constexpr double most_whole = 1e15;
  const double size = std::abs(value);
  return size >= least_whole && size < most_whole ? std::to_string(std::llround(value))
                                                  : fmt::format("{:.3g}", value + 0.0);
}

}  // namespace courbe::checks
