#include "courbe/mend/harm.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace courbe::mending {
namespace {

// In degrees:
constexpr double most_smooth_turn = 3;  ///< of a node that is smooth though not marked so
constexpr double rounding_turn = 1;     ///< what whole numbers may do to a smooth node

/// Its start, its control points and its end.
Few<Point, 4> polygon_of(const Segment& segment) {
  Few<Point, 4> points;
  points.push_back(start_point(segment));
  if (const auto* cubic = std::get_if<Cubic>(&segment)) {
    points.push_back(cubic->p1);
    points.push_back(cubic->p2);
  } else if (const auto* quadratic = std::get_if<Quadratic>(&segment)) {
    points.push_back(quadratic->p1);
  }
  points.push_back(end_point(segment));
  return points;
}

}  // namespace

std::size_t count_faults(const Inspector& inspector, std::span<const Segment> run) {
  const Path path{Contour(run, Closure::open)};
  checks::Subject subject = inspector.subject(path);
  for (const Inspector::Check check :
       {checks::find_near_axes, checks::find_kinks, checks::find_zero_length_segments,
        checks::find_short_segments, checks::find_spikes, checks::find_cusps}) {
    check(subject);
  }
  const std::size_t lasting = subject.findings.size();
  checks::find_missing_extrema(subject);
  return lasting + subject.findings.size();
}

double turn_between(const Segment& in, const Segment& out) {
  return to_degrees(std::abs(turn_angle(end_tangent(in), start_tangent(out))));
}

bool stays_smooth(const NodeOrigin& node, double before, double after) {
  constexpr double rounding_error = 1e-9;
  return (!node.source.is_smooth && before > most_smooth_turn) ||
         after <= std::max(before + rounding_error, rounding_turn);
}

bool stays_level(const Segment& before, const Segment& after) {
  const auto old = polygon_of(before);
  const auto now = polygon_of(after);
  return std::ranges::all_of(std::array{std::size_t{0}, old.size() - 2}, [&](std::size_t i) {
    const Point was = old[i + 1] - old[i];
    const Point is = now[i + 1] - now[i];
    return (was.x != 0 || is.x == 0) && (was.y != 0 || is.y == 0);
  });
}

bool stays_whole(const Segment& before, const Segment& after, bool starts_implied) {
  const auto old = polygon_of(before);
  const auto now = polygon_of(after);
  for (std::size_t i = starts_implied ? 1 : 0; i + 1 < old.size(); ++i) {
    for (const auto axis : {&Point::x, &Point::y}) {
      if (old[i].*axis == std::round(old[i].*axis) && now[i].*axis != std::round(now[i].*axis)) {
        return false;
      }
    }
  }
  return true;
}

}  // namespace courbe::mending
