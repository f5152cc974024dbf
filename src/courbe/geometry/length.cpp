#include "courbe/geometry/length.hpp"

#include "courbe/numeric/quadrature.hpp"

namespace courbe {
namespace {

constexpr double relative_accuracy = 1e-12;

/// The speed has a kink only where x and y both stand still, so the range is cut at extrema.
template <class Curve>
double integrate_speed(const Curve& curve, const Few<double, 4>& cuts) {
  const auto speed = [&](double t) { return norm(derivative_at(curve, t)); };
  const double accuracy = relative_accuracy * (speed(0) + speed(0.5) + speed(1)) / 3;
  double sum = 0;
  double from = 0;
  for (const double to : cuts) {
    sum += integrate(speed, from, to, accuracy);
    from = to;
  }
  return sum + integrate(speed, from, 1, accuracy);
}

double length_of(const Line& line) { return distance(line.p0, line.p1); }

double length_of(const Arc& arc) {
  const ArcFrame f = frame(arc);
  return arc.radii.x == arc.radii.y ? norm(f.u) * f.angle : integrate_speed(f, extrema(arc));
}

template <class Bezier>
double length_of(const Bezier& bezier) {
  return integrate_speed(bezier, extrema(bezier));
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

}  // namespace courbe
