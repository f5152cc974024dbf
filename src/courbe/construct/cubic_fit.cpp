// Each point is given a parameter on the cubic, and the handles follow by linear least squares.
// Then each parameter moves to the point's nearest place on the curve, and the handles are solved
// again, until that gains little. This finds a local minimum, so `fit_cubic` starts from several
// spacings of the parameters and keeps the best.
#include "courbe/construct/cubic_fit.hpp"

#include <array>

#include "courbe/construct/through.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/geometry/nearest.hpp"
#include "courbe/geometry/power.hpp"
#include "courbe/numeric/least_squares.hpp"

namespace courbe {
namespace {

/// A fixed direction must show, so its handle keeps this share of the points' extent.
constexpr double shortest_handle = 1e-3;

/// A cubic, and the parameter of each point on it.
struct State {
  Cubic cubic;
  std::vector<double> feet;
  double sum = 0;  ///< of squared distances
  double largest = 0;
};

class Fitter {
 public:
  Fitter(std::span<const Point> points, const HandleDirections& directions)
      : points_(points), directions_(directions) {
    for (std::size_t i = 1; i < points.size(); ++i) {
      extent_ += distance(points[i - 1], points[i]);
    }
    add_freedom(Handle::start, directions.start);
    add_freedom(Handle::end, directions.end);
  }

  [[nodiscard]] double extent() const { return extent_; }

  /// The linear fit for parameters whose steps are the points' distances to the power `exponent`,
  /// bunched towards one end by `skew`.
  [[nodiscard]] State start(double exponent, double skew) const {
    State state{plain_cubic(), {0}};
    for (std::size_t i = 1; i < points_.size(); ++i) {
      const double step = distance(points_[i - 1], points_[i]);
      state.feet.push_back(state.feet.back() + (exponent == 1 ? step : std::pow(step, exponent)));
    }
    const double whole = state.feet.back();
    LeastSquares system = damped(1e-4);
    for (std::size_t i = 0; i < points_.size(); ++i) {
      double& t = state.feet[i];
      t = whole > 0 ? t / whole : 0;
      t += skew * t * (1 - t);
      const Point miss = points_[i] - point_at(state.cubic, t);
      system.add(factors(t, {1, 0}), miss.x);
      system.add(factors(t, {0, 1}), miss.y);
    }
    return moved(std::move(state), system);
  }

  /// Stops after `steps`, or once a step gains less than the share `least_gain`, or less than is
  /// needed to bring the largest distance to `limit` in time.
  void improve(State& state, int steps, double least_gain, double limit = infinity) const {
    double damping = 1e-2;
    for (int i = 0; i < steps && damping < 1e4 && state.sum > square(1e-14 * extent_); ++i) {
      LeastSquares system = damped(damping);
      const PowerCubic curve = to_power(state.cubic);
      for (std::size_t k = 1; k + 1 < points_.size(); ++k) {
        const double t = state.feet[k];
        const Point normal = perpendicular(unit(derivative_at(curve, t)));
        system.add(factors(t, normal), dot(normal, points_[k] - point_at(curve, t)));
      }
      State trial = moved(state, system);
      if (!(trial.sum < state.sum)) {
        damping *= 6;
        continue;
      }
      const double left = trial.sum / state.sum;
      state = std::move(trial);
      damping = std::max(damping / 6, 1e-9);
      if (1 - left < least_gain || (left > 0.8 && state.largest > 2 * limit)) {
        break;
      }
    }
  }

 private:
  /// One way in which a control point may move.
  struct Freedom {
    Handle handle;
    Point along;
  };

  void add_freedom(Handle handle, const std::optional<Point>& direction) {
    freedoms_.push_back({handle, direction.value_or(Point{1, 0})});
    if (!direction) {
      freedoms_.push_back({handle, {0, 1}});
    }
  }

  [[nodiscard]] Cubic plain_cubic() const {
    Cubic c = to_cubic(Line{points_.front(), points_.back()});
    c.p1 = directions_.start ? c.p0 + extent_ / 3 * *directions_.start : c.p1;
    c.p2 = directions_.end ? c.p3 + extent_ / 3 * *directions_.end : c.p2;
    return c;
  }

  /// How far the point at `t` goes along `normal` for a unit of each freedom.
  [[nodiscard]] std::array<double, 4> factors(double t, Point normal) const {
    std::array<double, 4> row{};
    for (std::size_t i = 0; i < freedoms_.size(); ++i) {
      row[i] = 3 * t * (1 - t) * (freedoms_[i].handle == Handle::start ? 1 - t : t) *
               dot(normal, freedoms_[i].along);
    }
    return row;
  }

  [[nodiscard]] LeastSquares damped(double damping) const {
    LeastSquares system(freedoms_.size());
    for (std::size_t i = 0; i < freedoms_.size(); ++i) {
      std::array<double, 4> row{};
      row[i] = damping;
      system.add(row, 0);
    }
    return system;
  }

  [[nodiscard]] State moved(State state, const LeastSquares& system) const {
    Cubic& c = state.cubic;
    if (const auto step = system.solve()) {
      for (std::size_t i = 0; i < freedoms_.size(); ++i) {
        (freedoms_[i].handle == Handle::start ? c.p1 : c.p2) += (*step)[i] * freedoms_[i].along;
      }
    }
    const auto forwards = [&](Point end, Point control, const std::optional<Point>& along) {
      return along ? end + std::max(dot(control - end, *along), shortest_handle * extent_) * *along
                   : control;
    };
    c = {c.p0, forwards(c.p0, c.p1, directions_.start), forwards(c.p3, c.p2, directions_.end),
         c.p3};
    find_feet(state);
    return state;
  }

