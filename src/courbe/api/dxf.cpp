#include "courbe/api/dxf.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "courbe/drawing/layout.hpp"
#include "courbe/dxf/write.hpp"

namespace courbe::api {

std::string encode_dxf(const Drawing& drawing, const Chain& chain, RewriteResult& result) {
  constexpr double default_millimetres = 0.01;

  const Page& page = drawing.page;
  const double millimetre = dxf::millimetre_on(page);
  const bool is_given = chain.tolerance && chain.tolerance->unit != Distance::Unit::automatic;
  const double whole = is_given ? chain.tolerance->on(page)
                                : std::min(default_millimetres * millimetre,
                                           chain.tolerance_for(std::nullopt, page).on(page));
  dxf::Written written = dxf::write(
      drawing, is_given ? std::max(whole - result.deviation, least_dxf_share * whole) : whole);
  result.tolerance = chain.steps.empty() ? whole : std::max(result.tolerance, whole);
  result.deviation += written.deviation;
  result.output_format = Output::dxf;
  result.changed = true;
  result.warnings.insert(result.warnings.end(), written.warnings.begin(), written.warnings.end());
  if (page.physical_unit.empty()) {
    const Box view = drawing.typeface || page.view.empty() ? lay_out(drawing).view : page.view;
    result.warnings.push_back(fmt::format(
        "its size is not stated in mm, cm or in; at 96 px to the inch it is {:.4g} by {:.4g} mm",
        view.width() / millimetre, view.height() / millimetre));
  }
  return std::move(written.text);
}

}  // namespace courbe::api
