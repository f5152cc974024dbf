#include "courbe/api/fit.hpp"

#include <fmt/format.h>

#include "courbe/approximate/refit.hpp"
#include "courbe/chain/job.hpp"
#include "courbe/chain/option.hpp"
#include "courbe/construct/circular.hpp"
#include "courbe/construct/cubic_fit.hpp"
#include "courbe/construct/piecewise.hpp"
#include "courbe/pathdata/write.hpp"
#include "courbe/preserve/rounding.hpp"
#include "courbe/support/require.hpp"

namespace courbe::api {
namespace {

constexpr int belharra_iterations = 30;

bool is_single(const FitOptions& o) { return o.single || o.start_angle || o.end_angle || o.method; }

/// Whether the method is the one after the default.
bool takes_other(const FitOptions& options, const std::string& usual, const std::string& other) {
  return options.method && read_choice(*options.method, {usual, other}) == 1;
}

FitError fit_single(std::span<const Point> points, const FitOptions& options, Answer& answer) {
  const auto along = [](const std::optional<double>& degrees) {
    return degrees ? std::optional(heading_vector(*degrees)) : std::nullopt;
  };
  const HandleDirections wanted{along(options.start_angle), along(options.end_angle)};
  std::optional<Cubic> cubic;
  if (!takes_other(options, "least-squares", "belharra")) {
    cubic = fit_cubic(points, wanted);
  } else if (wanted.start && wanted.end) {
    cubic = fit_belharra(points, *wanted.start, *wanted.end, belharra_iterations);
  }
  if (!cubic) {
    throw Error("belharra needs a --start-angle and an --end-angle that point towards each other");
  }
  answer.add_curve({*cubic});
  return inner_error(*cubic, points);
}

FitError fit_several(std::span<const Point> points, const FitOptions& options, Answer& answer) {
  const double tolerance = tolerance_on(drawing_of({polyline(points)}).page, options.tolerance);
  const int decimals = std::min(decimals_for(rounding_share * tolerance),
                                default_grid({polyline(points)}).decimals());
  const SplineFit fit = fit_spline(
      points, (1 - rounding_share) * tolerance, options.corner.value_or(default_fit_corner),
      [decimals](const Segment& segment) { return snapped(segment, Grid(decimals)); });
  answer.add("tolerance", tolerance);
  answer.add_curve(fit.segments, points.front() == points.back() ? Closure::closed : Closure::open);
  return fit.error;
}

FitError fit_a_circle(std::span<const Point> points, const FitOptions& options, Answer& answer) {
  const auto fit =
      fit_circle(points, takes_other(options, "geometric", "algebraic") ? CircleMethod::algebraic
                                                                        : CircleMethod::geometric);
  if (!fit) {
    throw Error("a circle needs three points that are not in line");
  }
  const auto [centre, radius] = fit->circle;
  const Arc half{
      centre + Point{radius, 0}, centre - Point{radius, 0}, {radius, radius}, 0, false, true};
  answer.add("centre", centre);
  answer.add("radius", radius);
  answer.add("min_radius", fit->min_radius);
  answer.add("max_radius", fit->max_radius);
  answer.add_curve({half, with_ends(half, half.p1, half.p0)}, Closure::closed);
  return fit->error;
}

FitError fit_a_polynomial(std::span<const Point> points, const FitOptions& options,
                          Answer& answer) {
  const int degree = options.degree.value_or(3);
  const auto fit = fit_polynomial(points, static_cast<std::size_t>(degree), options.along_chord);
  if (!fit) {
    throw Error(fmt::format("degree {} needs {} different values of x{}", degree, degree + 1,
                            options.along_chord ? ", and ends that differ" : ""));
  }
  const Piecewise graph = piecewise(fit->graph, 1e-6 * bounds(polyline(points)).longer_side());
  answer.add("coefficients", fit->polynomial.coefficients);
  answer.add_curve({Json(fit->graph.control)}, graph.segments);
  return fit->error;
}

}  // namespace

const std::vector<std::string>& model_names() {
  static const std::vector<std::string> names{"bezier", "circle", "polynomial"};
  return names;
}

void FitOptions::validate() const {
  const bool is_bezier = model == Model::bezier;
  require(is_bezier || !(start_angle || end_angle || corner || tolerance),
          "--tolerance, --corner, --start-angle and --end-angle are for --model bezier");
  require(!is_bezier || !is_single(*this) || !(tolerance || corner),
          "--tolerance and --corner are for several curves; --single, --method and angles for one");
  require(model == Model::polynomial || !(degree || along_chord),
          "--degree and --along-chord are for --model polynomial");
  require(model != Model::polynomial || !method, "--model polynomial has no --method");
}

FitResult fit(const Input& input, const FitOptions& options) {
  options.validate();
  points::List list = points::read(input.bytes, options.columns);
  require(bounds(polyline(list.points)).longer_side() > 0, "a fit needs two different points");
  const auto fit_model = options.model == Model::circle       ? fit_a_circle
                         : options.model == Model::polynomial ? fit_a_polynomial
                         : is_single(options)                 ? fit_single
                                                              : fit_several;
  FitResult result{.points = std::move(list.points), .warnings = std::move(list.warnings)};
  Answer& answer = result.answer;
  answer.add("input", input.name);
  answer.add("model", model_names()[static_cast<std::size_t>(options.model)]);
  answer.add("points", result.points.size());
  result.error = fit_model(result.points, options, answer);
  answer.add("segments", answer.path[0].size());
  answer.add("mse", result.error.mean_square);
  answer.add("max_error", result.error.largest);
  add_warnings(result.warnings, answer.values);
  return result;
}

}  // namespace courbe::api
