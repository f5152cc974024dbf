// A length is the integral of the speed. Lines, circular arcs and quadratics have closed forms. A
// cubic takes one Gauss-Legendre rule, whose order is chosen beforehand from how near the curve
// comes to a cusp; near a cusp, and for an ellipse, the range is cut at the extrema and integrated
// adaptively.
#include "courbe/geometry/length.hpp"

#include "courbe/geometry/power.hpp"
#include "courbe/numeric/bracket.hpp"
#include "courbe/numeric/quadrature.hpp"
#include "courbe/support/overloaded.hpp"

namespace courbe {
namespace {

constexpr double relative_accuracy = 1e-12;

/// The length from 0 to `end`. The speed has a kink only where x and y both stand still, so the
/// range is cut at extrema.
template <class Curve>
double integrate_speed(const Curve& curve, const Few<double, 4>& cuts, double end = 1) {
  const auto speed = [&](double t) { return norm(derivative_at(curve, t)); };
  const double accuracy = relative_accuracy * (speed(0) + speed(0.5) + speed(1)) / 3;
  double sum = 0;
  double from = 0;
  for (const double to : cuts) {
    if (to < end) {
      sum += integrate(speed, from, to, accuracy);
      from = to;
    }
  }
  return sum + integrate(speed, from, end, accuracy);
}

double length_of(const Line& line) { return distance(line.p0, line.p1); }

/// The closed form cancels on a nearly uniform curve, which is just where one Gauss rule is exact
/// to rounding: the speed's complex zeros are then at least two ranges away from the middle.
double length_of(const Quadratic& quadratic) {
  const Point first = 2 * (quadratic.p1 - quadratic.p0);
  const Point change = 2 * (quadratic.p2 - quadratic.p1) - first;
  const double bend = squared_norm(change);
  if (squared_norm(first + 0.5 * change) >= 4 * bend) {
    return gauss_legendre([&](double t) { return norm(first + t * change); }, 0, 1);
  }
  const double start = dot(first, change) / bend;
  const double height = std::abs(cross(first, change)) / bend;
  const double end = start + 1;
  const double start_radius = norm(Point{start, height});
  const double end_radius = norm(Point{end, height});
  // The exponentials of the inverse hyperbolic sines, whose difference then takes one logarithm.
  const auto growth = [height](double x, double radius) {
    return x >= 0 ? (x + radius) / height : height / (radius - x);
  };
  const double arsinh =
      height > epsilon ? std::log(growth(end, end_radius) / growth(start, start_radius)) : 0;
  return std::sqrt(bend) * (end * end_radius - start * start_radius + square(height) * arsinh) / 2;
}

/// How far the speed is from its nearest singularity, which decides how fast Gauss's rules
/// converge. With points as complex numbers, the singularities are the zeros of the velocity. This
/// is the major axis of the largest ellipse with foci 0 and 1 that holds none, or NaN.
double clearance(const PowerCubic& curve) {
  // The zeros of a t² + 2 b t + c are q / a and c / q, where q = -b ± sqrt(b² - a c).
  const Point a = 3 * curve.c3;
  const Point b = curve.c2;
  const Point c = curve.c1;
  const Point under_root{square(b.x) - square(b.y) - (a.x * c.x - a.y * c.y),
                         2 * b.x * b.y - (a.x * c.y + a.y * c.x)};
  const double larger = std::sqrt((norm(under_root) + std::abs(under_root.x)) / 2);
  const double smaller = larger > 0 ? under_root.y / (2 * larger) : 0;
  const Point root = under_root.x >= 0 ? Point{larger, smaller} : Point{smaller, larger};
  const Point q = dot(b, root) >= 0 ? -b - root : root - b;
  const double size = norm(q);
  return std::min((norm(c) + distance(c, q)) / size, (size + distance(q, a)) / norm(a));
}

/// With clearance s, the rule of order n is off by less than (s + sqrt(s² - 1))^-2n of the length.
/// Each limit here makes that 1e-12.
double length_of(const Cubic& cubic) {
  const PowerCubic curve = to_power(cubic);
  const auto speed = [curve](double t) { return norm(derivative_at(curve, t)); };
  constexpr double clearance_for_24 = 1.175;
  constexpr double clearance_for_48 = 1.042;
  const double room = clearance(curve);
  if (room >= clearance_for_24) {
    return gauss_legendre<24>(speed, 0, 1);
  }
  return room >= clearance_for_48 ? gauss_legendre<48>(speed, 0, 1)
                                  : integrate_speed(curve, extrema(cubic));
}

double length_of(const Arc& arc) {
  const ArcFrame f = frame(arc);
  return arc.radii.x == arc.radii.y ? norm(f.u) * f.angle : integrate_speed(f, extrema(arc));
}

template <class Curve>
double invert_length(const Curve& curve, const Few<double, 4>& cuts, double goal, double whole) {
  const auto excess = [&](double t) {
    const double value = integrate_speed(curve, cuts, t) - goal;
    return ValueAndSlope{std::abs(value) > 1e-14 * whole ? value : 0,
                         norm(derivative_at(curve, t))};
  };
  return root_between(excess, 0, 1, -goal, whole - goal);
}

}  // namespace

double length(const Segment& segment) {
  return std::visit([](const auto& s) { return length_of(s); }, segment);
}

double length(const Contour& contour) {
  double sum = 0;
  contour.visit([&sum](const auto& segment) { sum += length_of(segment); });
  return sum;
}

double length(const Path& path) {
  double sum = 0;
  for (const Contour& contour : path) {
    sum += length(contour);
  }
  return sum;
}

double parameter_at_length(const Segment& segment, double distance) {
  const double whole = length(segment);
  if (!(distance > 0 && distance < whole)) {
    return distance > 0 ? 1 : 0;
  }
  return std::visit(
      Overloaded{
          [&](const Line&) { return distance / whole; },
          [&](const Arc& arc) { return invert_length(frame(arc), extrema(arc), distance, whole); },
          [&](const auto& bezier) {
            return invert_length(to_power(bezier), extrema(bezier), distance, whole);
          }},
      segment);
}

}  // namespace courbe
