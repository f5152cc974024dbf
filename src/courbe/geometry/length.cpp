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
  const auto primitive = [height](double x) {
    const double radius = std::sqrt(x * x + height * height);
    const double arsinh = height > epsilon ? std::log((std::abs(x) + radius) / height) : 0;
    return x * radius + std::copysign(height * height * arsinh, x);
  };
  return std::sqrt(bend) * (primitive(start + 1) - primitive(start)) / 2;
}

double length_of(const Cubic& cubic) { return integrate_speed(to_power(cubic), extrema(cubic)); }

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
  for (const Segment& segment : contour) {
    sum += length(segment);
  }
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
