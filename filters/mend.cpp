#include "courbe/mend/mend.hpp"

#include <algorithm>
#include <array>

#include "courbe/chain/filter_builder.hpp"
#include "filters.hpp"
#include "master_sets.hpp"

namespace courbe {
namespace {

struct MendSettings {
  bool all = false;
  std::optional<bool> direction, extrema, duplicates, zero_length, flat, collinear, near_axis,
      kinks, start_points, order, nodes;

  /// `all` acts only on warnings, and in SVG the checks of the repairs that move points give none.
  [[nodiscard]] Repairs repairs(bool is_font) const {
    const std::array each{direction, extrema, duplicates,   zero_length, flat, collinear,
                          near_axis, kinks,   start_points, order,       nodes};
    const bool plain = all || std::ranges::count(each, std::optional(true)) == 0;
    const bool moves = all && is_font;
    return {.direction = direction.value_or(plain),
            .extrema = extrema.value_or(moves),
            .duplicates = duplicates.value_or(plain),
            .zero_length = zero_length.value_or(plain),
            .flat = flat.value_or(moves),
            .collinear = collinear.value_or(moves),
            .near_axis = near_axis.value_or(moves),
            .kinks = kinks.value_or(moves),
            .start_points = start_points.value_or(plain),
            .order = order.value_or(plain),
            .nodes = nodes.value_or(plain)};
  }
};

using Records = std::vector<RepairRecord>;

Path mend_path(const Drawing& drawing, const Repairs& repairs, Job& job, Records& records) {
  const Outline* outline = &job.outline();
  if (outline->form == Form::shape && !outline->changed) {
    return outline->path;
  }
  Mended mended = mend(drawing, {&outline, 1}, repairs, job.tolerance());
  const Keep& keep = outline->keep;
  if (mended.masters[0] != outline->path && (keep.nodes || keep.length || keep.bounds)) {
    job.warn(Warning::Code::left_alone,
             "left alone: markers, dashes, text or paint depend on its nodes");
    return outline->path;
  }
  for (const Warning& warning : mended.warnings) {
    job.warn(warning);
  }
  job.moved_by(mended.deviation);
  records = std::move(mended.records[0]);
  return std::move(mended.masters[0]);
}

void apply_mend(Drawing& drawing, const MendSettings& options, double tolerance) {
  const Repairs repairs = options.repairs(drawing.typeface.has_value());
  std::vector<Records> records(drawing.outlines.size());
  const auto records_of = [&](const Outline& outline) -> Records& {
    return records[static_cast<std::size_t>(&outline - drawing.outlines.data())];
  };
  if (has_master_sets(drawing)) {
    // A source's numbers need no further rounding, so a move may take the whole tolerance.
    change_masters(drawing, [&](std::span<Outline* const> masters) {
      const std::vector<const Outline*> given(masters.begin(), masters.end());
      Mended mended = mend(drawing, given, repairs, masters[0]->own_tolerance(tolerance));
      for (std::size_t m = 0; m < masters.size(); ++m) {
        if (!mended.records[m].empty()) {  // A node that was implied may take a decimal more.
          masters[m]->replace(std::move(mended.masters[m]), mended.deviation, mended.decimals + 1);
          records_of(*masters[m]) = std::move(mended.records[m]);
          if (auto& source = masters[m]->glyph->source) {
            source->contour_order = std::move(mended.contour_orders[m]);
            source->component_order = std::move(mended.component_orders[m]);
          }
        }
      }
      return std::move(mended.warnings);
    });
  } else {
    change_paths(drawing, tolerance, [&](const Path& /*path*/, Job& job) {
      return mend_path(drawing, repairs, job, records_of(job.outline()));
    });
  }
  Records& listed = drawing.repairs ? *drawing.repairs : drawing.repairs.emplace();
  for (const Outline& outline : drawing.outlines) {
    if (outline.changed) {
      std::ranges::move(records_of(outline), std::back_inserter(listed));
    }
  }
}

}  // namespace

Filter mend_filter() {
  return FilterBuilder<MendSettings>("mend",
                                     "Make masters match; repair directions, duplicates and "
                                     "doubled points; or what is named.")
      .approximates()
      .keeps_basic_shapes()
      .option("all", &MendSettings::all, "in a font, make the repairs that move points too")
      .option("direction", &MendSettings::direction, "reverse contours that run the wrong way")
      .option("extrema", &MendSettings::extrema, "add nodes at missing extrema")
      .option("duplicates", &MendSettings::duplicates, "remove contours that repeat another")
      .option("zero-length", &MendSettings::zero_length, "remove segments of no length")
      .option("flat", &MendSettings::flat, "make lines of straight curves")
      .option("collinear", &MendSettings::collinear, "join lines that go straight on")
      .option("near-axis", &MendSettings::near_axis, "level lines that are almost so")
      .option("kinks", &MendSettings::kinks, "smooth joins that are almost smooth")
      .option("start-points", &MendSettings::start_points, "start contours alike in all masters")
      .option("order", &MendSettings::order, "order contours and components alike in all masters")
      .option("nodes", &MendSettings::nodes, "add the nodes and handles that a master lacks")
      .for_drawing(apply_mend);
}

}  // namespace courbe
