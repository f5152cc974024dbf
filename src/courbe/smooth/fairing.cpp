// The directions and curvatures at two ends leave a curve's handles free to be longer or shorter.
// Each choice is sampled, and scored by how much its curvature varies. The best of a few guesses is
// then improved by Nelder and Mead's simplex search, which needs no derivatives.
#include "courbe/smooth/fairing.hpp"

#include <algorithm>

#include "courbe/approximate/rational_cubics.hpp"
#include "courbe/rational/homogeneous.hpp"

namespace courbe {
namespace {

/// Denser towards the ends, where a wrong bend is easiest to miss.
double sample_parameter(std::size_t sample) {
  const double even = static_cast<double>(sample) / (Basis::samples - 1);
  return even + 0.7 * even * (1 - even) * (2 * even - 1);
}

/// What the two ends ask of any curve between them.
struct Course {
  double chord = 0;
  double leaving = 0, arriving = 0;  ///< the turns from the start to the chord, and on to the end
  double side = 0;                   ///< 1 or -1 if the curve can bend that way throughout, else 0
  bool is_symmetric = false;

  Course(const CurveEnd& from, const CurveEnd& to)
      : chord(distance(from.point, to.point)),
        leaving(turn_angle(from.tangent, to.point - from.point)),
        arriving(turn_angle(to.point - from.point, to.tangent)) {
    constexpr double slack = 1e-9;
    // Straight back is a half turn either way: take that of the other end.
    leaving = std::abs(leaving) > pi - slack ? std::copysign(pi, arriving) : leaving;
    arriving = std::abs(arriving) > pi - slack ? std::copysign(pi, leaving) : arriving;
    const double first = chord * from.curvature.value_or(0);
    const double last = chord * to.curvature.value_or(0);
    for (const double way : {-1.0, 1.0}) {
      if (std::min(way * leaving, way * arriving) > slack &&
          std::min(way * first, way * last) > -slack) {
        side = way;
      }
      is_symmetric =
          is_symmetric || std::abs(leaving - way * arriving) + std::abs(first - way * last) < slack;
    }
  }

  /// The course that takes the larger of the two turns the long way round.
  [[nodiscard]] Course other_way() const {
    Course other = *this;
    double& turn = std::abs(leaving) > std::abs(arriving) ? other.leaving : other.arriving;
    turn -= std::copysign(2 * pi, turn);
    other.side = 0;
    other.is_symmetric = false;
    return other;
  }

