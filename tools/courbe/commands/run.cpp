#include <memory>

#include "chain_arguments.hpp"
#include "commands.hpp"
#include "courbe/chain/option.hpp"
#include "rewrite.hpp"

namespace courbe::cli {
namespace {

constexpr Range digits_range{0, 15};

std::function<Status()> declare_run(Arguments& arguments) {
  const auto rewrite = std::make_shared<Rewrite>();
  rewrite->inputs.declare(arguments, "SVG files, fonts, their sources, or folders of them");
  declare_chain(arguments, rewrite->job.chain);
  rewrite->declare(arguments);
  arguments.option("--digits", "N",
                   "Decimals to write (default: the fewest that the tolerance allows)",
                   [rewrite](const std::string& text) {
                     read_option(text, digits_range, rewrite->job.decimals);
                   });
  return [rewrite] {
    return rewrite->run(rewrite->outputs.in_place ? Wanted::svg : Wanted::drawings);
  };
}

}  // namespace

Command run_command() {
  return {"run", "Apply a chain of filters, in order",
          "courbe run drawing.svg -f simplify:effort=best -o out.svg\n"
          "courbe run font.otf --text Sag -f quadratic -o out.svg\n"
          "courbe run Family.designspace -f mend -f quadratic -o truetype/\n"
          "courbe run part.svg --dpi 72 -f offset:distance=0.1mm,nested -o part.dxf\n"
          "courbe run --path 'M0 0L5 0L10 0L10 10' -f simplify",
          declare_run};
}

}  // namespace courbe::cli
