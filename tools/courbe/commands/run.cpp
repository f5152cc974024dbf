#include <memory>

#include "commands.hpp"
#include "courbe/api/icon_font.hpp"
#include "icons.hpp"
#include "rewrite.hpp"

namespace courbe::cli {
namespace {

std::function<Status()> declare_run(Arguments& arguments) {
  const auto rewrite = std::make_shared<Rewrite>();
  rewrite->inputs.declare(arguments, "SVG files, fonts, their sources, or folders of them");
  rewrite->declare(arguments, api::run_options().describe());
  const auto icon_settings = std::make_shared<std::vector<Setting>>();
  arguments.options(api::icon_options().describe(), *icon_settings);
  return [rewrite, icon_settings] {
    if (const auto status = make_icon_font(*rewrite, *icon_settings)) {
      return *status;
    }

    return rewrite->run(rewrite->outputs.in_place ? Wanted::svg : Wanted::drawings);
  };
}

}  // namespace

Command run_command() {
  return {"run", "Apply a chain of filters, in order",
          "courbe run drawing.svg -f simplify:effort=best -o out.svg\n"
          "courbe run font.otf --text Sag --size 20mm -f union:across -o sign.dxf\n"
          "courbe run icons/ -o Icons.ufo\n"
          "courbe run Family.designspace -f mend -f quadratic -o truetype/\n"
          "courbe run part.svg --dpi 72 -f offset:distance=0.1mm,nested -o part.dxf\n"
          "courbe run --path 'M0 0L5 0L10 0L10 10' -f simplify",
          declare_run};
}

}  // namespace courbe::cli
