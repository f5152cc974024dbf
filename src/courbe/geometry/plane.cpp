#include "courbe/geometry/plane.hpp"

#include <algorithm>

#include "courbe/geometry/power.hpp"
#include "courbe/numeric/polynomial.hpp"

namespace courbe {
namespace {

bool parallel(Point a, Point b) {
  return !(std::abs(cross(a, b)) > 64 * epsilon * norm(a) * norm(b));
}

}  // namespace

double heading(Point vector) {
  return std::fmod(to_degrees(std::atan2(vector.y, vector.x)) + 360, 360);
}

Point heading_vector(double degrees) { return Affine::rotation(degrees).linear({1, 0}); }

std::optional<Point> meeting_point(const Axis& a, const Axis& b) {
  if (parallel(a.direction, b.direction)) {
    return std::nullopt;
  }
  return a.point +
         cross(b.point - a.point, b.direction) / cross(a.direction, b.direction) * a.direction;
}

std::vector<double> line_crossings(const BezierCurve<>& curve, const Axis& line) {
  BezierCurve<double> heights;
  double noise = 0;
  for (const Point point : curve.control) {
    heights.control.push_back(cross(unit(line.direction), point - line.point));
    noise = std::max(noise, 16 * epsilon * (norm(point) + norm(line.point)));
  }
  Polynomial height{power_coefficients(heights)};
  for (double& coefficient : height.coefficients) {
    coefficient = std::abs(coefficient) > noise ? coefficient : 0;
  }
  std::vector<double> found;
  for (const Root& root : real_roots(height)) {
    found.push_back(root.value);
  }
  return found;
}

std::optional<Circle> circle_through(Point a, Point b, Point c) {
  const auto centre =
      meeting_point({0.5 * (b - a), perpendicular(b - a)}, {0.5 * (c - a), perpendicular(c - a)});
  return centre ? std::optional(Circle{a + *centre, norm(*centre)}) : std::nullopt;
}

Few<Point, 2> meeting_points(const Circle& a, const Circle& b) {
  const double apart = distance(a.centre, b.centre);
  const double noise = 8 * epsilon * (a.radius + b.radius + norm(a.centre) + norm(b.centre));
  const double depth = std::min(a.radius + b.radius - apart, apart - std::abs(a.radius - b.radius));
  Few<Point, 2> points;
  if (apart <= noise || depth < -noise) {
    return points;
  }
  const Point along = (b.centre - a.centre) / apart;
  const double x = (apart + (a.radius - b.radius) * (a.radius + b.radius) / apart) / 2;
  const double y = depth > noise ? std::sqrt(std::max(0.0, (a.radius - x) * (a.radius + x))) : 0;
  points.push_back(a.centre + x * along + y * perpendicular(along));
  if (y > 0) {
    points.push_back(a.centre + x * along - y * perpendicular(along));
  }
  return points;
}

// Andrew's monotone chains.
std::vector<Point> convex_hull(std::vector<Point> points) {
  std::ranges::sort(points, {}, [](Point p) { return std::pair(p.x, p.y); });
  points.erase(std::unique(points.begin(), points.end()), points.end());
  if (points.size() < 3) {
    return points;
  }
  std::vector<Point> hull;
  for (int side = 0; side < 2; ++side) {
    const std::size_t base = hull.size();
    for (const Point point : points) {
      while (hull.size() >= base + 2 &&
             cross(hull.back() - hull[hull.size() - 2], point - hull.back()) <= 0) {
        hull.pop_back();
      }
      hull.push_back(point);
    }
    hull.pop_back();
    std::ranges::reverse(points);
  }
  return hull;
}

Contour polyline(std::span<const Point> points) {
  Contour contour(points.front());
  for (const Point point : points.subspan(1)) {
    contour.line_to(point);
  }
  return contour;
}

std::vector<double> polyline_turns(std::span<const Point> points) {
  std::vector<double> turns;
  Point before;
  for (std::size_t i = 1; i + 1 < points.size(); ++i) {
    before = points[i] == points[i - 1] ? before : points[i] - points[i - 1];
    const Point after = points[i + 1] - points[i];
    const bool moves = before != Point{} && after != Point{};
    const double turn = moves ? to_degrees(turn_angle(before, after)) : 0;
    turns.push_back(turn <= -180 ? 180 : turn);
  }
  return turns;
}

std::vector<std::size_t> polyline_inflections(std::span<const Point> points) {
  constexpr double straight = 1e-9;
  const std::vector<double> turns = polyline_turns(points);
  std::vector<std::size_t> found;
  double last = 0;
  for (std::size_t i = 0; i < turns.size(); ++i) {
    if (std::abs(turns[i]) > straight) {
      if (turns[i] * last < 0) {
        found.push_back(i + 1);
      }
      last = turns[i];
    }
  }
  return found;
}

std::optional<Parabola> parabola_of(const Quadratic& quadratic) {
  const PowerCubic p = to_power(quadratic);
  if (parallel(quadratic.p1 - quadratic.p0, quadratic.p2 - quadratic.p1)) {
    return std::nullopt;
  }
  const double t = -dot(p.c1, p.c2) / (2 * squared_norm(p.c2));
  const Point axis = unit(p.c2);
  const double focal_length = square(cross(axis, p.c1)) / (4 * norm(p.c2));
  return Parabola{t, point_at(p, t), point_at(p, t) + focal_length * axis, axis, focal_length};
}

}  // namespace courbe
