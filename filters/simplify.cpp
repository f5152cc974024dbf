#include "courbe/simplify/simplify.hpp"

#include "filters.hpp"

namespace courbe {
namespace {

struct Options {
  Effort effort = Effort::normal;
};

void apply(Drawing& drawing, const Options& options, double tolerance) {
  simplify(drawing, tolerance, options.effort);
}

}  // namespace

Filter simplify_filter() {
  return FilterBuilder<Options>("simplify", "Rewrite each path in as few bytes as it can take.")
      .approximates()
      .choice("effort", &Options::effort, {"fast", "normal", "best"}, "fast, normal or best")
      .for_drawing(apply);
}

}  // namespace courbe
