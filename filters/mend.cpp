#include "courbe/mend/mend.hpp"

#include <algorithm>
#include <array>

#include "courbe/chain/filter_builder.hpp"
#include "filters.hpp"
#include "master_sets.hpp"

namespace courbe {
namespace {

struct MendSettings {
  std::optional<bool> direction, extrema, duplicates, zero_length, flat, collinear, near_axis,
      kinks, start_points;

  /// Those that are switched on, or if none is, all that are not switched off.
  [[nodiscard]] Repairs repairs() const {
    const std::array all{direction, extrema,   duplicates, zero_length, flat,
                         collinear, near_axis, kinks,      start_points};
    const bool usual = std::ranges::count(all, std::optional(true)) == 0;
    const auto is_on = [usual](std::optional<bool> setting) { return setting.value_or(usual); };
    return {is_on(direction), is_on(extrema),   is_on(duplicates), is_on(zero_length), is_on(flat),
            is_on(collinear), is_on(near_axis), is_on(kinks),      is_on(start_points)};
  }
};

Path mend_path(const Drawing& drawing, const Repairs& repairs, Job& job) {
  const Outline* outline = &job.outline();
  if (outline->form == Form::shape && !outline->changed) {
    return outline->path;
  }
  Mended mended = mend(drawing, {&outline, 1}, repairs, job.tolerance());
  const Keep& keep = outline->keep;
  if (mended.masters[0] != outline->path && (keep.nodes || keep.length || keep.bounds)) {
    job.warn("left alone: markers, dashes, text or paint depend on its nodes");
    return outline->path;
  }
  for (const std::string& warning : mended.warnings) {
    job.warn(warning.substr(warning.find_first_not_of(": ", outline->name.size())));
  }
  job.moved_by(mended.deviation);
  return std::move(mended.masters[0]);
}

void apply_mend(Drawing& drawing, const MendSettings& options, double tolerance) {
  const Repairs repairs = options.repairs();
  if (!has_master_sets(drawing)) {
    change_paths(drawing, tolerance,
                 [&](const Path& /*path*/, Job& job) { return mend_path(drawing, repairs, job); });
    return;
  }
  // A source's numbers need no further rounding, so a move may take the whole tolerance.
  change_masters(drawing, [&](std::span<Outline* const> masters) {
    const std::vector<const Outline*> given(masters.begin(), masters.end());
    Mended mended = mend(drawing, given, repairs, masters[0]->own_tolerance(tolerance));
    for (std::size_t m = 0; m < masters.size(); ++m) {
      if (mended.masters[m] !=
          masters[m]->path) {  // A node that was implied may take a decimal more.
        masters[m]->replace(std::move(mended.masters[m]), mended.deviation, mended.decimals + 1);
      }
    }
    return std::move(mended.warnings);
  });
}

}  // namespace

Filter mend_filter() {
  return FilterBuilder<MendSettings>(
             "mend", "Repair the faults that have one right repair: all, or those named.")
      .approximates()
      .keeps_basic_shapes()
      .option("direction", &MendSettings::direction, "reverse contours that run the wrong way")
      .option("extrema", &MendSettings::extrema, "add nodes at missing extrema")
      .option("duplicates", &MendSettings::duplicates, "remove contours that repeat another")
      .option("zero-length", &MendSettings::zero_length, "remove segments of no length")
      .option("flat", &MendSettings::flat, "make lines of flat curves")
      .option("collinear", &MendSettings::collinear, "join lines that go straight on")
      .option("near-axis", &MendSettings::near_axis, "level lines and handles that are almost so")
      .option("kinks", &MendSettings::kinks, "smooth joins that are almost smooth")
      .option("start-points", &MendSettings::start_points, "start contours alike in all masters")
      .for_drawing(apply_mend);
}

}  // namespace courbe
