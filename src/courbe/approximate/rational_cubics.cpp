// A rational curve is halved until cubics fit each part. The first try has the part's end points
// and end derivatives, and its distance is bounded through control points, with no sampling.
// `to_cubics` then looks for fewer curves that also keep the curvatures at their ends.
#include "courbe/approximate/rational_cubics.hpp"

#include <fmt/format.h>

#include "courbe/approximate/greedy.hpp"
#include "courbe/geometry/power.hpp"
#include "courbe/rational/homogeneous.hpp"
#include "courbe/support/error.hpp"

namespace courbe {
namespace {

constexpr double narrowest = 0x1p-48;  // range of t
constexpr std::size_t max_cubics = 4096;

[[noreturn]] void refuse_effort() {
  throw Error("the curve needs too many cubics: it is too near a pole, or the tolerance too small");
}

std::pair<BezierCurve<Point3>, BezierCurve<Point3>> halves(BezierCurve<Point3> right) {
  BezierCurve<Point3> left = right;
  std::vector<Point3>& c = right.control;
  for (std::size_t level = 1; level < c.size(); ++level) {
    for (std::size_t i = 0; i + level < c.size(); ++i) {
      c[i] = 0.5 * (c[i] + c[i + 1]);
    }
    left.control[level] = c[0];
  }
  return {std::move(left), std::move(right)};
}

Cubic hermite_cubic(const BezierCurve<Point3>& piece) {
  const std::vector<Point3>& c = piece.control;
  const auto degree = static_cast<double>(piece.degree());
  const Jet start = projected_jet(c.front(), degree * (c[1] - c.front()), {});
  const Jet end = projected_jet(c.back(), degree * (c.back() - c[c.size() - 2]), {});
  return hermite(start.point, start.velocity, end.point, end.velocity);
}

/// A bound on the distance at equal parameters. The difference N / W - C is the rational curve
/// (N - W C) / W, which lies among its control points if its weights have one sign.
double distance_bound(const BezierCurve<Point3>& piece, const Cubic& cubic) {
  const std::array<Point, 4> points{cubic.p0, cubic.p1, cubic.p2, cubic.p3};
  std::vector<Point3> difference(piece.control.size() + 3);
  for (std::size_t i = 0; i < piece.control.size(); ++i) {
    const Point3 h = piece.control[i];
    if (!(h.z * piece.control[0].z > 0)) {
      return infinity;
    }
    const double own = binomial(piece.degree(), i);
    for (std::size_t k = 0; k < points.size(); ++k) {
      const Point gap = moment_of(h) - h.z * points[k];
      difference[i + k] = difference[i + k] + own * binomial(3, k) * Point3{gap.x, gap.y, h.z};
    }
  }
  double most = 0;
  for (const Point3 h : difference) {
    most = std::max(most, norm(moment_of(h) / h.z));
  }
  return most;
}

void follow(const BezierCurve<Point3>& piece, double to, double tolerance, Piecewise& pieces) {
  const Cubic cubic = hermite_cubic(piece);
  const double bound = distance_bound(piece, cubic);
  const double noise =
      8 * epsilon * static_cast<double>(piece.degree()) * std::max(norm(cubic.p0), norm(cubic.p3));
  const double from = pieces.knots.back();
  if (bound <= std::max(tolerance, noise)) {
    pieces.segments.emplace_back(cubic);
    pieces.knots.push_back(to);
    pieces.deviation = std::max(pieces.deviation, bound + noise);
    return;
  }
  if (to - from <= narrowest || pieces.segments.size() >= 4 * max_hermite_pieces) {
    refuse_effort();
  }
  const auto [left, right] = halves(piece);
  follow(left, (from + to) / 2, tolerance, pieces);
  follow(right, to, tolerance, pieces);
}

std::optional<Segment> as_segment(const RationalCurve& curve) {
  const auto plain = to_bezier_curve(curve);
  return plain ? to_segment(*plain) : std::nullopt;
}

class Converter {
 public:
  Converter(const RationalCurve& curve, double tolerance)
      : curve_(curve), reference_(piecewise(curve, tolerance / 64)), tolerance_(tolerance) {}

  /// Takes the first that passes of one cubic, two and three, or else halves the range.
  void cover(double from, double to, Conversion& result) const {
    const double middle = (from + to) / 2;
    if (const auto one = single(from, to)) {
      result.append(*one);
      return;
    }
    const auto left = single(from, middle);
    if (const auto right = left ? single(middle, to) : std::nullopt) {
      result.append(*left);
      result.append(*right);
    } else if (const auto three = triple(from, to)) {
      result.append(*three);
    } else if (to - from <= narrowest || result.segments.size() >= max_cubics) {
      refuse_effort();
    } else {
      cover(from, middle, result);
      cover(middle, to, result);
    }
  }

 private:
  [[nodiscard]] Jet jet(double t) const {
    const auto found = jet_at(curve_, t);
    if (!found) {
      refuse_effort();
    }
    return *found;
  }

  [[nodiscard]] std::optional<Conversion> accepted(double from, double to,
                                                   std::vector<Segment> cubics) const {
    auto found = detail::accepted(part(reference_, from, to), std::move(cubics),
                                  tolerance_ - reference_.deviation);
    if (found) {
      found->deviation += reference_.deviation;
    }
    return found;
  }

