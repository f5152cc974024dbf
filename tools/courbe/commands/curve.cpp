#include "courbe/api/curve.hpp"

#include <memory>

#include "commands.hpp"
#include "courbe/support/files.hpp"
#include "courbe/support/require.hpp"
#include "outputs.hpp"

namespace courbe::cli {
namespace {

struct CurveArguments {
  std::optional<std::string> verb, first, second, output;
  std::vector<std::string> more;
  std::map<std::string, std::string> options;
  bool json = false;
};

Status run_curve(const CurveArguments& options) {
  require(!options.json || options.output != "-", "with --json, -o must name a file");
  api::CurveRequest request{options.verb.value_or(""), {}, options.options};
  for (const auto& operand : {options.first, options.second}) {
    if (operand) {
      request.operands.push_back(*operand == "-" ? read_standard_input() : *operand);
    }
  }
  request.operands.insert(request.operands.end(), options.more.begin(), options.more.end());
  const api::Answer answer = api::curve(request);
  if (options.output && answer.path.empty()) {
    throw Error(request.verb + " makes no curve for -o to write");
  }
  if (options.output) {
    write_answer(answer, options.output, {.title = request.verb, .conic = answer.conic});
  }
  if (options.json) {
    print_json(to_json(answer));
  } else if (options.output != "-") {
    write_standard_output(api::to_text(answer.values));
  }
  return Status::done;
}

std::function<Status()> declare_curve(Arguments& arguments) {
  const auto o = std::make_shared<CurveArguments>();
  std::string usages;
  for (const std::string& usage : api::curve_usages()) {
    usages += (usages.empty() ? "" : "\n") + usage;
  }
  arguments.positional("VERB", usages, o->verb);
  arguments.positional("FIRST", "A CURVE is path data, [[x, y], ...] or [[x, y, weight], ...]",
                       o->first);
  arguments.positional("SECOND", "Another curve, or a point", o->second);
  arguments.positional("MORE", "More points", o->more);
  for (const api::CurveOption& option : api::curve_options()) {
    arguments.option(std::string("--") + option.name, option.placeholder, option.help,
                     [o, option](const std::string& text) { o->options[option.name] = text; });
  }
  arguments.option("-o,--output", "OUT", "Also write the curve that is made", o->output);
  arguments.flag("--json", o->json, "Print JSON");
  return [o] { return run_curve(*o); };
}

}  // namespace

Command curve_command() {
  return {"curve", "Answer questions on single curves, and construct curves",
          "courbe curve describe 'M0 0C1 2 4 3 6 0' --at 0.5\n"
          "courbe curve intersect '[[0,0],[1,3],[2,-2],[3,4],[4,0]]' 'M0 1H4' --json\n"
          "courbe curve join 'M0 0H4' 'M6 2V6' -o join.svg\n"
          "courbe curve through 7,7 22,26 42,24 --start-angle 85 -o curve.svg",
          declare_curve};
}

}  // namespace courbe::cli
