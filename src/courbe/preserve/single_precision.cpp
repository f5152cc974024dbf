#include "courbe/preserve/single_precision.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace courbe {
namespace {

/// For each drift that the writer may allow, the share of the tolerance up to which that pays: less
/// drift takes more absolute commands, which are longer.
constexpr std::array<double, SinglePrecision::drifts.size()> drift_shares{0.02, 0.1, 0.8};

/// In steps, for one coordinate. The margin is for readers that do not round to the nearest float.
constexpr double error_with(int drift) { return 1.5 * (drift + 1); }

/// Whether the direction of a segment shows at a node, however short the segment is.
bool shows_directions(const Outline& outline) {
  return outline.keep.nodes ||
         std::ranges::any_of(outline.placements, [](const Placement& placement) {
           return placement.stroke && placement.stroke->join != LineJoin::round;
         });
}

}  // namespace

Constraints SinglePrecisionPlan::applied_to(Constraints constraints) const {
  constraints.tolerance -= reserve;
  constraints.float_step = step;
  return constraints;
}

SinglePrecisionPlan plan_single_precision(const Outline& outline, double page_tolerance) {
  if (outline.glyph) {
    return {};
  }
  const double step = float_step(outline.path);
  const bool exact_joins = shows_directions(outline);
  for (std::size_t i = 0; i < drift_shares.size(); ++i) {
    const int drift = SinglePrecision::drifts[i];
    const double reserve = std::numbers::sqrt2 * error_with(drift) * step;
    if (reserve <= drift_shares[i] * outline.own_tolerance(page_tolerance)) {
      return {SinglePrecision{drift, exact_joins}, step, reserve};
    }
  }
  return {.writing = SinglePrecision{0, exact_joins}, .is_possible = false};
}

double arc_sensitivity(const Segment& segment, double step) {
  const auto* arc = std::get_if<Arc>(&segment);
  if (arc == nullptr || step == 0) {
    return 0;
  }
  // Where the ellipse is a unit circle, its centre lies sqrt(1 - half²) from the chord's middle.
  const Point chord = Affine::rotation(-arc->rotation).linear(arc->p1 - arc->p0);
  const double half = norm({chord.x / arc->radii.x, chord.y / arc->radii.y}) / 2;
  const double error = step / std::min(arc->radii.x, arc->radii.y);
  const auto height = [](double x) { return std::sqrt(std::max(0.0, 1 - square(x))); };
  const double shift = std::max(height(std::max(half - error, 0.0)) - height(half),
                                height(half) - height(half + error));
  const double swing = arc->large ? 2 * height(half) * error / half : 0;
  return std::max(arc->radii.x, arc->radii.y) * (shift + swing);
}

}  // namespace courbe
