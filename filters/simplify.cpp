#include "courbe/simplify/simplify.hpp"

#include "filters.hpp"

namespace courbe {
namespace {

struct SimplifySettings {
  Effort effort = Effort::normal;
  bool again = false;
};

void apply_simplify(Drawing& drawing, const SimplifySettings& options, double tolerance) {
  (options.again ? simplify : simplify_once)(drawing, tolerance, options.effort);
}

}  // namespace

Filter simplify_filter() {
  return FilterBuilder<SimplifySettings>("simplify",
                                         "Rewrite each path in as few bytes as it can take.")
      .approximates()
      .keeps_basic_shapes()
      .choice("effort", &SimplifySettings::effort, {"fast", "normal", "best"},
              "fast, normal or best")
      .option("again", &SimplifySettings::again, "also paths that are simplified already")
      .for_drawing(apply_simplify);
}

}  // namespace courbe
