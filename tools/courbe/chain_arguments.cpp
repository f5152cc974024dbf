#include "chain_arguments.hpp"

namespace courbe::cli {

void declare_tolerance(Arguments& arguments, std::optional<Distance>& tolerance,
                       std::string_view usual) {
  arguments.option("-t,--tolerance", "T",
                   "How far an outline may move: auto, a share of the page, user units, or px, mm, "
                   "pt, in (default: " +
                       std::string(usual) + ")",
                   [&tolerance](const std::string& text) { tolerance = Distance::parse(text); });
}

void declare_chain(Arguments& arguments, Chain& chain, std::string_view usual) {
  arguments.option("-f,--filter", "NAME[:KEY=VALUE,...]",
                   "A filter to apply; repeat it for a chain (see 'courbe filters')",
                   [&chain](const std::string& text) {
                     chain.steps.push_back(parse_step(standard_filters(), text));
                   });
  declare_tolerance(arguments, chain.tolerance, usual);
}

}  // namespace courbe::cli
