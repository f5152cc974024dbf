// Checks of the joins between segments.
#include <fmt/format.h>

#include <algorithm>

#include "courbe/geometry/curvature.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/inspect/checks/hidden.hpp"
#include "courbe/inspect/checks/rules.hpp"

namespace courbe::checks {
namespace {

using enum Level;

struct Metric {
  std::string_view name;
  double height;
};

/// The lines that this glyph should sit on or reach. Scripts without case have others.
Few<Metric, 2> metrics_for(const Subject& subject) {
  const Glyph& glyph = *subject.glyph();
  Few<Metric, 2> metrics;
  const bool is_lower = glyph.character == Character::lower_case;
  const auto top_of = [&](const auto& font) { return is_lower ? font.x_height : font.cap_height; };
  constexpr char32_t last_western_digit = '9';
  if (is_lower || glyph.character == Character::upper_case ||
      (glyph.character == Character::digit && glyph.code_points.at(0) <= last_western_digit)) {
    metrics.push_back({"baseline", 0});
    if (const auto top = subject.master_source() != nullptr ? top_of(*subject.master_source())
                                                            : top_of(*subject.typeface())) {
      metrics.push_back({is_lower ? "x-height" : "cap height", *top});
    }
  }
  return metrics;
}

/// Whether a horizontal line is meant to lie on a metric: its ink is on the side of the letter's
/// body, and no master has it far from there.
bool aims_at(const Subject& subject, const Edge& line, const Metric& metric) {
  const bool has_ink_above = (line.end.x > line.start.x) != subject.limits().clockwise;
  const auto is_far = [&](const Subject* master) {
    return subject.is_numbered_like(*master, line.index.contour) &&
           std::ranges::any_of(metrics_for(*master), [&](const Metric& own) {
             const double y = master->path()[line.index.contour].node(line.index.segment).y;
             return own.name == metric.name &&
                    std::abs(y - own.height) > subject.limits().misalignment;
           });
  };
  return has_ink_above == (metric.height == 0) && std::ranges::none_of(subject.masters, is_far);
}

}  // namespace

void find_collinear_lines(Subject& subject) {
  const double limit = subject.limits().collinearity;
  for (const Join& join : subject.joins()) {
    if (join.in->is_line() && join.out->is_line() && join.is_smooth() && join.offset() <= limit) {
      subject.report({.level = unless_hidden(subject, join, subject.level(warning, warning, info)),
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
  constexpr double corner_turn = 30;  // past which it is the mark that is wrong, not the outline
  const Limits& limits = subject.limits();
  for (const Join& join : subject.joins()) {
    if ((join.in->is_line() && join.out->is_line()) || join.implied || !join.goes_on() ||
        !(join.offset() > limits.kink_offset)) {
      continue;
    }
    const std::optional<bool> is_marked = subject.is_marked_smooth(join);
    if (const double turn = join.turn(); turn < limits.kink_angle || is_marked.value_or(false)) {
      const bool shows = turn >= least_turn && join.offset() >= least_offset * limits.kink_offset &&
                         is_marked.value_or(true) &&
                         turn < std::max(corner_turn, limits.kink_angle);
      subject.report(
          {.level =
               unless_hidden(subject, join, shows ? subject.level(warning, warning, info) : info),
           .place = join.out->index,
           .point = join.at(),
           .value = join.offset(),
           .threshold = limits.kink_offset,
           .size = join.offset(),
           .message = fmt::format("turns by {} degrees, with the node {} off its handles{}",
                                  brief(turn), brief(join.offset()),
                                  !is_marked   ? ""
                                  : *is_marked ? ", though it is marked smooth"
                                               : "; it is a corner"),
           .is_of_later_rule = turn >= limits.kink_angle});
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
      subject.report({.level = unless_hidden(
                          subject, join, is_meant ? info : subject.level(warning, warning, info)),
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
  for (const Metric& metric : metrics_for(subject)) {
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
      subject.report(
          {.level = unless_hidden(
               subject, *join.out,
               is_flat(join.out) && aims_at(subject, *join.out, metric) ? warning : info),
           .place = join.out->index,
           .point = join.at(),
           .value = std::abs(miss),
           .threshold = limits.misalignment,
           .size = std::abs(miss),
           .message =
               fmt::format("a {} is {} {} the {}", is_flat(join.out) ? "horizontal line" : "node",
                           brief(std::abs(miss)), miss > 0 ? "above" : "below", metric.name),
           .is_of_later_rule = metric.height != 0 &&
                               metric.height != subject.typeface()->x_height &&
                               metric.height != subject.typeface()->cap_height});
    }
  }
}

void find_curvature_jumps(Subject& subject) {
  const Limits& limits = subject.limits();
  for (const Join& join : subject.joins()) {
    if (join.in->is_line() || join.out->is_line() || !join.is_smooth()) {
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

}  // namespace courbe::checks
