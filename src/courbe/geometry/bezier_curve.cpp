#include "courbe/geometry/bezier_curve.hpp"

#include "courbe/numeric/bracket.hpp"
#include "courbe/numeric/quadrature.hpp"
#include "courbe/support/overloaded.hpp"

namespace courbe {
namespace {

template <class Value>
double largest(const BezierCurve<Value>& curve) {
  double most = 0;
  for (const Value& value : curve.control) {
    most = std::max(most, norm(value));
  }
  return most;
}

/// t -> multiply(a(t), b(t)), for a bilinear `multiply`.
template <class Value, class Multiply>
BezierCurve<double> product(const BezierCurve<Value>& a, const BezierCurve<Value>& b,
                            const Multiply& multiply) {
  const std::size_t degree = a.degree() + b.degree();
  BezierCurve<double> c{std::vector<double>(degree + 1)};
  for (std::size_t i = 0; i <= a.degree(); ++i) {
    for (std::size_t k = 0; k <= b.degree(); ++k) {
      c.control[i + k] += binomial(a.degree(), i) * binomial(b.degree(), k) /
                          binomial(degree, i + k) * multiply(a.control[i], b.control[k]);
    }
  }
  return c;
}

std::vector<double> sign_changes(const BezierCurve<double>& p) {
  const BezierCurve<double> slope = hodograph(p);
  const auto f = [&](double t) { return ValueAndSlope{point_at(p, t), point_at(slope, t)}; };
  std::vector<double> roots;
  isolate_roots(p.control, 0.0, 1.0, [&](double low, double high, double at_low, double at_high) {
    roots.push_back(low == high ? low : root_between(f, low, high, at_low, at_high));
  });
  return roots;
}

/// How much of velocity × acceleration may be due to rounding.
double turning_noise(const BezierCurve<>& curve) {
  return 8 * epsilon * square(static_cast<double>(curve.degree())) * largest(curve) *
         largest(hodograph(curve));
}

/// The range is cut where the speed is stationary, which includes each of its kinks.
template <class Value, class Dot>
double integrate_speed(const BezierCurve<Value>& curve, const Dot& inner) {
  const BezierCurve<Value> velocity = hodograph(curve);
  std::vector<double> cuts = sign_changes(product(velocity, hodograph(velocity), inner));
  cuts.push_back(1);
  const auto speed = [&](double t) { return norm(point_at(velocity, t)); };
  double sum = 0;
  double from = 0;
  for (const double to : cuts) {
    sum += integrate(speed, from, to, 1e-14 * largest(velocity));
    from = to;
  }
  return sum;
}

}  // namespace

double binomial(std::size_t n, std::size_t k) {
  double value = 1;
  for (std::size_t i = 0; i < std::min(k, n - k); ++i) {
    value = value * static_cast<double>(n - i) / static_cast<double>(i + 1);
  }
  return value;
}

BezierCurve<double> bernstein(std::size_t degree, std::size_t index) {
  BezierCurve<double> basis{std::vector<double>(degree + 1)};
  basis.control[index] = 1;
  return basis;
}

BezierCurve<double> coordinate(const BezierCurve<>& curve, double Point::*axis) {
  BezierCurve<double> values;
  for (const Point& point : curve.control) {
    values.control.push_back(point.*axis);
  }
  return values;
}

std::optional<BezierCurve<>> to_bezier_curve(const Segment& segment) {
  using Result = std::optional<BezierCurve<>>;
  return std::visit(Overloaded{[](const Line& l) {
                                 return Result({{l.p0, l.p1}});
                               },
                               [](const Quadratic& q) {
                                 return Result({{q.p0, q.p1, q.p2}});
                               },
                               [](const Cubic& c) {
                                 return Result({{c.p0, c.p1, c.p2, c.p3}});
                               },
                               [](const Arc&) { return Result(); }},
                    segment);
}

std::optional<Segment> to_segment(const BezierCurve<>& curve) {
  const std::vector<Point>& c = curve.control;
  switch (curve.degree()) {
    case 0:
    case 1: return Line{c.front(), c.back()};
    case 2: return Quadratic{c[0], c[1], c[2]};
    case 3: return Cubic{c[0], c[1], c[2], c[3]};
    default: return std::nullopt;
  }
}

double length(const BezierCurve<>& curve) { return integrate_speed(curve, dot); }

double length(const BezierCurve<Point3>& curve) {
  return integrate_speed(curve,
                         [](Point3 a, Point3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; });
}

double area_under(const BezierCurve<>& curve, double s, double t) {
  const BezierCurve<> piece = part(curve, s, t);
  const BezierCurve<double> density =
      product(piece, hodograph(piece), [](Point at, Point velocity) { return at.y * velocity.x; });
  double sum = 0;
  for (const double value : density.control) {
    sum += value;
  }
  return sum / static_cast<double>(density.control.size());
}

std::vector<double> cusps(const BezierCurve<>& curve) {
  const BezierCurve<> velocity = hodograph(curve);
  const double noise = turning_noise(curve);
  if (std::ranges::all_of(product(velocity, hodograph(velocity), cross).control,
                          [noise](double turning) { return std::abs(turning) <= noise; })) {
    return {};
  }
  std::vector<double> found = sign_changes(product(velocity, hodograph(velocity), dot));
  std::erase_if(found,
                [&](double t) { return norm(point_at(velocity, t)) > 1e-10 * largest(velocity); });
  return found;
}

std::vector<double> inflections(const BezierCurve<>& curve) {
  const BezierCurve<> velocity = hodograph(curve);
  const BezierCurve<double> turning = product(velocity, hodograph(velocity), cross);
  const double noise = turning_noise(curve);
  // A root counts if the turning is beyond doubt on both sides, with opposite signs.
  std::vector<double> roots = sign_changes(turning);
  roots.push_back(1);
  std::vector<double> found;
  double from = 0;
  double before = 0;
  for (const double to : roots) {
    const double value = point_at(turning, (from + to) / 2);
    if (std::abs(value) > noise) {
      if (before != 0 && (before < 0) != (value < 0) &&
          norm(point_at(velocity, from)) > 1e-6 * largest(velocity)) {
        found.push_back(from);
      }
      before = value;
    }
    from = to;
  }
  return found;
}

}  // namespace courbe
