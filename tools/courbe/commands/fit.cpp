#include <fmt/format.h>

#include <memory>

#include "answer.hpp"
#include "chain_arguments.hpp"
#include "commands.hpp"
#include "console.hpp"
#include "courbe/approximate/refit.hpp"
#include "courbe/chain/option.hpp"
#include "courbe/construct/circular.hpp"
#include "courbe/construct/cubic_fit.hpp"
#include "courbe/construct/piecewise.hpp"
#include "courbe/points/read.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"
#include "source.hpp"

namespace courbe::cli {
namespace {

constexpr int belharra_iterations = 30;

struct Options {
  std::vector<std::string> inputs;
  std::optional<std::string> output, method;
  std::string model = "bezier";
  std::optional<Distance> tolerance;
  std::optional<double> start_angle, end_angle, corner;
  std::optional<int> degree;
  bool single = false, along_chord = false, json = false;

  /// Whether the method is the one after the default.
  [[nodiscard]] bool takes(const std::string& usual, const std::string& other) const {
    return method && read_choice(*method, {usual, other}) == 1;
  }
  [[nodiscard]] bool is_single() const { return single || start_angle || end_angle || method; }
};

void check(const Options& o) {
  const auto needs = [](bool broken, const char* message) {
    if (broken) {
      throw Error(message);
    }
  };
  const bool is_bezier = o.model == "bezier";
  needs(o.inputs.size() != 1, "give one file of points, or - for standard input");
  needs(!is_bezier && (o.start_angle || o.end_angle || o.corner || o.tolerance),
        "--tolerance, --corner, --start-angle and --end-angle are for --model bezier");
  needs(is_bezier && o.is_single() && (o.tolerance || o.corner),
        "--tolerance and --corner are for several curves; --single, --method and angles for one");
  needs(o.model != "polynomial" && (o.degree || o.along_chord),
        "--degree and --along-chord are for --model polynomial");
  needs(o.model == "polynomial" && o.method, "--model polynomial has no --method");
  needs(o.json && o.output == "-", "with --json, -o must name a file");
}

FitError fit_single(std::span<const Point> points, const Options& options, Answer& answer) {
  const auto along = [](const std::optional<double>& degrees) {
    return degrees ? std::optional(heading_vector(*degrees)) : std::nullopt;
  };
  const HandleDirections wanted{along(options.start_angle), along(options.end_angle)};
  std::optional<Cubic> cubic;
  if (!options.takes("least-squares", "belharra")) {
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

FitError fit_several(std::span<const Point> points, const Options& options, Answer& answer) {
  constexpr double default_corner = 60;
  const double tolerance = tolerance_on(drawing_of({polyline(points)}).page, options.tolerance);
  // The numbers are written with 15 digits, which a hair of the tolerance covers.
  const SplineFit fit =
      fit_spline(points, (1 - 1e-6) * tolerance, options.corner.value_or(default_corner));
  answer.add("tolerance", tolerance);
  answer.add_curve(fit.segments, points.front() == points.back() ? Closure::closed : Closure::open);
  return fit.error;
}

FitError fit_a_circle(std::span<const Point> points, const Options& options, Answer& answer) {
  const auto fit =
      fit_circle(points, options.takes("geometric", "algebraic") ? CircleMethod::algebraic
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

FitError fit_a_polynomial(std::span<const Point> points, const Options& options, Answer& answer) {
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

Status fit_file(const Options& options, const Input& input) {
  const points::List list = points::read(read_bytes(input));
  for (const std::string& warning : list.warnings) {
    print_warning(input.name + ": " + warning);
  }
  if (bounds(polyline(list.points)).longer_side() == 0) {
    throw Error("a fit needs two different points");
  }
  const auto fit = options.model == "circle"       ? fit_a_circle
                   : options.model == "polynomial" ? fit_a_polynomial
                   : options.is_single()           ? fit_single
                                                   : fit_several;
  Answer answer;
  answer.add("input", input.name);
  answer.add("model", options.model);
  answer.add("points", list.points.size());
  const FitError error = fit(list.points, options, answer);
  answer.add("segments", answer.path[0].size());
  answer.add("mse", error.mean_square);
  answer.add("max_error", error.largest);
  if (options.output || !options.json) {
    write_drawing(answer.path, options.output, {.title = "fit", .points = list.points});
  }
  if (options.json) {
    print_json(answer.values);
  }
  std::erase_if(answer.values, [](const auto& value) {
    return value.first != "centre" && value.first != "radius" && value.first != "coefficients";
  });
  for (const auto& value : answer.values) {
    print_summary(trim(to_text({value})));
  }
  print_summary(fmt::format("{} -> {}, mean squared error {:.4g}, largest error {:.4g}",
                            counted(list.points.size(), "point"),
                            counted(answer.path[0].size(), "segment"), error.mean_square,
                            error.largest));
  return Status::done;
}

Status run(const Options& options) {
  check(options);
  const bool is_piped = options.inputs[0] == "-";
  const Input input{is_piped ? Input::Kind::standard_input : Input::Kind::file, options.inputs[0]};
  try {
    return fit_file(options, input);
  } catch (const Error& error) {
    throw Error(input.name + ": " + error.what());
  }
}

std::function<Status()> declare(Arguments& arguments) {
  const auto o = std::make_shared<Options>();
  const auto number = [&](const char* name, const char* placeholder, const char* help, auto& value,
                          Range range) {
    arguments.option(name, placeholder, help,
                     [&value, range](const std::string& text) { read_option(text, range, value); });
  };
  arguments.positional("POINTS", "A file with an x and a y on each line, or -", o->inputs);
  arguments.option("-o,--output", "OUT", "The file to write (default: standard output)", o->output);
  arguments.option("--model", "NAME", "bezier (the default), circle or polynomial",
                   [o](const std::string& text) {
                     const std::vector<std::string> names{"bezier", "circle", "polynomial"};
                     o->model = names[read_choice(text, names)];
                   });
  declare_tolerance(arguments, o->tolerance);
  number("--corner", "DEGREES", "An abrupt turn of more stays sharp (default: 60)", o->corner,
         {0, 180});
  arguments.flag("--single", o->single, "Fit one cubic, from the first point to the last");
  number("--start-angle", "DEGREES", "The direction of its first handle", o->start_angle, {});
  number("--end-angle", "DEGREES", "The direction from its end to its last handle", o->end_angle,
         {});
  arguments.option("--method", "NAME",
                   "For one cubic, least-squares or belharra; for a circle, geometric or algebraic",
                   o->method);
  number("--degree", "N", "Of the polynomial (default: 3)", o->degree, {0, 20});
  arguments.flag("--along-chord", o->along_chord, "Its x runs from the first point to the last");
  arguments.flag("--json", o->json, "Print a report as JSON; without -o, nothing else is written");
  return [o] { return run(*o); };
}

}  // namespace

Command fit_command() {
  return {"fit", "Fit curves, a circle or a polynomial to points",
          "courbe fit points.csv --tolerance 0.5 -o curve.svg\n"
          "courbe fit points.csv --single --start-angle 72 --json\n"
          "courbe fit points.csv --model circle --json",
          declare};
}

}  // namespace courbe::cli
