#include "courbe/geometry/intersect.hpp"

#include <array>

#include "courbe/geometry/curvature.hpp"
#include "courbe/geometry/meeting.hpp"
#include "courbe/geometry/power.hpp"
#include "courbe/geometry/travel.hpp"
#include "courbe/numeric/bracket.hpp"
#include "courbe/numeric/roots.hpp"
#include "courbe/support/overloaded.hpp"

namespace courbe {
namespace {

using detail::hull_box;
using detail::Meeting;

constexpr double touching_share = 1e-10;

Box quick_box(const Segment& segment) {
  const auto* cubic = std::get_if<Cubic>(&segment);
  return cubic != nullptr ? hull_box(*cubic) : bounds(segment);
}

double touching_distance(Box both, const Box& other) {
  both.add(other);
  const double farthest = std::max({-both.min.x, -both.min.y, both.max.x, both.max.y});
  return touching_share * both.longer_side() + 16 * epsilon * farthest;
}

/// Moves a parameter to the nearer end if the point there is within `reach`.
double snapped_to_end(const Segment& segment, double t, Point point, double reach) {
  constexpr double near_end = 1e-4;
  if (t > near_end && t < 1 - near_end) {
    return t;
  }
  const double end = t < 0.5 ? 0 : 1;
  return squared_norm(point_at(segment, end) - point) <= square(reach) ? end : t;
}

// A line against anything: the roots of the distance from the line.

/// Where the curve runs parallel to `along`, rising.
Few<double, 2> parallel_places(const PowerCubic& p, Point along) {
  return solve_quadratic(cross(along, p.c1), 2 * cross(along, p.c2), 3 * cross(along, p.c3));
}

Few<double, 2> parallel_places(const ArcFrame& arc, Point along) {
  const double first = std::fmod(std::atan2(cross(along, arc.v), cross(along, arc.u)) + pi, pi);
  Few<double, 2> places;
  places.push_back(first / arc.angle);
  places.push_back((first + pi) / arc.angle);
  return places;
}

/// Calls `add(t on the line, t on the curve, touches)`. False if the curve lies along the line.
template <class Curve, class Add>
bool meet_line(const Line& line, const Curve& curve, double reach, const Add& add) {
  const double size = distance(line.p0, line.p1);
  if (size <= reach) {
    return false;
  }
  const Point chord = line.p1 - line.p0;
  const Point along = chord / size;
  const auto height = [&](double t) {
    return ValueAndSlope{cross(along, point_at(curve, t) - line.p0),
                         cross(along, derivative_at(curve, t))};
  };
  Few<double, 4> stops;
  stops.push_back(0);
  for (const double t : parallel_places(curve, along)) {
    if (t > 0 && t < 1) {
      stops.push_back(t);
    }
  }
  stops.push_back(1);
  std::array<double, 4> heights{};
  for (std::size_t i = 0; i < stops.size(); ++i) {
    const double value = height(stops[i]).value;
    heights[i] = std::abs(value) > reach ? value : 0;
  }
  if (heights == std::array<double, 4>{}) {
    return false;
  }
  const auto offer = [&](double t, bool touches) {
    const double position = dot(chord, point_at(curve, t) - line.p0) / squared_norm(chord);
    if (position >= -reach / size && position <= 1 + reach / size) {
      add(std::clamp(position, 0.0, 1.0), t, touches);
    }
  };
  for (std::size_t i = 0; i < stops.size(); ++i) {
    if (heights[i] == 0) {
      // Neighbouring stops on the line are one contact, placed at an end if it has one.
      const std::size_t first = i;
      while (i + 1 < stops.size() && heights[i + 1] == 0) {
        ++i;
      }
      const double t = first == 0 ? 0 : stops[i] == 1 ? 1 : (stops[first] + stops[i]) / 2;
      offer(t, t > 0 && t < 1);
    } else if (i + 1 < stops.size() && heights[i + 1] != 0 &&
               (heights[i] < 0) != (heights[i + 1] < 0)) {
      offer(root_between(height, stops[i], stops[i + 1], heights[i], heights[i + 1]), false);
    }
  }
  return true;
}

bool meet_if_line(const Meeting& meeting) {
  const bool first = std::holds_alternative<Line>(meeting.a);
  const Line* line = std::get_if<Line>(first ? &meeting.a : &meeting.b);
  if (line == nullptr) {
    return false;
  }
  const auto add = [&](double on_line, double on_curve, bool touches) {
    meeting.add(first ? on_line : on_curve, first ? on_curve : on_line, touches);
  };
  return std::visit(
      Overloaded{
          [&](const Arc& arc) { return meet_line(*line, frame(arc), meeting.reach, add); },
          [&](const auto& curve) { return meet_line(*line, to_power(curve), meeting.reach, add); }},
      first ? meeting.b : meeting.a);
}

}  // namespace

void detail::Meeting::add(double t, double u, bool touches) const {
  const Point point = point_at(a, t);
  t = snapped_to_end(a, t, point, reach);
  u = snapped_to_end(b, u, point, reach);
  if (found.points.full()) {
    found.complete = false;
    return;
  }
  found.points.push_back(
      {t, u,
       t == 0 || t == 1   ? point_at(a, t)
       : u == 0 || u == 1 ? point_at(b, u)
                          : point,
       touches || are_parallel(detail::direction_at(a, t), detail::direction_at(b, u))});
}

Intersections intersect(const Segment& a, const Segment& b, double slack) {
  Intersections found;
  const Box box_a = quick_box(a);
  const Box box_b = quick_box(b);
  const Meeting meeting{a, b, touching_distance(box_a, box_b) + slack, found};
  if (!std::isfinite(meeting.reach) || !box_a.inflated(meeting.reach).meets(box_b)) {
    return found;
  }
  if (!meet_if_line(meeting)) {
    detail::meet_curves(meeting);
  }
  for (std::size_t i = 1; i < found.points.size(); ++i) {
    for (std::size_t k = i; k > 0 && found.points[k].t < found.points[k - 1].t; --k) {
      std::swap(found.points[k], found.points[k - 1]);
    }
  }
  return found;
}

std::optional<Intersection> self_intersection(const Segment& segment) {
  const auto* cubic = std::get_if<Cubic>(&segment);
  const auto twice = cubic != nullptr ? classify(*cubic).double_point : std::nullopt;
  if (!twice) {
    return std::nullopt;
  }
  const Box box = hull_box(*cubic);
  const double reach = touching_distance(box, box);
  const Point point = point_at(*cubic, twice->first);
  const double t = snapped_to_end(segment, twice->first, point, reach);
  const double u = snapped_to_end(segment, twice->second, point, reach);
  if (!(t >= 0 && t < u && u <= 1)) {
    return std::nullopt;
  }
  return Intersection{t, u, point_at(*cubic, u == 1 ? u : t), false};
}

}  // namespace courbe
