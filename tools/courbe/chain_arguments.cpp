#include "chain_arguments.hpp"

namespace courbe::cli {

void declare_tolerance(Arguments& arguments, std::optional<Distance>& tolerance) {
  arguments.option("-t,--tolerance", "T",
                   "How far an outline may move: a share of the page, user units, or px, mm, pt, "
                   "in. The default for SVG is auto: at most 0.05%, and less where ink is thin; "
                   "for a font it is 0.1% of the em",
                   [&tolerance](const std::string& text) { tolerance = Distance::parse(text); });
}

void declare_chain(Arguments& arguments, Chain& chain) {
  arguments.option("-f,--filter", "NAME[:KEY=VALUE,...]",
                   "A filter to apply; repeat it for a chain (see 'courbe filters')",
                   [&chain](const std::string& text) {
                     chain.steps.push_back(parse_step(standard_filters(), text));
                   });
  declare_tolerance(arguments, chain.tolerance);
}

}  // namespace courbe::cli
