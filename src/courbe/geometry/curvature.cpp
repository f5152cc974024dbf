#include "courbe/geometry/curvature.hpp"

#include "courbe/geometry/power.hpp"
#include "courbe/numeric/roots.hpp"
#include "courbe/support/overloaded.hpp"

namespace courbe {
namespace {

double taxicab(Point p) { return std::abs(p.x) + std::abs(p.y); }

double extent(const PowerCubic& p) { return taxicab(p.c1) + taxicab(p.c2) + taxicab(p.c3); }

/// How far rounding may have moved a coefficient.
double noise_in(const PowerCubic& p) { return 16 * epsilon * (extent(p) + taxicab(p.c0)); }

/// `cross(a, b)`, or zero if moving each by `noise` could make it so.
double significant_cross(Point a, Point b, double noise) {
  const double value = cross(a, b);
  return std::abs(value) > noise * (taxicab(a) + taxicab(b)) ? value : 0;
}

Classification classify(const PowerCubic& p) {
  const double noise = noise_in(p);
  const double a = significant_cross(p.c2, p.c3, noise);
  const double b = significant_cross(p.c1, p.c3, noise);
  const double c = significant_cross(p.c1, p.c2, noise) / 3;
  Classification found{.a = a, .b = b, .c = c};
  const double discriminant = b * b - 4 * a * c;
  const double doubt = noise * (std::abs(b) * (taxicab(p.c1) + taxicab(p.c3)) +
                                std::abs(a) * (taxicab(p.c1) + taxicab(p.c2)) +
                                std::abs(c) * (taxicab(p.c2) + taxicab(p.c3)));
  if (a == 0 && b == 0) {
    found.type = c == 0 ? CubicType::straight : CubicType::parabola;
  } else if (a == 0 || discriminant > doubt) {
    found.type = a == 0 ? CubicType::one_inflection : CubicType::two_inflections;
    found.inflections = solve_quadratic(c, b, a);
  } else if (discriminant >= -doubt) {
    found.type = CubicType::cusp;
    found.cusp = -b / (2 * a);
  } else {
    const double spread = std::sqrt(-3 * discriminant) / std::abs(2 * a);
    found.type = CubicType::loop;
    found.double_point = {-b / (2 * a) - spread, -b / (2 * a) + spread};
  }
  return found;
}

std::optional<double> polynomial_curvature(const PowerCubic& p, double t) {
  const Point velocity = derivative_at(p, t);
  if (extent(p) > 0 && classify(p).type == CubicType::straight) {
    return 0;
  }
  if (taxicab(velocity) <= noise_in(p)) {
    return std::nullopt;
  }
  const Point acceleration = second_derivative_at(p, t);
  const bool inflects = significant_cross(velocity, acceleration, noise_in(p)) == 0;
  return inflects ? 0 : curvature(velocity, acceleration);
}

}  // namespace

std::optional<double> curvature(Point velocity, Point acceleration) {
  const double value = cross(unit(velocity), acceleration) / squared_norm(velocity);
  return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::optional<double> curvature_at(const Segment& segment, double t) {
  return std::visit(
      Overloaded{[t](const Arc& arc) {
                   const ArcFrame f = frame(arc);
                   return curvature(derivative_at(f, t), second_derivative_at(f, t));
                 },
                 [t](const auto& bezier) { return polynomial_curvature(to_power(bezier), t); }},
      segment);
}

std::optional<Point> centre_of_curvature(const Segment& segment, double t) {
  const double bend = curvature_at(segment, t).value_or(0);
  if (bend == 0) {
    return std::nullopt;
  }
  return point_at(segment, t) + perpendicular(unit(derivative_at(segment, t))) / bend;
}

Few<double, 2> inflections(const Segment& segment) {
  constexpr double at_an_end = 1e-9;
  Few<double, 2> inside;
  if (const auto* cubic = std::get_if<Cubic>(&segment)) {
    for (const double t : classify(*cubic).inflections) {
      if (t > at_an_end && t < 1 - at_an_end) {
        inside.push_back(t);
      }
    }
  }
  return inside;
}

Classification classify(const Cubic& cubic) { return classify(to_power(cubic)); }

}  // namespace courbe
