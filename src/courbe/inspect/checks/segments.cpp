// Checks of one segment at a time.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "courbe/geometry/curvature.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/geometry/nearest.hpp"
#include "courbe/inspect/checks/hidden.hpp"
#include "courbe/inspect/checks/rules.hpp"

namespace courbe::checks {
namespace {

using enum Level;

/// Whether the handles lie on the chord itself in every master, so that they do nothing. On a
/// short curve they are in nobody's way either.
bool is_straight_throughout(const Subject& subject, const Edge& edge) {
  const auto is_straight = [&](const Segment& segment) {
    const Line chord{start_point(segment), end_point(segment)};
    return distance(chord.p0, chord.p1) >= subject.limits().axis_length &&
           std::ranges::all_of(std::array{0.25, 0.75}, [&](double t) {
             return nearest(chord, point_at(segment, t)).distance <= subject.limits().unit / 1000;
           });
  };
  return is_straight(edge.segment) &&
         std::ranges::all_of(subject.in_masters(edge.index), is_straight);
}

/// Designers leave out the extrema of short or shallow curves, such as round terminals and the turn
/// out of a slanted stem, and those that only some masters have.
bool needs_node(const Subject& subject, const Edge& edge, double Point::*axis, double overshoot) {
  constexpr double least_chord = 1000.0 / 32;  // in `Limits::unit`
  constexpr double least_depth = 3;            // these two in thresholds
  constexpr double clear_depth = 10;
  constexpr double least_chord_share = 0.1;  // of an overshoot between the two depths
  const Limits& limits = subject.limits();
  const double chord = distance(edge.start, edge.end);
  const auto overshoots = [&](const Segment& twin) {
    const Box box = bounds(twin);
    const auto [low, high] = std::minmax({start_point(twin).*axis, end_point(twin).*axis});
    return std::max(low - box.min.*axis, box.max.*axis - high) > limits.overshoot;
  };
  return !(axis == &Point::x && subject.is_slanted()) && chord > least_chord * limits.unit &&
         overshoot > std::clamp(least_chord_share * chord, least_depth * limits.overshoot,
                                clear_depth * limits.overshoot) &&
         std::ranges::all_of(subject.in_masters(edge.index), overshoots);
}

}  // namespace

void find_zero_length_segments(Subject& subject) {
  const double limit = subject.limits().zero_length;
  for (const std::uint32_t number : subject.contours()) {
    const Contour& contour = subject.path()[number];
    // On its own, such a segment is a dot for a stroke's caps, or else a tiny contour.
    for (std::uint32_t i = 0; i < contour.size() && contour.size() > 1; ++i) {
      if (squared_norm(contour.node(i + 1) - contour.node(i)) > 2 * square(limit)) {
        continue;
      }
      if (const double size = bounds(contour[i]).longer_side(); size <= limit) {
        subject.report({.level = subject.level(warning, warning, info),
                        .place = SegmentIndex{number, i},
                        .point = contour.node(i),
                        .value = size,
                        .threshold = limit,
                        .message = "the segment has no length"});
      }
    }
  }
}

// Only stored nodes count: a spline with implied points is one segment to its designer.
void find_short_segments(Subject& subject) {
  const double limit = subject.limits().short_length;
  const auto edges = subject.edges();
  const auto is_short = [&](const Edge& e) {
    return squared_norm(e.end - e.start) < square(limit);
  };
  if (std::ranges::none_of(edges, is_short)) {
    return;
  }
  std::vector<const Edge*> implied_next(edges.size());
  std::vector<bool> starts_implied(edges.size());
  const auto number = [&](const Edge* edge) {
    return static_cast<std::size_t>(edge - edges.data());
  };
  for (const Join& join : subject.joins()) {
    implied_next[number(join.in)] = join.implied ? join.out : nullptr;
    starts_implied[number(join.out)] = join.implied;
  }
  for (const Edge& first : edges) {
    if (starts_implied[number(&first)] || !is_short(first)) {
      continue;
    }
    double total = 0;
    for (const Edge* edge = &first; edge != nullptr; edge = implied_next[number(edge)]) {
      total += length(edge->segment);
    }
    constexpr double length_error = 1e-10;  // A curve as long as the limit is not short.
    if (total < limit * (1 - length_error) && total > subject.limits().zero_length) {
      subject.report({.level = unless_hidden(subject, first, subject.level(warning, warning, info)),
                      .place = first.index,
                      .point = first.start,
                      .value = total,
                      .threshold = limit,
                      .size = limit - total,
                      .message = fmt::format("the segment is only {} long", brief(total))});
    }
  }
}

void find_zero_handles(Subject& subject) {
  const double limit = subject.limits().handle_length;
  for (const Edge& edge : subject.edges()) {
    if (const auto* cubic = std::get_if<Cubic>(&edge.segment)) {
      const double first = distance(cubic->p0, cubic->p1);
      const double last = distance(cubic->p3, cubic->p2);
      if (std::min(first, last) <= limit) {
        subject.report({.level = info,
                        .place = edge.index,
                        .point = first <= limit ? edge.start : edge.end,
                        .value = std::min(first, last),
                        .threshold = limit,
                        .message = first > limit  ? "the last handle lies on its node"
                                   : last > limit ? "the first handle lies on its node"
                                                  : "both handles lie on their nodes"});
      }
    }
  }
}

void find_flat_curves(Subject& subject) {
  const double limit = subject.limits().flatness;
  std::vector<bool> in_spline(subject.edges().size());
  for (const Join& join : subject.joins()) {
    for (const Edge* edge : {join.in, join.out}) {
      const auto number = static_cast<std::size_t>(edge - subject.edges().data());
      in_spline[number] = in_spline[number] || join.implied;
    }
  }
  for (std::size_t i = 0; i < in_spline.size(); ++i) {
    const Edge& edge = subject.edges()[i];
    if (edge.is_line() || in_spline[i] ||
        distance_to_line(edge.after_start, edge.start, edge.end) > limit) {
      continue;
    }
    const Line chord{edge.start, edge.end};
    const double depth = std::max(nearest(chord, edge.after_start).distance,
                                  nearest(chord, edge.before_end).distance);
    // Any curve is flat if it is small enough, even a quarter circle.
    constexpr double least_slenderness = 20;
    if (depth <= limit && least_slenderness * depth < distance(edge.start, edge.end)) {
      subject.report(
          {.level = is_straight_throughout(subject, edge)
                        ? unless_hidden(subject, edge, subject.level(warning, warning, info))
                        : info,
           .place = edge.index,
           .point = point_at(edge.segment, 0.5),
           .value = depth,
           .threshold = limit,
           .size = limit - depth,
           .message = fmt::format("the handles are within {} of a line", brief(depth))});
    }
  }
}

// An arc states its extrema by its radii, and needs no nodes there.
void find_missing_extrema(Subject& subject) {
  const Limits& limits = subject.limits();
  for (const Edge& edge : subject.edges()) {
    Box ends{edge.start, edge.start};
    ends.add(edge.end);
    if (edge.is_line() || std::holds_alternative<Arc>(edge.segment) ||
        (ends.contains(edge.after_start) && ends.contains(edge.before_end))) {
      continue;
    }
    for (const double t : extrema(edge.segment)) {
      const Point at = point_at(edge.segment, t);
      const Point heading = derivative_at(edge.segment, t);
      const bool is_side = std::abs(heading.x) < std::abs(heading.y);
      const auto axis = is_side ? &Point::x : &Point::y;
      const double overshoot = std::max(ends.min.*axis - at.*axis, at.*axis - ends.max.*axis);
      if (overshoot > limits.overshoot) {
        const Level level = needs_node(subject, edge, axis, overshoot)
                                ? subject.level(warning, warning, info)
                                : info;
        subject.report({.level = unless_hidden(subject, edge.segment, t, level),
                        .place = edge.index,
                        .point = at,
                        .value = overshoot,
                        .threshold = limits.overshoot,
                        .size = overshoot,
                        .message = fmt::format("the curve goes {} past its nodes in {}",
                                               brief(overshoot), is_side ? 'x' : 'y')});
      }
    }
  }
}

void find_inflections(Subject& subject) {
  const double limit = subject.limits().inflection_depth;
  for (const Edge& edge : subject.edges()) {
    if (!std::holds_alternative<Cubic>(edge.segment)) {
      continue;
    }
    for (const double t : inflections(edge.segment)) {
      const Point at = point_at(edge.segment, t);
      const Point ahead = at + derivative_at(edge.segment, t);
      const double depth =
          std::min(distance_to_line(edge.start, at, ahead), distance_to_line(edge.end, at, ahead));
      if (depth >= limit) {
        const bool is_lopsided = t < 0.3 || t > 0.7;
        subject.report({.level = info,
                        .place = edge.index,
                        .point = at,
                        .value = depth,
                        .threshold = limit,
                        .size = is_lopsided ? limit : limit / 2,
                        .message = fmt::format("the curve changes its bend at t = {:.2f}{}", t,
                                               is_lopsided ? ", far from its middle" : "")});
      }
    }
  }
}

// A turn of more than a quarter on the spot holds an extremum, where the radius is measured.
void find_cusps(Subject& subject) {
  constexpr double window = 0.1;
  const double limit = subject.limits().cusp_radius;
  for (const Edge& edge : subject.edges()) {
    const Point middle = edge.before_end - edge.after_start;
    const Point leaving = edge.after_start - edge.start;
    const Point arriving = edge.end - edge.before_end;
    if (edge.is_line() || std::holds_alternative<Arc>(edge.segment) ||
        std::min({dot(leaving, arriving), dot(leaving, middle), dot(middle, arriving)}) >= 0) {
      continue;
    }
    for (const double t : extrema(edge.segment)) {
      const double before = std::max(t - window, 0.0);
      const double after = std::min(t + window, 1.0);
      const Point at = point_at(edge.segment, t);
      const Point back = point_at(edge.segment, before) - at;
      const Point on = point_at(edge.segment, after) - at;
      const double radius = squared_norm(derivative_at(edge.segment, t)) /
                            norm(second_derivative_at(edge.segment, t));
      if (radius <= limit && dot(back, on) > 0 && std::min(norm(back), norm(on)) > limit) {
        subject.report(
            {.level = unless_hidden(
                 subject, edge,
                 subject.level(warning, warning, subject.paint().stroke ? warning : info)),
             .place = edge.index,
             .point = at,
             .value = radius,
             .threshold = limit,
             .size = std::min(norm(back), norm(on)),
             .message = fmt::format("the curve turns back at t = {:.2f}", t)});
        break;
      }
    }
  }
}

}  // namespace courbe::checks
