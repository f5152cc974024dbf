#include "courbe/construct/through.hpp"

#include "courbe/geometry/length.hpp"
#include "courbe/numeric/least_squares.hpp"

namespace courbe {
namespace {

template <class Curve>
std::optional<Through<Curve>> turned(const std::optional<Through<Curve>>& found) {
  return found ? std::optional(Through<Curve>{reversed(found->curve), 1 - found->t}) : std::nullopt;
}

std::optional<Through<Quadratic>> quadratic_at(Point start, Point middle, Point end, double t) {
  if (!(t > 0 && t < 1)) {
    return std::nullopt;
  }
  const Point handle = (middle - start - t * t * (end - start)) / (2 * t * (1 - t));
  return Through<Quadratic>{{start, start + handle, end}, t};
}

std::optional<Through<Cubic>> slide_start_handle(const Cubic& c, Point point) {
  const Point along = unit(c.p1 - c.p0);
  const auto handle_for = [&](double t) { return dot(along, passing_control(c, point, t) - c.p0); };
  std::vector<Root> roots = passing_parameters(c, along, point);
  std::erase_if(roots, [&](const Root& root) { return !(handle_for(root.value) > 0); });
  const auto t = unit_root_near(roots, estimate_parameter(c.p0, point, c.p3));
  if (!t) {
    return std::nullopt;
  }
  return Through<Cubic>{{c.p0, c.p0 + handle_for(*t) * along, c.p2, c.p3}, *t};
}

}  // namespace

double estimate_parameter(Point start, Point point, Point end) {
  const double chord = distance(start, end);
  return chord > 0 ? 0.5 + (distance(start, point) - distance(point, end)) / (2 * chord) : 0.5;
}

std::vector<double> chord_parameters(std::span<const Point> points) {
  std::vector<double> parameters{0};
  for (std::size_t i = 1; i < points.size(); ++i) {
    parameters.push_back(parameters.back() + distance(points[i - 1], points[i]));
  }
  const double whole = parameters.back();
  for (double& t : parameters) {
    t = whole > 0 ? t / whole : 0;
  }
  return parameters;
}

std::optional<BezierCurve<>> curve_through(std::span<const Point> points,
                                           std::span<const double> parameters) {
  if (points.empty() || points.size() != parameters.size()) {
    return std::nullopt;
  }
  BezierCurve<> curve{std::vector<Point>(points.size())};
  for (const auto axis : {&Point::x, &Point::y}) {
    LeastSquares system(points.size());
    std::vector<double> basis(points.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
      for (std::size_t k = 0; k < basis.size(); ++k) {
        basis[k] = point_at(bernstein(curve.degree(), k), parameters[i]);
      }
      system.add(basis, points[i].*axis - points[0].*axis);
    }
    const auto offsets = system.solve();
    if (!offsets) {
      return std::nullopt;
    }
    for (std::size_t k = 0; k < points.size(); ++k) {
      curve.control[k].*axis = points[0].*axis + (*offsets)[k];
    }
  }
  curve.control.front() = parameters.front() == 0 ? points.front() : curve.control.front();
  curve.control.back() = parameters.back() == 1 ? points.back() : curve.control.back();
  return curve;
}

std::optional<Through<Quadratic>> quadratic_with_start_handle(Point start, Point middle, Point end,
                                                              Point direction) {
  const double t = std::sqrt(cross(direction, middle - start) / cross(direction, end - start));
  const auto found = quadratic_at(start, middle, end, t);
  return found && dot(found->curve.p1 - start, direction) > 0 ? found : std::nullopt;
}

std::optional<Through<Quadratic>> quadratic_with_end_handle(Point start, Point middle, Point end,
                                                            Point direction) {
  return turned(quadratic_with_start_handle(end, middle, start, direction));
}

// At the vertex, velocity and acceleration are at right angles.
std::optional<Through<Quadratic>> quadratic_with_vertex(Point start, Point vertex, Point end) {
  const Point d = end - start;
  const Point m = vertex - start;
  const Polynomial skew{{-dot(m, m), dot(d, m) + 2 * dot(m, m), -3 * dot(d, m), dot(d, d)}};
  const auto t = unit_root_near(real_roots(skew), 0.5);
  return t ? quadratic_at(start, vertex, end, *t) : std::nullopt;
}

// The height above the handle's line does not depend on the handle's length.
std::vector<Root> passing_parameters(const Cubic& cubic, Point direction, Point point) {
  const auto height = [&](Point p) { return cross(direction, p - cubic.p0); };
  std::vector<Root> roots = real_roots(
      {{-height(point), 0, 3 * height(cubic.p2), height(cubic.p3) - 3 * height(cubic.p2)}});
  std::erase_if(roots, [](const Root& root) { return !(root.value > 0 && root.value < 1); });
  return roots;
}

Point passing_control(const Cubic& cubic, Point point, double t) {
  const Cubic retracted{cubic.p0, cubic.p0, cubic.p2, cubic.p3};
  return cubic.p0 + (point - point_at(retracted, t)) / (3 * t * square(1 - t));
}

std::optional<Through<Cubic>> slide_handle(const Cubic& cubic, Handle handle, Point point) {
  return handle == Handle::start ? slide_start_handle(cubic, point)
                                 : turned(slide_start_handle(reversed(cubic), point));
}

Through<Cubic> merge_cubics(const Cubic& first, const Cubic& second) {
  double before = distance(first.p2, first.p3);
  double after = distance(second.p0, second.p1);
  if (before == 0 && after == 0) {  // At a cusp, the next legs grow as the squares of the spans.
    before = std::sqrt(distance(first.p1, first.p3));
    after = std::sqrt(distance(second.p0, second.p2));
  }
  if (before == 0 || after == 0) {
    before = length(first);
    after = length(second);
  }
  const double t = before > 0 && after > 0 ? before / (before + after) : 0.5;
  return {{first.p0, first.p0 + (first.p1 - first.p0) / t,
           second.p3 + (second.p2 - second.p3) / (1 - t), second.p3},
          t};
}

}  // namespace courbe
