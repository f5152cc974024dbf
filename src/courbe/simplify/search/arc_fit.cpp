// An arc over a given chord has one free number: the angle at which it leaves the chord. Each
// sample and each aim allows an interval of that angle, and any radius in their overlap will do.
#include "courbe/simplify/search/arc_fit.hpp"

#include <algorithm>

namespace courbe::detail {
namespace {

/// Arcs nearer to a full turn than this swing about in renderers' single precision.
constexpr double least_sine_of_large = 0.03;

constexpr double radius_change = 0.004;    ///< the share by which the radius of a circle may change
constexpr double safe_slack_share = 0.97;  ///< as the angles here are taken for their sines

/// The cosine and sine of the angle at which the arc through `middle` leaves the chord.
Point heading_through(const Line& chord, Point middle) {
  const Point in = middle - chord.p0;
  const Point out = chord.p1 - middle;
  return unit({dot(in, out), -cross(in, out)});
}

/// The product of two complex numbers: `a` turned by the angle of `b`.
Point turned(Point a, Point b) { return {a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x}; }

/// Narrows `room` to where a tangent, which turns by `sense` times the angle, meets `aim`.
void narrow(Interval& room, Point tangent, double sense, const Aim& aim) {
  if (aim.slack < 1) {
    const double miss = dot(tangent, aim.direction) > 0 ? sense * cross(tangent, aim.direction) : 2;
    room = {std::max(room.low, miss - safe_slack_share * aim.slack),
            std::min(room.high, miss + safe_slack_share * aim.slack)};
  }
}

std::optional<double> cheapest_between(double low, double high, const ByteCosts& costs,
                                       double step) {
  const double middle = 2 / (1 / low + 1 / high);
  std::optional<double> best;
  for (; step <= high; step *= 10) {
    double radius = nearest_multiple(middle, step);
    radius += radius < low ? step : radius > high ? -step : 0;
    if (!(radius >= low && radius <= high)) {
      break;
    }
    if (!best || costs.size(radius) < costs.size(*best)) {
      best = radius;
    }
  }
  return best;
}

/// Of the circle through the span's ends and its middle, in grid steps.
double radius_of(const Span& span) {
  const Line chord = span.chord();
  return span.tolerance() * distance(chord.p0, chord.p1) / 2 /
         std::abs(heading_through(chord, span.middle()).y);
}

/// A circle keeps its radius as nearly as `allowed` lets it.
std::optional<double> cheapest_near(double drawn, Interval allowed, const ByteCosts& costs,
                                    double step) {
  const double wanted = std::clamp(drawn, allowed.low, allowed.high);
  const double slack = std::max(radius_change * wanted, step);
  return cheapest_between(std::max(allowed.low, wanted - slack),
                          std::min(allowed.high, wanted + slack), costs, step);
}

}  // namespace

bool is_round(const Span& span, double limit) {
  const Line chord = span.chord();
  if (chord.p0 == chord.p1) {
    return false;
  }
  const Interval room =
      kernels().arc_room(span.samples(), chord, heading_through(chord, span.middle()), limit);
  return room.low <= room.high;
}

std::optional<Arc> cheapest_arc(const Span& span, const Line& ends, const Aim& start,
                                const Aim& end, const ByteCosts& costs, double step) {
  const Line chord{span.local(ends.p0), span.local(ends.p1)};
  const Point heading = heading_through(chord, span.middle());
  const double half = distance(ends.p0, ends.p1) / 2;
  Interval room = kernels().arc_room(span.samples(), chord, heading, sampled_limit);
  const Point axis = (ends.p1 - ends.p0) / (2 * half);
  narrow(room, turned(axis, heading), 1, start);
  narrow(room, turned(axis, {heading.x, -heading.y}), -1, end);
  if (!(room.low <= room.high)) {
    return std::nullopt;
  }
  const Point first = unit(turned(heading, {1, room.low}));
  const Point last = unit(turned(heading, {1, room.high}));
  Arc arc{ends.p0, ends.p1, {}, 0, first.x + last.x < 0, first.y + last.y < 0};
  std::optional<double> radius;
  if (first.x * last.x <= 0) {  // A half circle fits, and any radius that is too small gives one.
    for (radius = costs.one(); *radius > 0.99 * half; *radius /= 10) {
    }
    radius = *radius >= step ? radius : std::nullopt;
    arc.large = false;
  } else {
    const double steeper = std::max(std::abs(first.y), std::abs(last.y));
    const double flatter = first.y * last.y > 0 ? std::min(std::abs(first.y), std::abs(last.y)) : 0;
    const double least = arc.large ? least_sine_of_large : 1e-3;
    if (steeper > least) {
      const Interval radii{half / steeper, half / std::max(flatter, least)};
      radius = span.is_circular() ? cheapest_near(radius_of(span), radii, costs, step)
                                  : cheapest_between(radii.low, radii.high, costs, step);
    }
  }
  if (!radius) {
    return std::nullopt;
  }
  arc.radii = {*radius, *radius};
  return arc;
}

}  // namespace courbe::detail
