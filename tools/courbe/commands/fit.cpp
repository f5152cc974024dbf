#include "courbe/api/fit.hpp"

#include <fmt/format.h>

#include <memory>

#include "batch.hpp"
#include "commands.hpp"
#include "console.hpp"
#include "courbe/chain/option.hpp"
#include "courbe/pathdata/write.hpp"
#include "courbe/support/require.hpp"
#include "outputs.hpp"

namespace courbe::cli {
namespace {

struct FitArguments {
  std::vector<std::string> inputs;
  std::optional<std::string> output;
  api::FitOptions job;
  bool json = false;
};

void summarise_fit(const api::FitResult& result) {
  for (const auto& value : result.answer.values) {
    if (value.first == "centre" || value.first == "radius" || value.first == "coefficients") {
      print_summary(trim(api::to_text({value})));
    }
  }
  // An error that is only the noise of the arithmetic is shown as 0.
  const double noise = 1e-12 * largest_number(result.answer.path);
  const FitError error = result.error.largest > noise ? result.error : FitError{};
  print_summary(fmt::format("{} -> {}, mean squared error {:.4g}, largest error {:.4g}",
                            counted(result.points.size(), "point"),
                            counted(result.answer.path[0].size(), "segment"), error.mean_square,
                            error.largest));
}

Status run_fit(const FitArguments& options) {
  require(options.inputs.size() == 1, "give one file of points, or - for standard input");
  require(!options.json || options.output != "-", "with --json, -o must name a file");
  options.job.validate();
  const Input input{options.inputs[0] == "-" ? Input::Kind::standard_input : Input::Kind::file,
                    options.inputs[0]};
  refuse_to_replace({&input, 1}, options.output);
  const api::FitResult result =
      naming(input.name, [&] { return api::fit(input.read(), options.job); });
  print_warnings(input.name, result.warnings);
  if (options.output || !options.json) {
    write_answer(result.answer, options.output, {.title = "fit", .points = result.points});
  }
  if (options.json) {
    print_json(to_json(result));
  }
  summarise_fit(result);
  return Status::done;
}

std::function<Status()> declare_fit(Arguments& arguments) {
  const auto o = std::make_shared<FitArguments>();
  const auto number = [&](const char* name, const char* placeholder, const char* help, auto& value,
                          Range range) {
    arguments.option(name, placeholder, help,
                     [&value, range](const std::string& text) { read_option(text, range, value); });
  };
  arguments.positional("POINTS", "A file with an x and a y on each line, or -", o->inputs);
  arguments.option("-o,--output", "OUT", "The file to write (default: standard output)", o->output);
  arguments.option("--model", "NAME", "bezier (the default), circle or polynomial",
                   [o](const std::string& text) {
                     o->job.model = static_cast<api::Model>(read_choice(text, api::model_names()));
                   });
  arguments.option("--columns", "X,Y", "The columns to read, by name or counted from 1",
                   [o](const std::string& text) { o->job.columns = points::parse_columns(text); });
  arguments.option("-t,--tolerance", "T",
                   "How far the curve may be from a point: a share of the points' extent, or in "
                   "their units (default: 0.05%)",
                   [o](const std::string& text) { o->job.tolerance = Distance::parse(text); });
  number("--corner", "DEGREES", "An abrupt turn of more stays sharp (default: 60)", o->job.corner,
         {0, 180});
  arguments.flag("--single", o->job.single, "Fit one cubic, from the first point to the last");
  number("--start-angle", "DEGREES", "The direction of its first handle", o->job.start_angle, {});
  number("--end-angle", "DEGREES", "The direction from its end to its last handle",
         o->job.end_angle, {});
  arguments.option("--method", "NAME",
                   "For one cubic, least-squares or belharra; for a circle, geometric or algebraic",
                   o->job.method);
  number("--degree", "N", "Of the polynomial (default: 3)", o->job.degree, {0, 20});
  arguments.flag("--along-chord", o->job.along_chord,
                 "Its x runs from the first point to the last");
  arguments.flag("--json", o->json, "Print a report as JSON; without -o, nothing else is written");
  return [o] { return run_fit(*o); };
}

}  // namespace

Command fit_command() {
  return {"fit", "Fit curves, a circle or a polynomial to points",
          "courbe fit points.csv --tolerance 0.5 -o curve.svg\n"
          "courbe fit points.csv --single --start-angle 72 --json\n"
          "courbe fit points.csv --model circle --json",
          declare_fit};
}

}  // namespace courbe::cli
