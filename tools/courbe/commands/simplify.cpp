#include <memory>

#include "chain_arguments.hpp"
#include "commands.hpp"
#include "rewrite.hpp"

namespace courbe::cli {
namespace {

std::function<Status()> declare_simplify(Arguments& arguments) {
  const auto rewrite = std::make_shared<Rewrite>();
  const auto effort = std::make_shared<std::vector<Setting>>();
  const auto again = std::make_shared<bool>();
  rewrite->inputs.declare(arguments, "SVG files, or folders of them");
  rewrite->declare(arguments);
  declare_tolerance(arguments, rewrite->job.chain.tolerance);
  arguments.option("--effort", "LEVEL", "fast, normal (the default) or best",
                   [effort](const std::string& level) {
                     *effort = {{"effort", level}};
                   });
  arguments.flag("--again", *again, "Also simplify paths that are simplified already");
  return [=] {
    std::vector<Setting> settings = *effort;
    settings.push_back({"again", *again ? "true" : "false"});
    rewrite->job.chain.steps = {api::simplify_step(settings)};
    return rewrite->run(Wanted::svg);
  };
}

}  // namespace

Command simplify_command() {
  return {"simplify", "Make SVG files smaller, within a proven distance",
          "courbe simplify drawing.svg -o small.svg\n"
          "courbe simplify icons/ --in-place --minify --effort best\n"
          "courbe simplify map.svg -o map.min.svg --tolerance 0.2mm",
          declare_simplify};
}

}  // namespace courbe::cli
