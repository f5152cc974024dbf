#include "courbe/simplify/simplify.hpp"

#include "courbe/drawing/spelling.hpp"
#include "courbe/pathdata/write.hpp"
#include "courbe/simplify/contour.hpp"
#include "courbe/support/parallel.hpp"

namespace courbe {
namespace {

std::optional<Rewritten> simplify_path(const Path& path, const Demands& demands,
                                       const detail::Tuning& tuning) {
  Rewritten whole{.decimals = decimals_for(demands.tolerance)};
  for (const Contour& contour : path) {
    const Point cursor = whole.path.empty() ? Point{} : whole.path.back().end_point();
    auto part = detail::simplify_contour(contour, cursor, demands, tuning);
    if (!part) {
      return std::nullopt;
    }
    whole.add(std::move(*part));
  }
  if (demands.keeps_bounds && !keeps_proportions(bounds(path), bounds(whole.path))) {
    return round_path(path, demands);
  }
  return whole;
}

void simplify_outline(Outline& outline, double tolerance, const detail::Tuning& tuning) {
  if (outline.keep.everything || outline.path.empty() ||
      (outline.form == Form::shape && !outline.changed)) {
    return;
  }
  const Demands demands = demands_of(outline, tolerance);
  auto result = demands.tolerance > 0 && demands.tolerance < infinity
                    ? simplify_path(outline.path, demands, tuning)
                    : std::nullopt;
  if (!result || !(result->deviation <= demands.tolerance) ||
      !Grid(result->decimals).holds(largest_number(result->path))) {
    return;
  }
  const bool has_text = !outline.changed && outline.source_bytes > 0;
  if (!has_text ||
      spell(result->path, outline.form, result->decimals).text.size() < outline.source_bytes) {
    outline.replace(std::move(result->path), result->deviation, result->decimals);
  }
}

}  // namespace

void simplify(Drawing& drawing, double tolerance, Effort effort) {
  const detail::Tuning tuning = detail::tuning_for(effort);
  parallel_for(drawing.outlines.size(),
               [&](std::size_t i) { simplify_outline(drawing.outlines[i], tolerance, tuning); });
}

}  // namespace courbe
