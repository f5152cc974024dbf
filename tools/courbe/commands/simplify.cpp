#include <memory>

#include "commands.hpp"
#include "rewrite.hpp"

namespace courbe::cli {
namespace {

std::function<Status()> declare_simplify(Arguments& arguments) {
  const auto rewrite = std::make_shared<Rewrite>();

  rewrite->inputs.declare(arguments, "SVG files, or folders of them");
  rewrite->declare(arguments, api::simplify_options().describe());
  rewrite->read_job = [](std::span<const Setting> settings) -> api::RewriteOptions {
    return api::simplify_options().read(settings, "--");
  };
  return [rewrite] { return rewrite->run(Wanted::svg); };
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
