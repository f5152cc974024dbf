#include "courbe/dxf/collect.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "courbe/drawing/layout.hpp"
#include "courbe/drawing/scene.hpp"
#include "courbe/dxf/write.hpp"
#include "courbe/region/cuts.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"

namespace courbe::dxf {
namespace {

Layer layer_of(const Outline& outline, const Placement& placement) {
  if (!outline.appearance) {
    return 0;
  }
  return placement.stroke ? outline.appearance->stroke.rgb : outline.fill_colouring().rgb;
}

/// Adds what the outline draws at one placement. `map` leads to the sheet.
void add_cuts(const Outline& outline, const Placement& placement, const Affine& map,
              const Page& page, Cuts& cuts, std::vector<Warning>& warnings) {
  if (!is_finite(transformed(outline.path, map))) {
    throw Error(outline.name + " has numbers that are too large for DXF");
  }
  const bool only_fills = placement.fill && !placement.stroke;
  bool has_dots = false;
  for (Contour& contour :
       transformed(placement.stroke ? stroked_lines(outline, page) : outline.path, map)) {
    const bool is_point = bounds(contour).longer_side() == 0;
    has_dots |= is_point && placement.stroke && placement.stroke->cap != LineCap::butt &&
                (!contour.empty() || contour.closed() || placement.stroke->dashed);
    if (is_point || (only_fills && outline.appearance && is_straight(contour))) {
      continue;
    }
    if (!contour.closed() && (only_fills || contour.start_point() == contour.end_point())) {
      contour.close();
    }
    cuts.add(std::move(contour), layer_of(outline, placement), &outline);
  }
  if (has_dots) {
    warnings.push_back(
        warning_on(outline, Warning::Code::not_written,
                   "its dots have no length, and are left out; unstroke gives their edges"));
  }
}

/// Lines that are scored in one colour and cut in another are meant to be drawn twice.
Cuts without_repeats(Cuts all, double reach, std::vector<Warning>& warnings) {
  const auto firsts = find_repeats(all.contours, reach);
  std::set<std::pair<std::size_t, Layer>> seen;
  Cuts cuts;
  for (std::size_t i = 0; i < firsts.size(); ++i) {
    if (seen.emplace(firsts[i].value_or(i), all.layers[i]).second) {
      cuts.add(std::move(all.contours[i]), all.layers[i], all.outlines[i]);
    }
  }
  if (const std::size_t dropped = firsts.size() - cuts.contours.size(); dropped > 0) {
    warnings.push_back(
        {Warning::Code::not_written,
         fmt::format("left out {} that would be cut twice", counted(dropped, "contour"))});
  }
  return cuts;
}

}  // namespace

Cuts collect_cuts(const Drawing& drawing, double reach, std::vector<Warning>& warnings) {
  const Layout layout = lay_out(drawing);
  const Box& view = drawing.typeface || drawing.page.view.empty() ? layout.view : drawing.page.view;
  const double scale = 1 / millimetre_on(drawing.page);
  const Affine to_sheet =
      Affine::scaling(scale, drawing.page.y_up ? scale : -scale) *
      Affine::translation({-view.min.x, drawing.page.y_up ? -view.min.y : -view.max.y});
  Cuts cuts;
  for (const Layout::Spot& spot : layout.spots) {
    const Outline& outline = drawing.outlines[spot.outline];
    for (const Placement& placement : outline.placements) {
      if (placement.direct && (!outline.appearance || placement.fill || placement.stroke)) {
        add_cuts(outline, placement,
                 to_sheet * Affine::translation(spot.offset) * placement.to_page, drawing.page,
                 cuts, warnings);
      }
    }
  }
  return without_repeats(std::move(cuts), reach, warnings);
}

}  // namespace courbe::dxf
