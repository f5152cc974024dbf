// Writes a drawing that came from no SVG file.
#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "courbe/drawing/distance.hpp"
#include "courbe/drawing/layout.hpp"
#include "courbe/drawing/spelling.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/file.hpp"

namespace courbe::svg {
namespace {

constexpr double hairline_share =
    0.004;  ///< of the page: the stroke for what has no paint of its own

std::string transform_attribute(const Affine& m) {
  if (m == Affine{}) {
    return "";
  }
  // Adding zero turns -0 into 0.
  return fmt::format(" transform=\"matrix({} {} {} {} {} {})\"", m.a + 0.0, m.b + 0.0, m.c + 0.0,
                     m.d + 0.0, m.e + 0.0, m.f + 0.0);
}

/// Only the page of a thing that is to be made states one.
std::string size_attributes(const Page& page, const Box& box) {
  const std::string_view unit = page.physical_unit;
  if (unit.empty()) {
    return "";
  }

  const double length = pixels_in(unit).value() * page.correction_for(unit) * page.pixel;
  return fmt::format(R"( width="{0:.9g}{2}" height="{1:.9g}{2}")", box.width() / length,
                     box.height() / length, unit);
}

std::string paint_attributes(const Placement& placement, double hairline) {
  if (placement.fill) {
    return placement.fill == FillRule::evenodd ? R"( fill-rule="evenodd")" : "";
  }
  return fmt::format(R"( fill="none" stroke="#000" stroke-width="{:.3g}" stroke-linejoin="round")",
                     placement.stroke ? placement.stroke->width : hairline);
}

/// `name` the first time, and then `name-2`, `name-3` and so on.
std::string unused_name(const std::string& name, std::unordered_map<std::string, int>& uses) {
  std::string fresh = name;
  while (!uses.emplace(fresh, 1).second) {
    fresh = fmt::format("{}-{}", name, ++uses[name]);
  }
  return fresh;
}

}  // namespace

std::string write(const Drawing& drawing) {
  const Affine upright = Affine::scaling(1, drawing.page.y_up ? -1 : 1);
  const double hairline = hairline_share * drawing.page.size;
  const courbe::Layout layout = lay_out(drawing);
  Box box = layout.view;
  const bool has_strokes = std::ranges::any_of(drawing.outlines, [](const Outline& outline) {
    return !outline.placements.empty() && !outline.placements[0].fill;
  });
  if (box.empty()) {
    box = {{0, 0}, {1, 1}};
  } else if (has_strokes || box.width() == 0 || box.height() == 0) {
    box = box.inflated(hairline);
  }
  std::string text = fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\"{} viewBox=\"{:.9g} {:.9g} {:.9g} {:.9g}\">\n",
      size_attributes(drawing.page, box), box.min.x,
      (drawing.page.y_up ? -box.max.y : box.min.y) + 0.0, box.width(), box.height());
  std::unordered_map<std::string, int> uses;
  for (const courbe::Layout::Spot& spot : layout.spots) {
    const Outline& outline = drawing.outlines[spot.outline];
    if (outline.repaint == Repaint::dropped) {
      continue;
    }
    std::string id = fmt::format(" id=\"{}\"", escape_markup(unused_name(outline.name, uses)));
    for (const Placement& placement : outline.placements) {
      text += fmt::format(
          "<path{}{}{} d=\"{}\"/>\n", std::exchange(id, ""),
          transform_attribute(upright * Affine::translation(spot.offset) * placement.to_page),
          paint_attributes(placement, hairline), path_data(outline));
    }
  }
  return text + "</svg>\n";
}

}  // namespace courbe::svg