  /// The cubic with the directions and curvatures of both ends, by Newton's method on the lengths
  /// of its handles. There may be none.
  [[nodiscard]] std::optional<Conversion> single(double from, double to) const {
    constexpr int max_steps = 30;
    const auto start_curvature = curvature_at(curve_, from);
    const auto end_curvature = curvature_at(curve_, to);
    if (!start_curvature || !end_curvature) {
      return std::nullopt;
    }
    const Jet start = jet(from);
    const Jet end = jet(to);
    const Point t = unit(start.velocity);
    const Point u = unit(end.velocity);
    const Point chord = end.point - start.point;
    const double sine = cross(t, u);
    const Point rise{cross(t, chord), cross(chord, u)};
    const double enough = 1e-12 * norm(rise) + 4 * epsilon * norm(chord);
    double a = norm(chord) / 3;
    double b = a;
    for (int step = 0; step < max_steps; ++step) {
      const Point slope{3 * *start_curvature * a, 3 * *end_curvature * b};
      const Point miss = Point{slope.x * a / 2 + sine * b, slope.y * b / 2 + sine * a} - rise;
      if (norm(miss) <= enough) {
        // The curvature at a short handle would not survive rounding.
        return std::min(a, b) > norm(chord) / 10 && std::max(a, b) < norm(chord)
                   ? accepted(
                         from, to,
                         {Cubic{start.point, start.point + a * t, end.point - b * u, end.point}})
                   : std::nullopt;
      }
      const double determinant = slope.x * slope.y - sine * sine;
      a -= (slope.y * miss.x - sine * miss.y) / determinant;
      b -= (slope.x * miss.y - sine * miss.x) / determinant;
    }
    return std::nullopt;
  }

  /// The C2 spline with the first two derivatives of both ends. There always is one.
  [[nodiscard]] std::optional<Conversion> triple(double from, double to) const {
    const double step = (to - from) / 3;
    const auto third = [](const Jet& end, double by) {
      return end.point + by * end.velocity + square(by) / 3 * end.acceleration;
    };
    const Jet start = jet(from);
    const Jet end = jet(to);
    const auto spans =
        three_spans({start.point, start.point + step / 3 * start.velocity, third(start, step),
                     third(end, -step), end.point - step / 3 * end.velocity, end.point});
    return accepted(from, to, {spans.begin(), spans.end()});
  }

  const RationalCurve& curve_;
  Piecewise reference_;
  double tolerance_;
};

}  // namespace

void refuse_poles(const RationalCurve& curve) {
  if (const std::vector<double> found = poles(curve); !found.empty()) {
    throw Error(
        fmt::format("the curve has a pole at t = {:.6g}: it runs to infinity, so it cannot "
                    "be drawn; take a part that has none",
                    found.front()));
  }
}

double rough_size(const RationalCurve& curve) {
  constexpr int steps = 32;
  refuse_poles(curve);
  Box box;
  for (int i = 0; i <= steps; ++i) {
    box.add(value_at(curve, static_cast<double>(i) / steps).point);
  }
  return box.longer_side();
}

Piecewise piecewise(const RationalCurve& curve, double tolerance) {
  refuse_poles(curve);
  if (const auto segment = as_segment(curve)) {
    return piecewise({*segment});
  }
  const Homogeneous lifted(curve);
  Piecewise pieces{{}, {0}};
  follow(lifted.curve, 1, tolerance, pieces);
  for (Segment& segment : pieces.segments) {
    segment = transformed(segment, Affine::translation(lifted.origin));
  }
  pieces.deviation += epsilon * norm(lifted.origin);
  return pieces;
}

Conversion to_cubics(const RationalCurve& curve, double tolerance) {
  const Point start = curve.control[0].point;
  if (rough_size(curve) == 0) {
    return {{Line{start, start}}};
  }
  if (const auto segment = as_segment(curve)) {
    const auto* quadratic = std::get_if<Quadratic>(&*segment);
    return {{quadratic != nullptr ? to_cubic(*quadratic) : *segment}};
  }
  // Near the origin, so that rounding is in proportion to the curve's size.
  RationalCurve moved = curve;
  for (MassPoint& control : moved.control) {
    control.point -= control.is_vector() ? Point{} : start;
  }
  Conversion result;
  Converter(moved, tolerance).cover(0, 1, result);
  for (Segment& segment : result.segments) {
    segment = transformed(segment, Affine::translation(start));
  }
  std::get<Cubic>(result.segments.back()).p3 = curve.control.back().point;
  result.deviation += epsilon * norm(start);
  return result;
}

std::array<Cubic, 3> three_spans(const std::array<Point, 6>& control) {
  const Point first = midpoint(control[1], control[2]);
  const Point second = lerp(control[2], control[3], 1.0 / 3);
  const Point third = lerp(control[3], control[2], 1.0 / 3);
  const Point fourth = midpoint(control[3], control[4]);
  return {{{control[0], control[1], first, midpoint(first, second)},
           {midpoint(first, second), second, third, midpoint(third, fourth)},
           {midpoint(third, fourth), fourth, control[4], control[5]}}};
}

}  // namespace courbe