  /// That of a circular arc which turns as much.
  [[nodiscard]] double likely_length() const {
    const double half = std::clamp((std::abs(leaving) + std::abs(arriving)) / 2, 1e-3, 2.5);
    return chord * half / std::sin(half);
  }
};

bool crosses_itself(const std::array<Point, Basis::samples>& points) {
  const auto parts = [&](std::size_t edge, std::size_t other) {
    const Point along = points[edge + 1] - points[edge];
    return cross(along, points[other] - points[edge]) *
               cross(along, points[other + 1] - points[edge]) <
           0;
  };
  for (std::size_t i = 0; i + 1 < points.size(); ++i) {
    for (std::size_t k = i + 2; k + 1 < points.size(); ++k) {
      if (parts(i, k) && parts(k, i)) {
        return true;
      }
    }
  }
  return false;
}

/// Lower is fairer; infinite for a loop or a cusp. It does not depend on the scale.
double unfairness(const Basis& basis, const Basis::Controls& controls, const Course& course) {
  struct Sample {
    Point point, tangent;
    double curvature = 0;
  };
  double length = 0;
  double variation = 0;
  double turning = 0;
  double winding = 0;
  double wrong_bend = 0;
  Sample last;
  std::array<Point, Basis::samples> points;
  for (std::size_t i = 0; i < Basis::samples; ++i) {
    const Jet jet = basis.jet(controls, i);
    const double slowness = 1 / norm(jet.velocity);
    const Point tangent = slowness * jet.velocity;
    const Sample here{jet.point, tangent, cross(tangent, jet.acceleration) * square(slowness)};
    if (i > 0) {
      const double cosine = dot(last.tangent, tangent);
      if (!(cosine > 0)) {
        return infinity;
      }
      const double turn = 3 * cross(last.tangent, tangent) / (2 + cosine);
      const double step = distance(last.point, here.point) * (1 + square(turn) / 24);
      // The second term counts a bend that hides between two samples.
      const double hidden = turn / step - (last.curvature + here.curvature) / 2;
      variation += (square(here.curvature - last.curvature) + 12 * square(hidden)) / step;
      length += step;
      turning += turn;
      winding += std::abs(turn);
    }
    wrong_bend = std::max(wrong_bend, -course.side * here.curvature);
    last = here;
    points[i] = here.point;
  }
  const double cost = std::log(variation * length * length * length + 1e-4) +
                      std::log(length / course.chord) + winding / 2 +
                      (wrong_bend > 0 ? 2 * std::log1p(100 * wrong_bend * length / winding) : 0);
  // Two loops of opposite sense leave the total turn as it should be.
  const bool loops = std::abs(turning - course.leaving - course.arriving) > pi ||
                     (winding > pi && crosses_itself(points));
  return std::isfinite(cost) && !loops ? cost : infinity;
}

using Vector = std::array<double, 4>;

struct Trial {
  Vector at{};
  double cost = infinity;
};

/// Nelder and Mead's search over the first `count` coordinates.
template <class Cost>
Trial descend(const Cost& cost, const Trial& start, std::size_t count, double reach) {
  constexpr int max_steps = 250;
  std::vector<Trial> simplex(count + 1, start);
  for (std::size_t i = 0; i < count; ++i) {
    simplex[i].at[i] -= reach;
    simplex[i].cost = cost(simplex[i].at);
  }
  const auto between = [&](Vector from, const Vector& to, double share) {
    for (std::size_t i = 0; i < count; ++i) {
      from[i] += share * (to[i] - from[i]);
    }
    return Trial{from, cost(from)};
  };
  for (int step = 0; step < max_steps; ++step) {
    std::ranges::sort(simplex, {}, &Trial::cost);
    Trial& worst = simplex.back();
    if (worst.cost - simplex[0].cost < 1e-4) {
      break;
    }
    Vector centre{};
    for (std::size_t k = 0; k < count; ++k) {
      for (std::size_t i = 0; i < count; ++i) {
        centre[i] += simplex[k].at[i] / static_cast<double>(count);
      }
    }
    const Trial mirrored = between(centre, worst.at, -1);
    if (mirrored.cost < simplex[0].cost) {
      const Trial farther = between(centre, worst.at, -2);
      worst = farther.cost < mirrored.cost ? farther : mirrored;
    } else if (mirrored.cost < simplex[count - 1].cost) {
      worst = mirrored;
    } else if (const Trial inner = between(centre, worst.at, 0.5); inner.cost < worst.cost) {
      worst = inner;
    } else {
      for (std::size_t k = 1; k <= count; ++k) {
        simplex[k] = between(simplex[0].at, simplex[k].at, 0.5);
      }
    }
  }
  return std::ranges::min(simplex, {}, &Trial::cost);
}

std::optional<std::array<Spacing, 2>> search(const Course& course, const Family& family) {
  const double length = course.likely_length();
  const std::size_t ends = course.is_symmetric && family.is_reversible ? 1 : 2;
  const std::size_t first_slide = family.varies_handles ? ends : 0;
  const std::size_t count = first_slide + (family.varies_slides ? ends : 0);
  // The unknowns are the logarithms of the handles' scales, then what the slides add to them.
  const auto spacing = [&](const Vector& x) {
    std::array<Spacing, 2> both;
    for (std::size_t end = 0; end < 2; ++end) {
      const double scale = family.varies_handles ? std::exp(x[end % ends]) : 1;
      const double more = family.varies_slides ? x[first_slide + end % ends] : 0;
      both[end] = {length * family.natural[end].handle * scale,
                   length * family.natural[end].slide * (scale + more)};
    }
    return both;
  };
  const auto cost = [&](const Vector& x) {
    const auto controls = family.member(spacing(x));
    // Of equally fair members, prefer the one with the most even speed.
    const double unevenness = square(x[0]) + square(x[1]) + square(x[2]) + square(x[3]);
    return controls ? unfairness(family.basis, *controls, course) + unevenness / 50 : infinity;
  };

  Trial best;
  constexpr std::array guesses{0.0, 0.6, 1.3, -0.6, -1.3, -2.2, -3.5};
  for (const double more : {0.0, 0.5, 1.5, -0.5, 4.0}) {
    for (std::size_t i = 0; i < guesses.size() * (ends == 2 ? guesses.size() : 1); ++i) {
      Vector x{guesses[i % guesses.size()], guesses[i / guesses.size()]};
      for (std::size_t k = first_slide; k < count; ++k) {
        x[k] += more;
      }
      best = std::ranges::min(best, Trial{x, cost(x)}, {}, &Trial::cost);
    }
    if (best.cost < infinity) {
      break;
    }
  }
  if (best.cost == infinity) {
    return std::nullopt;
  }
  // A second search frees a simplex that has collapsed in a narrow valley.
  for (const double reach : {0.3, -0.1}) {
    best = descend(cost, best, count, reach);
  }
  return spacing(best.at);
}

}  // namespace

Basis Basis::bezier(std::size_t degree) {
  Basis basis;
  for (std::size_t i = 0; i <= degree; ++i) {
    const BezierCurve<double> f = bernstein(degree, i);
    for (std::size_t sample = 0; sample < samples; ++sample) {
      const double t = sample_parameter(sample);
      basis.table_[sample][i] = {point_at(f, t), derivative_at(f, t), second_derivative_at(f, t)};
    }
  }
  return basis;
}

Basis Basis::spline() {
  Basis basis;
  for (std::size_t i = 0; i < max_controls; ++i) {
    std::array<Point, max_controls> control{};
    control[i].x = 1;
    const std::array<Cubic, 3> spans = three_spans(control);
    for (std::size_t sample = 0; sample < samples; ++sample) {
      const double along = 3 * sample_parameter(sample);
      const double span = std::min(std::floor(along), 2.0);
      const Cubic& f = spans[static_cast<std::size_t>(span)];
      const double t = along - span;
      basis.table_[sample][i] = {point_at(f, t).x, derivative_at(f, t).x,
                                 second_derivative_at(f, t).x};
    }
  }
  return basis;
}

Jet Basis::jet(const Controls& controls, std::size_t sample) const {
  Point3 value;
  Point3 first;
  Point3 second;
  for (std::size_t i = 0; i < max_controls; ++i) {
    const Point3 f = table_[sample][i];
    value = value + f.x * controls[i];
    first = first + f.y * controls[i];
    second = second + f.z * controls[i];
  }
  return projected_jet(value, first, second);
}

std::optional<std::array<Spacing, 2>> fairest(const CurveEnd& from, const CurveEnd& to,
                                              const Family& family) {
  const Course course(from, to);
  if (!(course.chord > 0)) {
    return std::nullopt;
  }
  const auto direct = search(course, family);
  return direct ? direct : search(course.other_way(), family);
}

std::optional<std::array<Cubic, 3>> transition(const CurveEnd& from, const CurveEnd& to) {
  static const Basis basis = Basis::spline();
  const auto control_points = [&](const std::array<Spacing, 2>& spacing, Point origin) {
    std::array<Point, 6> points;
    for (const std::size_t side : {0U, 1U}) {
      const CurveEnd& end = side == 0 ? from : to;
      const Point base = end.point - origin;
      const Point inward = side == 0 ? end.tangent : -end.tangent;
      const double offset = 3 * end.curvature.value_or(0) * square(spacing[side].handle);
      points[5 * side] = base;
      points[1 + 3 * side] = base + spacing[side].handle * inward;
      points[2 + side] =
          base + (spacing[side].slide * inward + offset * perpendicular(end.tangent));
    }
    return points;
  };
  const auto member = [&](const std::array<Spacing, 2>& spacing) {
    Basis::Controls controls;
    std::ranges::transform(control_points(spacing, from.point), controls.begin(), [](Point p) {
      return Point3{p.x, p.y, 1};
    });
    return controls;
  };
  constexpr Spacing even{1.0 / 9, 1.0 / 3};
  const auto spacing = fairest(from, to, {basis, member, {even, even}});
  return spacing ? std::optional(three_spans(control_points(*spacing, {}))) : std::nullopt;
}

}  // namespace courbe
