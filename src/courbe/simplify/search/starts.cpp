#include "courbe/simplify/search/starts.hpp"

#include <algorithm>
#include <utility>

#include "courbe/simplify/search/node_rules.hpp"

namespace courbe::detail {
namespace {

constexpr double sure_corner_sine = 0.4;

/// About the bytes that `Z` saves by drawing a line, in units of what a start at a corner saves.
double closing_worth(Point step) {
  constexpr double slanted_factor = 1.8;  // It has two numbers, and an upright line has one.
  constexpr double two_digits = 100;      // The length at which a number's worth has doubled.
  return (step.x == 0 || step.y == 0 ? 1 : slanted_factor) *
         (3 - 2 / (1 + norm(step) / two_digits));
}

/// The direction at the end of a segment, of any length.
Point arriving(const Segment& segment) {
  if (const auto* cubic = std::get_if<Cubic>(&segment)) {
    return cubic->p3 - (cubic->p2 == cubic->p3 ? cubic->p1 : cubic->p2);
  }
  const auto* line = std::get_if<Line>(&segment);
  return line != nullptr ? line->p1 - line->p0 : tangents(segment).second;
}

/// From 0 for a smooth join to 1 for a sure corner.
double sharpness(const Segment& before, const Segment& after) {
  const Point in = arriving(before);
  const Point out = -arriving(reversed(after));
  const double sine2 = square(cross(in, out)) / (squared_norm(in) * squared_norm(out) + 1e-30);
  return dot(in, out) < 0 ? 1 : std::min(1.0, sine2 / square(sure_corner_sine));
}

}  // namespace

std::size_t best_start(Run segments, double tolerance) {
  std::pair<double, std::size_t> best{infinity, 0};  // The worth is negated.
  double at_start = sharpness(segments.back(), segments.front());
  for (std::size_t i = 0; i < segments.size(); ++i) {
    const std::size_t next = i + 1 == segments.size() ? 0 : i + 1;
    const double at_end = sharpness(segments[i], segments[next]);
    const Point step = (1 / tolerance) * (end_point(segments[i]) - start_point(segments[i]));
    const double size = norm(step);
    double worth = std::min(1.0, size / corner_arm) * at_end;
    if (is_straight(segments[i], tolerance)) {
      const double stays = size > straight_length ? 1 : worth * at_start;
      worth += stays * closing_worth(step);
    }
    best = std::min(best, {-worth, next});
    at_start = at_end;
  }
  return best.second;
}

}  // namespace courbe::detail
