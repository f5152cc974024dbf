#include "courbe/construct/regression.hpp"

#include <array>

#include "courbe/construct/forms.hpp"
#include "courbe/numeric/least_squares.hpp"

namespace courbe {
namespace {

/// The best circle about `centre` has the mean distance as its radius.
CircleFit fit_about(std::span<const Point> points, Point centre,
                    std::optional<double> radius = {}) {
  CircleFit fit{{centre, 0}, infinity, 0, {}};
  std::vector<double> errors;
  double sum = 0;
  for (const Point point : points) {
    errors.push_back(distance(point, centre));
    sum += errors.back();
    fit.min_radius = std::min(fit.min_radius, errors.back());
    fit.max_radius = std::max(fit.max_radius, errors.back());
  }
  fit.circle.radius = radius.value_or(sum / static_cast<double>(points.size()));
  for (double& error : errors) {
    error -= fit.circle.radius;
  }
  fit.error = summarise(errors);
  return fit;
}

/// Gauss and Newton's method, with the step halved until it helps.
CircleFit refined(std::span<const Point> points, CircleFit fit) {
  constexpr int max_steps = 200;
  constexpr int max_halvings = 12;
  for (int i = 0; i < max_steps; ++i) {
    LeastSquares system(3);
    for (const Point point : points) {
      const Point out = unit(point - fit.circle.centre);
      system.add(std::array{out.x, out.y, 1.0},
                 distance(point, fit.circle.centre) - fit.circle.radius);
    }
    const auto solution = system.solve();
    const double before = fit.error.mean_square;
    Point step = solution ? Point{(*solution)[0], (*solution)[1]} : Point{};
    for (int k = 0; k < max_halvings && !(fit.error.mean_square < before); ++k, step = step / 2) {
      const CircleFit trial = fit_about(points, fit.circle.centre + step);
      fit = trial.error.mean_square < before ? trial : fit;
    }
    if (!(fit.error.mean_square < before)) {
      break;
    }
  }
  return fit;
}

}  // namespace

FitError summarise(std::span<const double> errors) {
  FitError summary;
  for (const double error : errors) {
    summary.mean_square += square(error) / static_cast<double>(errors.size());
    summary.largest = std::max(summary.largest, std::abs(error));
  }
  return summary;
}

std::optional<CircleFit> fit_circle(std::span<const Point> points, CircleMethod method) {
  LeastSquares system(3);
  for (const Point point : points) {
    const Point p = point - points[0];
    system.add(std::array{1.0, 2 * p.x, 2 * p.y}, squared_norm(p));
  }
  const auto solution = system.solve();
  if (!solution) {
    return std::nullopt;
  }
  const Point offset{(*solution)[1], (*solution)[2]};
  return method == CircleMethod::geometric
             ? refined(points, fit_about(points, points[0] + offset))
             : fit_about(points, points[0] + offset,
                         std::sqrt((*solution)[0] + squared_norm(offset)));
}

std::optional<PolynomialFit> fit_polynomial(std::span<const Point> points, std::size_t degree,
                                            bool along_chord) {
  if (points.size() <= degree || (along_chord && points.front() == points.back())) {
    return std::nullopt;
  }
  const Affine from_frame = along_chord
                                ? Affine::translation(points.front()) *
                                      Affine::rotation(heading(points.back() - points.front()))
                                : Affine{};
  const Affine to_frame = from_frame.inverse().value_or(Affine{});
  Box box;
  for (const Point point : points) {
    box.add(to_frame(point));
  }
  // The fit is made over [-1, 1], where the powers are least alike.
  const double middle = box.centre().x;
  const double half = box.width() > 0 ? box.width() / 2 : 1;
  LeastSquares system(degree + 1);
  std::vector<double> powers(degree + 1, 1);
  for (const Point point : points) {
    for (std::size_t i = 1; i <= degree; ++i) {
      powers[i] = powers[i - 1] * (to_frame(point).x - middle) / half;
    }
    system.add(powers, to_frame(point).y);
  }
  const auto solution = system.solve();
  if (!solution) {
    return std::nullopt;
  }
  const Polynomial centred{*solution};
  std::vector<double> errors;
  for (const Point point : points) {
    errors.push_back(to_frame(point).y - centred((to_frame(point).x - middle) / half));
  }
  BezierCurve<> graph = graph_of(centred, -1, 1);
  for (Point& point : graph.control) {
    point = from_frame({middle + point.x * box.width() / 2, point.y});
  }
  return PolynomialFit{substituted(centred, -middle / half, 1 / half), graph, summarise(errors)};
}

}  // namespace courbe
