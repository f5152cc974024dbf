#include "courbe/svg/passes/outlines.hpp"

#include "courbe/drawing/signature.hpp"
#include "courbe/drawing/spelling.hpp"
#include "courbe/pathdata/write.hpp"
#include "courbe/preserve/rounding.hpp"
#include "courbe/preserve/single_precision.hpp"
#include "courbe/support/parallel.hpp"
#include "courbe/svg/shape.hpp"
#include "courbe/svg/spelling/spelling.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

constexpr double respelling_share =
    0.01;  ///< of the tolerance: how far dropping digits may move a path

bool may_be_respelled(const Outline& outline) {
  return outline.form != Form::shape && !outline.keep.everything && !outline.keep.whole_length &&
         !outline.path.empty() && !outline.simplified_for;
}

/// For an outline that the search could not shorten. Changes it if that makes its text shorter, or
/// if it has moved with what places it, and so must be signed.
void respell(Outline& outline, std::string_view source, double tolerance) {
  const SinglePrecisionPlan plan = plan_single_precision(outline, tolerance);
  const Constraints constraints = constraints_of(outline, respelling_share * tolerance);
  if (!(constraints.tolerance > 0 && constraints.tolerance < infinity)) {
    return;
  }
  Rewritten result{outline.path, most_decimals(source)};
  if (!outline.keep.length && result.decimals > decimals_for(constraints.tolerance) + 1) {
    result = round_path(outline.path, constraints);
  } else if (!plan.is_possible || !Grid(result.decimals).holds(largest_number(result.path))) {
    return;
  }
  if (outline.deviation > 0 ||
      spelled_size(result.path, outline.form, result.decimals, plan.writing) < source.size()) {
    outline.replace(std::move(result.path), result.deviation, result.decimals);
    outline.single_precision = plan.writing;
    outline.simplified_for = tolerance / outline.stretch();
  }
}

}  // namespace

void respell_outlines(const Document& document, Drawing& drawing, double tolerance) {
  parallel_for_alike(drawing.outlines.size(), [&](std::size_t i) {
    if (Outline& outline = drawing.outlines[i]; !outline.changed && may_be_respelled(outline)) {
      const Node& shape = document[document.shapes()[i]];
      respell(outline, shape[outline.form == Form::path_data ? Name("d") : "points"], tolerance);
    }
  });
}

void tidy_fill(Outline& outline) {
  const auto is_stroked = [](const Placement& placement) { return placement.stroke.has_value(); };
  const Keep& keep = outline.keep;
  if (!may_be_respelled(outline) || outline.form != Form::path_data || keep.nodes || keep.length ||
      keep.bounds || outline.placements.empty() ||
      std::ranges::any_of(outline.placements, is_stroked) ||
      std::ranges::all_of(outline.path, &Contour::empty)) {
    return;
  }
  std::erase_if(outline.path, [](const Contour& contour) { return contour.empty(); });
  const auto is_line = [](const Segment& segment) { return std::holds_alternative<Line>(segment); };
  for (Contour& contour : outline.path) {
    if (!contour.closed() && contour.start_point() == contour.end_point() &&
        std::any_of(contour.begin(), contour.end(), is_line)) {
      contour.close();
    }
  }
}

Spelling spell_for_gzip(const Outline& outline) {
  if (!outline.decimals) {
    return spell(outline);
  }
  constexpr std::size_t spare_bytes = 24, bytes_per_spare = 100;
  Spelling repetitive = spell(outline, Shortest::gzipped);
  const std::size_t size = repetitive.text.size();
  const bool is_near_shortest =
      size <=
      spare_bytes + size / bytes_per_spare +
          spelled_size(outline.path, outline.form, *outline.decimals, outline.single_precision);
  return size < outline.source_bytes && is_near_shortest ? std::move(repetitive) : spell(outline);
}

bool is_simplified(const Node& shape) {
  return is_shape(shape.name) &&
         may_be_signed(shape.name == "path" ? shape["d"] : shape["points"]) &&
         outline_of(shape)->simplified_for;
}

}  // namespace courbe::svg::passes
