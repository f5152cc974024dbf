#include "courbe/preserve/detail.hpp"
#include "courbe/preserve/rounding.hpp"
#include "courbe/preserve/single_precision.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/parallel.hpp"
#include "filters.hpp"

namespace courbe {
namespace {

struct RoundSettings {
  std::optional<int> digits;
  std::optional<double> grid;
};

void check_round(const RoundSettings& options) {
  if (options.digits && options.grid) {
    throw Error("round: give either digits or grid, not both");
  }
}

/// As many as spell the multiples of `step`.
int decimals_of(double step) {
  const int most = Grid::finest_for(step).decimals();
  int decimals = 0;
  while (decimals < most && Grid(decimals).snap(step) != step) {
    ++decimals;
  }
  return decimals;
}

Constraints rounding_constraints(const Drawing& drawing, const Outline& outline, double tolerance) {
  return plan_single_precision(outline, tolerance)
      .applied_to(constraints_of(outline, tolerance))
      .tightened(1 / least_share(find_detail(drawing, outline, tolerance)));
}

void round_outline(const Drawing& drawing, Outline& outline, const RoundSettings& options,
                   double tolerance) {
  if (const auto step = options.grid) {
    const Path in_steps = transformed(outline.path, Affine::scaling(1 / *step, 1 / *step));
    const Rewritten result = round_path(in_steps, 0);
    // The decimals are settled here, or the chain's own rounding would leave the grid.
    outline.replace(transformed(result.path, Affine::scaling(*step, *step)),
                    *step * result.deviation, decimals_of(*step));
    return;
  }
  Rewritten result =
      options.digits ? round_path(outline.path, *options.digits)
                     : round_path(outline.path, rounding_constraints(drawing, outline, tolerance));
  if (outline.changed || result.path != outline.path) {
    outline.replace(std::move(result.path), result.deviation, result.decimals);
  }
}

void apply_round(Drawing& drawing, const RoundSettings& options, double tolerance) {
  parallel_for(drawing.outlines.size(), [&](std::size_t index) {
    Outline& outline = drawing.outlines[index];
    // A shape would grow as a path, so it is rounded only on request.
    const bool is_wanted =
        outline.form != Form::shape || outline.changed || options.digits || options.grid;
    if (is_wanted && !outline.keep.everything) {
      round_outline(drawing, outline, options, tolerance);
    }
  });
}

}  // namespace

Filter round_filter() {
  return FilterBuilder<RoundSettings>(
             "round", "Round coordinates, by default as far as the tolerance allows.")
      .approximates()
      .option("digits", &RoundSettings::digits, "to this many decimals, whatever the tolerance",
              {0, 15})
      .option("grid", &RoundSettings::grid, "to multiples of this, whatever the tolerance",
              {1e-9, 1e9})
      .validate(check_round)
      .for_drawing(apply_round);
}

}  // namespace courbe