  /// Each foot slides from where it was, so the points keep to their own branch of the curve.
  void find_feet(State& state) const {
    constexpr int max_slides = 8;
    constexpr double longest_slide = 0.1;
    const PowerCubic curve = to_power(state.cubic);
    state.sum = 0;
    state.largest = 0;
    for (std::size_t k = 1; k + 1 < points_.size(); ++k) {
      double& t = state.feet[k];
      for (int i = 0; i < max_slides; ++i) {
        const Point miss = points_[k] - point_at(curve, t);
        const Point velocity = derivative_at(curve, t);
        const double stiffness =
            std::max(squared_norm(velocity) - dot(miss, second_derivative_at(curve, t)),
                     squared_norm(velocity) / 2);
        const double slide = stiffness > 0 ? dot(miss, velocity) / stiffness : 0;
        t = std::clamp(t + std::clamp(slide, -longest_slide, longest_slide), 0.0, 1.0);
        if (std::abs(slide) < 1e-5) {
          break;
        }
      }
      const double squared = squared_norm(points_[k] - point_at(curve, t));
      state.sum += squared;
      state.largest = std::max(state.largest, squared);
    }
    state.largest = std::sqrt(state.largest);
  }

  std::span<const Point> points_;
  HandleDirections directions_;
  Few<Freedom, 4> freedoms_;
  double extent_ = 0;
};

/// Sets the first handle as the Belharra iteration does.
Cubic belharra_step(Cubic cubic, Point direction, std::span<const Point> inner) {
  double weights = 0;
  double sum = 0;
  for (const Point point : inner) {
    const double guess = estimate_parameter(cubic.p0, point, cubic.p3);
    const double t =
        unit_root_near(passing_parameters(cubic, direction, point), guess).value_or(guess);
    const Point control = passing_control(cubic, point, t);
    if (is_finite(control) && control != point) {
      weights += 1 / distance(control, point);
      sum += distance(cubic.p0, control) / distance(control, point);
    }
  }
  cubic.p1 = weights > 0 ? cubic.p0 + sum / weights * direction : cubic.p1;
  return cubic;
}

}  // namespace

Cubic fit_cubic(std::span<const Point> points, const HandleDirections& directions) {
  constexpr int max_steps = 300;
  constexpr std::size_t most_samples = 400;  // on which the starts are compared
  std::vector<Point> samples;
  for (std::size_t i = 0; i + 1 < points.size(); i += 1 + points.size() / most_samples) {
    samples.push_back(points[i]);
  }
  samples.push_back(points.back());
  const Fitter fitter(samples, directions);
  // A curve can lower its error by a detour where there are no points. That must gain much.
  const auto cost = [&](const State& state) {
    const double detour = std::max(1.0, length(state.cubic) / (1.25 * fitter.extent()));
    return (state.sum + square(1e-9 * fitter.extent())) * std::pow(detour, 64);
  };
  std::optional<State> best;
  for (const double exponent : {1.0, 0.5, 0.0}) {
    for (const double skew : {0.0, -0.5, 0.5}) {
      State state = fitter.start(exponent, skew);
      best = !best || cost(state) < cost(*best) ? state : best;
      fitter.improve(state, max_steps, 1e-12);
      best = cost(state) < (1 - 1e-9) * cost(*best) ? state : best;
    }
  }
  if (samples.size() < points.size()) {
    const std::size_t stride = 1 + points.size() / most_samples;
    State state{best->cubic, {}, infinity};
    for (std::size_t i = 0; i < points.size(); ++i) {
      state.feet.push_back(best->feet[i / stride]);
    }
    Fitter(points, directions).improve(state, 30, 1e-9);
    return state.cubic;
  }
  return best->cubic;
}

detail::QuickFit detail::quick_fit_cubic(std::span<const Point> points,
                                         const HandleDirections& directions, double limit) {
  constexpr int max_steps = 12;
  const Fitter fitter(points, directions);
  State state = fitter.start(1, 0);
  fitter.improve(state, max_steps, 0.02, limit);
  return {state.cubic, state.largest};
}

std::optional<Cubic> fit_belharra(std::span<const Point> points, Point start_direction,
                                  Point end_direction, int iterations) {
  const Point start = points.front();
  const Point end = points.back();
  const auto apex = meeting_point({start, start_direction}, {end, end_direction});
  if (!apex || dot(*apex - start, start_direction) <= 0 || dot(*apex - end, end_direction) <= 0) {
    return std::nullopt;
  }
  const std::span<const Point> inner = points.subspan(1, points.size() - 2);
  Cubic cubic{start, *apex, *apex, end};
  for (int i = 0; i < iterations; ++i) {
    cubic = reversed(belharra_step(reversed(cubic), unit(end_direction), inner));
    cubic = belharra_step(cubic, unit(start_direction), inner);
  }
  return cubic;
}

FitError inner_error(const Segment& curve, std::span<const Point> points) {
  std::vector<double> errors;
  for (std::size_t i = 1; i + 1 < points.size(); ++i) {
    errors.push_back(nearest(curve, points[i]).distance);
  }
  return summarise(errors);
}

}  // namespace courbe
