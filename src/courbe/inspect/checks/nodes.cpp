// Checks of the joins between segments.
#include <fmt/format.h>

#include <algorithm>

#include "courbe/geometry/curvature.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/inspect/checks/rules.hpp"

namespace courbe::checks {
namespace {

using enum Level;

bool goes_on(const Join& join) { return dot(join.arriving(), join.leaving()) > 0; }

/// Whether the sine of the turn is at most a tenth.
bool is_smooth(const Join& join) {
  constexpr double most_sine = 0.1;
  return goes_on(join) &&
         square(cross(join.arriving(), join.leaving())) <=
             square(most_sine) * squared_norm(join.arriving()) * squared_norm(join.leaving());
}

struct Metric {
  std::string_view name;
  double height;
};

/// The lines that this glyph should sit on or reach. Scripts without case have others.
Few<Metric, 2> metrics_for(const Glyph& glyph, const Typeface& typeface) {
  Few<Metric, 2> metrics;
  const bool is_lower = glyph.character == Character::lower_case;
  constexpr char32_t last_western_digit = '9';
  if (is_lower || glyph.character == Character::upper_case ||
      (glyph.character == Character::digit && glyph.code_points.at(0) <= last_western_digit)) {
    metrics.push_back({"baseline", 0});
    if (const auto top = is_lower ? typeface.x_height : typeface.cap_height) {
      metrics.push_back({is_lower ? "x-height" : "cap height", *top});
    }
  }
  return metrics;
}

/// Reports the nodes that are smooth in both masters and kink half-way between them.
void compare_masters(Subject& subject, std::size_t other) {
  const Limits& limits = subject.limits();
  const auto joins = subject.master_subject(0).joins();
  const auto others = subject.master_subject(other).joins();
  const auto before = [](const Join& a, SegmentIndex b) {
    return std::pair(a.out->index.contour, a.out->index.segment) < std::pair(b.contour, b.segment);
  };
  auto twin = others.begin();
  for (const Join& join : joins) {
    while (twin != others.end() && before(*twin, join.out->index)) {
      ++twin;
    }
    if (twin == others.end() || twin->out->index != join.out->index ||
        twin->in->index != join.in->index || join.implied ||
        (join.in->is_line() && join.out->is_line()) || !is_smooth(join) || !is_smooth(*twin)) {
      continue;
    }
    const Point arriving = midpoint(join.arriving(), twin->arriving());
    const Point leaving = midpoint(join.leaving(), twin->leaving());
    const double offset = distance_to_line({}, -arriving, leaving);
    const SegmentIndex place = join.out->index;
    if (offset < limits.interpolation_offset || place.contour >= subject.path().size() ||
        place.segment >= subject.path()[place.contour].size() ||
        std::ranges::any_of(subject.findings, [&](const Finding& f) { return f.place == place; })) {
      continue;
    }
    const double turn = to_degrees(std::abs(turn_angle(arriving, leaving)));
    if (turn > limits.interpolation_angle) {
      subject.report({.level = warning,
                      .place = place,
                      .point = subject.path()[place.contour].node(place.segment),
                      .value = offset,
                      .threshold = limits.interpolation_offset,
                      .size = offset,
                      .message = fmt::format("turns by {} degrees half-way from the default to {}",
                                             brief(turn), subject.masters()[other].position)});
    }
  }
}

}  // namespace

void find_collinear_lines(Subject& subject) {
  const double limit = subject.limits().collinearity;
  for (const Join& join : subject.joins()) {
    if (join.in->is_line() && join.out->is_line() && is_smooth(join) && join.offset() <= limit) {
      subject.report({.level = subject.level(warning, warning, info),
                      .place = join.out->index,
                      .point = join.at(),
                      .value = join.offset(),
                      .threshold = limit,
                      .size = limit - join.offset(),
                      .message = "the node lies on the line between its neighbours"});
    }
  }
}

void find_kinks(Subject& subject) {
  // Below these, a kink cannot be seen even close up.
  constexpr double least_turn = 2;
  constexpr double least_offset = 1.5;
  const Limits& limits = subject.limits();
  for (const Join& join : subject.joins()) {
    if ((join.in->is_line() && join.out->is_line()) || join.implied || !goes_on(join) ||
        !(join.offset() > limits.kink_offset)) {
      continue;
    }
    if (const double turn = join.turn(); turn < limits.kink_angle) {
      const bool shows = turn >= least_turn && join.offset() >= least_offset * limits.kink_offset;
      subject.report(
          {.level = shows ? subject.level(warning, warning, info) : info,
           .place = join.out->index,
           .point = join.at(),
           .value = join.offset(),
           .threshold = limits.kink_offset,
           .size = join.offset(),
           .message = fmt::format("turns by {} degrees, with the node {} off its handles",
                                  brief(turn), brief(join.offset()))});
    }
  }
}

void find_spikes(Subject& subject) {
  const Limits& limits = subject.limits();
  for (const Join& join : subject.joins()) {
    const double angle = dot(join.arriving(), join.leaving()) < 0 ? 180 - join.turn() : infinity;
    if (angle > std::max(limits.spike_angle, limits.spike_wide_angle)) {
      continue;
    }
    const double side = std::min(length(join.in->segment), length(join.out->segment));
    const bool is_needle = angle <= limits.spike_angle;
    if (is_needle || side < limits.spike_side) {
      // Long curves that meet in a point and soon part, as in a star or a B, are meant to.
      const double spread =
          to_degrees(std::abs(turn_angle(join.in->start - join.at(), join.out->end - join.at())));
      const bool is_meant = side >= limits.spike_side && spread > limits.spike_wide_angle;
      subject.report({.level = is_meant ? info : subject.level(warning, warning, info),
                      .place = join.out->index,
                      .point = join.at(),
                      .value = angle,
                      .threshold = is_needle ? limits.spike_angle : limits.spike_wide_angle,
                      .size = std::min(side, limits.spike_side),
                      .message = fmt::format("the sides enclose {} degrees; the shorter is {} long",
                                             brief(angle), brief(side))});
    }
  }
}

// A component's own glyph may sit at another height, so only the glyph's own contours count.
void find_misalignments(Subject& subject) {
  if (subject.glyph() == nullptr) {
    return;
  }
  const Limits& limits = subject.limits();
  for (const Metric& metric : metrics_for(*subject.glyph(), *subject.typeface())) {
    for (const Join& join : subject.joins()) {
      const double miss = join.at().y - metric.height;
      const auto is_flat = [&](const Edge* edge) {
        return edge->is_line() && edge->start.y == edge->end.y &&
               std::abs(edge->end.x - edge->start.x) >= limits.axis_length;
      };
      // Between masters nothing is a whole number, and metrics are rounded to one.
      constexpr double rounding = 0.5;
      if (std::abs(miss) > limits.misalignment || std::abs(miss) <= rounding || is_flat(join.in) ||
          join.arriving().y * join.leaving().y > 0 ||
          subject.component_of(join.out->index.contour) != nullptr) {
        continue;
      }
      subject.report({.level = is_flat(join.out) ? warning : info,
                      .place = join.out->index,
                      .point = join.at(),
                      .value = std::abs(miss),
                      .threshold = limits.misalignment,
                      .size = std::abs(miss),
                      .message = fmt::format(
                          "a {} is {} {} the {}", is_flat(join.out) ? "horizontal line" : "node",
                          brief(std::abs(miss)), miss > 0 ? "above" : "below", metric.name)});
    }
  }
}

void find_curvature_jumps(Subject& subject) {
  const Limits& limits = subject.limits();
  for (const Join& join : subject.joins()) {
    if (join.in->is_line() || join.out->is_line() || !is_smooth(join)) {
      continue;
    }
    const double before = curvature_at(join.in->segment, 1).value_or(0);
    const double after = curvature_at(join.out->segment, 0).value_or(0);
    const double ratio = std::max(std::abs(before / after), std::abs(after / before));
    const bool flips = before * after < 0;
    if (before != 0 && after != 0 && (flips || ratio > limits.curvature_ratio)) {
      subject.report({.level = info,
                      .place = join.out->index,
                      .point = join.at(),
                      .value = flips ? -ratio : ratio,
                      .threshold = limits.curvature_ratio,
                      .size = limits.unit * (1 - 1 / ratio),
                      .message = fmt::format("the radius goes from {} to {}", brief(1 / before),
                                             brief(1 / after))});
    }
  }
}

void find_interpolation_kinks(Subject& subject) {
  for (std::size_t other = 1; other < subject.masters().size(); ++other) {
    compare_masters(subject, other);
  }
}

}  // namespace courbe::checks
