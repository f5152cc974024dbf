#include "courbe/construct/forms.hpp"

#include "courbe/geometry/curvature.hpp"
#include "courbe/geometry/plane.hpp"
#include "courbe/geometry/power.hpp"

namespace courbe {
namespace {

/// Towards the first control point that is farther from the start than `negligible`.
Point leaving_direction(const BezierCurve<>& curve, double negligible) {
  for (const Point point : curve.control) {
    if (distance(point, curve.control.front()) > negligible) {
      return unit(point - curve.control.front());
    }
  }
  return {};
}

}  // namespace

Cubic hermite_in_triangle(Point start, Point apex, Point end, double rho) {
  return hermite(start, 4 * rho * (apex - start), end, 4 * rho * (end - apex));
}

std::vector<Cubic> hermite_spline(std::span<const Point> points, std::span<const double> times) {
  const auto velocity = [&](std::size_t i) {
    const std::size_t before = std::max<std::size_t>(i, 1) - 1;
    const std::size_t after = std::min(i + 1, points.size() - 1);
    return (points[after] - points[before]) / (times[after] - times[before]);
  };
  std::vector<Cubic> spans;
  for (std::size_t i = 0; i + 1 < points.size(); ++i) {
    const double span = times[i + 1] - times[i];
    spans.push_back(hermite(points[i], span * velocity(i), points[i + 1], span * velocity(i + 1)));
  }
  return spans;
}

std::vector<Cubic> from_b_spline(std::span<const Point> control) {
  const auto node = [&](std::size_t i) {
    return (control[i - 1] + 4 * control[i] + control[i + 1]) / 6;
  };
  std::vector<Cubic> spans;
  for (std::size_t i = 1; i + 2 < control.size(); ++i) {
    spans.push_back({node(i), (2 * control[i] + control[i + 1]) / 3,
                     (control[i] + 2 * control[i + 1]) / 3, node(i + 1)});
  }
  return spans;
}

std::array<Point, 4> to_b_spline(const Cubic& c) {
  return {6 * c.p0 - 7 * c.p1 + 2 * c.p2, 2 * c.p1 - c.p2, 2 * c.p2 - c.p1,
          2 * c.p1 - 7 * c.p2 + 6 * c.p3};
}

BezierCurve<> graph_of(const Polynomial& p, double from, double to) {
  std::vector<Point> terms(std::max<std::size_t>(p.coefficients.size(), 4));
  terms[0].x = from;
  terms[1].x = to - from;
  const Polynomial y = substituted(p, from, to - from);
  for (std::size_t i = 0; i < y.coefficients.size(); ++i) {
    terms[i].y = y.coefficients[i];
  }
  return from_power_coefficients(terms);
}

Affine straightening(const Cubic& cubic) {
  const Point third = to_power(cubic).c3;
  const double turn = third == Point{} ? 0 : std::remainder(90 - heading(third), 180);
  return Affine::rotation(turn) * Affine::translation(-cubic.p0);
}

Continuity continuity(const BezierCurve<>& first, const BezierCurve<>& second, double tolerance,
                      double first_span, double second_span) {
  Box box;
  for (const BezierCurve<>* curve : {&first, &second}) {
    std::ranges::for_each(curve->control, [&](Point point) { box.add(point); });
  }
  const double size = box.longer_side();
  const double slack = tolerance * size + 16 * epsilon * norm(box.centre());
  const double span = std::min(first_span, second_span);
  const BezierCurve<> in = hodograph(first, first_span / span);
  const BezierCurve<> out = hodograph(second, second_span / span);
  const Point in_bend = hodograph(in, first_span / span).control.back();
  const Point out_bend = hodograph(out, second_span / span).control.front();
  const Point leaving = leaving_direction(second, slack);
  const auto bend_before = curvature(in.control.back(), in_bend);
  const auto bend_after = curvature(out.control.front(), out_bend);

  Continuity found;
  found.g0 = distance(first.control.back(), second.control.front()) <= slack;
  found.g1 = found.g0 && leaving != Point{} &&
             norm(leaving + leaving_direction(reversed(first), slack)) * size <= 8 * slack;
  found.g2 = found.g1 && bend_before && bend_after &&
             std::abs(*bend_before - *bend_after) * size <=
                 64 * slack * (1 / size + std::abs(*bend_after));
  found.c1 = found.g0 && distance(in.control.back(), out.control.front()) <= 8 * slack;
  found.c2 = found.c1 && distance(in_bend, out_bend) <= 64 * slack;
  return found;
}

}  // namespace courbe
