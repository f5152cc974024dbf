#include <memory>

#include "chain_arguments.hpp"
#include "commands.hpp"
#include "rewrite.hpp"

namespace courbe::cli {
namespace {

Step simplify_step(const std::vector<Setting>& settings) {
  return find_filter(standard_filters(), "simplify").configure(settings);
}

std::function<Status()> declare(Arguments& arguments) {
  const auto rewrite = std::make_shared<Rewrite>();
  rewrite->chain.steps = {simplify_step({})};
  rewrite->changes_basic_shapes = false;
  rewrite->inputs.declare(arguments, "SVG files, or folders of them");
  rewrite->declare(arguments);
  declare_tolerance(arguments, rewrite->chain.tolerance);
  arguments.option("--effort", "LEVEL", "fast, normal (the default) or best",
                   [rewrite](const std::string& level) {
                     rewrite->chain.steps = {simplify_step({{"effort", level}})};
                   });
  return [rewrite] { return rewrite->run(is_svg_extension); };
}

}  // namespace

Command simplify_command() {
  return {"simplify", "Make SVG files smaller, within a proven distance",
          "courbe simplify drawing.svg -o small.svg\n"
          "courbe simplify icons/ --in-place --minify --effort best\n"
          "courbe simplify map.svg -o map.min.svg --tolerance 0.2mm",
          declare};
}

}  // namespace courbe::cli
