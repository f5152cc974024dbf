#include "courbe/api/dxf.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "courbe/drawing/layout.hpp"
#include "courbe/drawing/scene.hpp"
#include "courbe/dxf/write.hpp"

namespace courbe::api {
namespace {

// Of the tolerance, what writing DXF needs. With less, curves take many more arcs.
constexpr double share_for_curves = 0.25;
constexpr double share_for_lines_and_arcs = 0.04;

bool states_tolerance(const Chain& chain) {
  return chain.tolerance && chain.tolerance->unit != Distance::Unit::automatic;
}

/// What writing DXF may take if no filter takes any.
double dxf_tolerance(const Chain& chain, const Page& page) {
  constexpr double default_millimetres = 0.01;
  const double of_chain = chain.tolerance_for(std::nullopt, page).on(page);
  return states_tolerance(chain)
             ? of_chain
             : std::min(default_millimetres * dxf::millimetre_on(page), of_chain);
}

bool has_only_lines_and_arcs(const Outline& outline) {
  return std::ranges::all_of(
      transformed(outline.path, outline.to_page()), [](const Contour& contour) {
        return std::ranges::all_of(contour, [](const Segment& segment) {
          const auto* arc = std::get_if<Arc>(&segment);
          return arc != nullptr ? std::abs(arc->radii.x - arc->radii.y) <= 1e-9 * arc->radii.x
                                : std::holds_alternative<Line>(segment);
        });
      });
}

}  // namespace

Drawing drawn_for_dxf(Drawing drawing, const Chain& chain) {
  const double tolerance = clipping_share * dxf_tolerance(chain, drawing.page);
  return as_drawn(std::move(drawing), tolerance);
}

void apply_before_dxf(Drawing& drawing, const Chain& chain, double tolerance,
                      const std::function<void(Drawing&)>& apply) {
  const auto sharers = std::ranges::count_if(chain.steps, &Step::approximates);
  if (sharers == 0) {
    apply(drawing);
    return;
  }
  // Filters on regions seldom use much of the tolerance, and need all of it to close a gap.
  if (std::ranges::any_of(chain.steps, &Step::reshapes)) {
    Drawing trial = drawing;
    apply(trial);
    const bool is_plain = std::ranges::all_of(trial.outlines, has_only_lines_and_arcs);
    if (trial.deviation() <=
        (1 - (is_plain ? share_for_lines_and_arcs : share_for_curves)) * tolerance) {
      drawing = std::move(trial);
      return;
    }
  }
  const double share =
      (1 - share_for_curves - drawing.deviation() / tolerance) / static_cast<double>(sharers);
  for (Outline& outline : drawing.outlines) {
    outline.tolerance_share *= std::max(share, share_for_lines_and_arcs);
  }
  apply(drawing);
}

std::string encode_dxf(const Drawing& drawing, const Chain& chain, RewriteResult& result) {
  const Page& page = drawing.page;
  const double own = dxf_tolerance(chain, page);
  result.tolerance = chain.steps.empty() ? own : std::max(result.tolerance, own);
  // Only few `--digits`, or a filter that keeps to no tolerance, can leave less than is needed.
  const double left = result.tolerance - result.deviation;
  dxf::Written written =
      dxf::write(drawing, std::min(own, left > 0 ? std::max(left, share_for_lines_and_arcs * own)
                                                 : share_for_curves * own));
  result.deviation += written.deviation;
  result.output_format = Output::dxf;
  result.changed = true;
  result.warnings.insert(result.warnings.end(), written.warnings.begin(), written.warnings.end());
  if (!page.has_real_size) {
    const double millimetre = dxf::millimetre_on(page);
    const Box view = drawing.typeface || page.view.empty() ? lay_out(drawing).view : page.view;
    result.warnings.push_back(
        {Warning::Code::assumed,
         fmt::format("its size is not stated in mm, cm or in; at 96 px to the inch it is {:.4g} by "
                     "{:.4g} mm, and --dpi gives another scale",
                     view.width() / millimetre, view.height() / millimetre)});
  }
  return std::move(written.text);
}

}  // namespace courbe::api
