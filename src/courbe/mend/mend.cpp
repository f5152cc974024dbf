#include "courbe/mend/mend.hpp"

#include <algorithm>

#include "courbe/interpolate/blend.hpp"
#include "courbe/mend/contours.hpp"
#include "courbe/mend/segments.hpp"
#include "courbe/preserve/rounding.hpp"

// The checks say where the faults are. Whole contours are put right first, which may also make the
// masters compatible. Then each contour is mended in all masters together, in rounds, as one repair
// may bring another fault to light. A result that has gained an error is given up.
namespace courbe {
namespace mending {
namespace {

constexpr int most_rounds = 6;
constexpr double fine_share = 0.01;  ///< of the tolerance: how far fractions are rounded
constexpr int most_mended_decimals = 12;

std::size_t count_errors(const Inspector& inspector, const Path& path) {
  return static_cast<std::size_t>(std::ranges::count(
      inspector.find(path, {checks::find_self_intersections, checks::find_wrong_directions,
                            checks::find_duplicate_contours}),
      Level::error, &Finding::level));
}

bool gains_error(const Inspector& inspector, const std::vector<Path>& before,
                 const std::vector<Path>& after) {
  for (std::size_t m = 0; m < before.size(); ++m) {
    const std::size_t errors = before[m] == after[m] ? 0 : count_errors(inspector, after[m]);
    if (errors > 0 && errors > count_errors(inspector, before[m])) {
      return true;
    }
  }
  return false;
}

bool has_candidates(const Inspector& inspector, const Contour& contour) {
  return !inspector
              .find({contour}, {checks::find_zero_length_segments, checks::find_flat_curves,
                                checks::find_collinear_lines, checks::find_missing_extrema,
                                checks::find_near_axes, checks::find_kinks})
              .empty();
}

/// Most nodes are on whole numbers; implied ones need not be.
bool prefers_whole_numbers(const Contour& contour) {
  std::size_t whole = 0;
  for (std::size_t i = 0; i < contour.size(); ++i) {
    const Point node = (std::holds_alternative<Quadratic>(contour[i]) ? 2 : 1) * contour.node(i);
    whole += node == Snap{}(node) ? 1 : 0;
  }
  return 2 * whole > contour.size();
}

bool run_round(Draft& draft, const Repairs& repairs, const Snaps& snaps) {
  const bool is_upright = draft.inspector().is_upright();
  bool has_changed = repairs.zero_length && remove_zero_lengths(draft);
  has_changed |= repairs.flat && straighten_flat_curves(draft);
  has_changed |= repairs.collinear && join_collinear_lines(draft);
  has_changed |= repairs.near_axis && is_upright && align_with_axes(draft, snaps);
  has_changed |= repairs.kinks && smooth_kinks(draft, snaps);
  has_changed |= repairs.extrema && is_upright && add_extrema(draft, snaps);
  return has_changed;
}

/// Returns how far they have moved.
double mend_segments(const Inspector& inspector, std::span<Path> masters, const Repairs& repairs,
                     double tolerance, int decimals) {
  double deviation = 0;
  for (std::size_t i = 0; i < masters[0].size(); ++i) {
    std::vector<Contour> contours;
    for (const Path& path : masters) {
      contours.push_back(path[i]);
    }
    if (std::ranges::none_of(contours,
                             [&](const Contour& c) { return has_candidates(inspector, c); })) {
      continue;
    }
    Snaps snaps{{std::pow(10.0, decimals)}};
    if (decimals > 0 && prefers_whole_numbers(contours[0])) {
      snaps.insert(snaps.begin(), Snap{});
    }
    Draft draft(inspector, contours, tolerance);
    for (int round = 0; round < most_rounds && run_round(draft, repairs, snaps); ++round) {
    }
    for (std::size_t m = 0; m < masters.size(); ++m) {
      masters[m][i] = draft.contour(m);
    }
    deviation = std::max(deviation, std::ranges::max(draft.pieces, {}, &Draft::Piece::bound).bound);
  }
  return deviation;
}

/// A doubled point in one master is the commonest cause of that.
void try_to_make_compatible(const Inspector& inspector, std::vector<Path>& masters,
                            const Repairs& repairs, double tolerance) {
  const Repairs only_points{false, false, false, repairs.zero_length, false, false,
                            false, false, false};
  for (Path& path : masters) {
    mend_segments(inspector, {&path, 1}, only_points, tolerance, 0);
  }
  if (repairs.start_points) {
    align_starts(inspector, masters);
  }
}

}  // namespace
}  // namespace mending

Mended mend(const Drawing& drawing, std::span<const Outline* const> masters, const Repairs& repairs,
            double tolerance) {
  using namespace mending;
  std::vector<Path> original;
  for (const Outline* master : masters) {
    original.push_back(master->path);
  }
  const int decimals = std::clamp(decimals_for(fine_share * tolerance), 0, most_mended_decimals);
  Mended result{original, 0, decimals};
  const auto given_up = [&](const char* reason) {
    return Mended{original, 0, decimals, {left_alone(*masters[0], reason)}};
  };
  Inspector inspector(drawing, *masters[0]);
  if (repairs.duplicates) {
    remove_duplicates(inspector, result.masters);
  }
  if (repairs.direction && correct_directions(inspector, result.masters) && !masters[0]->glyph) {
    result.warnings.push_back(masters[0]->name + ": a contour was reversed, and now cuts a hole");
  }
  if (repairs.start_points) {
    align_starts(inspector, result.masters);
  }
  if (!are_compatible(result.masters)) {
    try_to_make_compatible(inspector, result.masters, repairs, tolerance);
  }
  if (!are_compatible(result.masters)) {
    return given_up("its masters are incompatible");
  }
  if (gains_error(inspector, original, result.masters)) {
    return given_up("mending it would make an error");
  }
  std::vector<Path> finer = result.masters;
  const double deviation = mend_segments(inspector, finer, repairs, tolerance, decimals);
  if (gains_error(inspector, result.masters, finer)) {
    result.warnings.push_back(masters[0]->name +
                              ": its segments are left alone, as mending them would make an error");
  } else {
    result.masters = std::move(finer);
    result.deviation = deviation;
  }
  return result;
}

}  // namespace courbe
