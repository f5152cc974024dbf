#include "courbe/mend/mend.hpp"

#include <algorithm>
#include <array>

#include "courbe/interpolate/blend.hpp"
#include "courbe/interpolate/match.hpp"
#include "courbe/mend/contours.hpp"
#include "courbe/mend/matching.hpp"
#include "courbe/mend/order.hpp"
#include "courbe/mend/segments.hpp"
#include "courbe/preserve/rounding.hpp"

// The checks say where the faults are. The repairs that keep the shape come first, and may also
// make the masters compatible. The others are made in rounds, as one may bring another fault to
// light. Each of the two stages is repeated on its result until it changes nothing, and is given up
// if it does not come to that, or makes an error. So a second run has nothing left to do.
namespace courbe {
namespace mending {
namespace {

constexpr int most_rounds = 6;
constexpr int most_passes = 4;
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

void repair_contours(Inspector& inspector, WorkingCopy& copy, const Repairs& repairs) {
  if (repairs.duplicates) {
    remove_duplicates(inspector, copy);
  }
  if (repairs.direction) {
    correct_directions(inspector, copy);
  }
  if (repairs.start_points) {
    align_starts(inspector, copy);
  }
  if (repairs.zero_length) {
    remove_zero_lengths(inspector, copy);
  }
}

/// Repeats `pass` until it notes no more repairs. Returns whether it has come to that.
bool settle(const WorkingCopy& copy, const std::function<void()>& pass) {
  for (int count = 0; count < most_passes; ++count) {
    const std::size_t noted = copy.notes.size();
    pass();
    if (copy.notes.size() == noted) {
      return true;
    }
  }
  return false;
}

bool has_note(const WorkingCopy& copy, std::string_view repair) {
  return std::ranges::count(copy.notes, repair, &Note::repair) > 0;
}

/// Whether some contour would fit the default's better from another start.
bool has_doubtful_start(const Inspector& inspector, const std::vector<Path>& masters) {
  return std::ranges::any_of(std::span(masters).subspan(1), [&](const Path& path) {
    return !std::ranges::equal(masters[0], path, [&](const Contour& a, const Contour& b) {
      return best_start(a, b).value_or(StartMatch{}).share >= inspector.limits().start_share;
    });
  });
}

/// Makes the repairs that keep the shape. Returns why they must be given up, if they must.
std::string keep_shapes(Inspector& inspector, WorkingCopy& copy, const Repairs& repairs,
                        Leeway leeway) {
  const std::vector<Path> before = copy.paths;
  const bool has_masters = before.size() > 1 && inspector.source(0) != nullptr;
  bool is_order_known = true;
  if (has_masters && repairs.order) {
    if (repairs.duplicates && !copy.have_same_count()) {
      remove_duplicates(inspector, copy);
    }
    is_order_known = order_components(inspector, copy) && order_contours(copy);
  }
  constexpr const char* order_in_doubt =
      "its parts can be ordered in two ways that are about as good";
  if (!is_order_known && !is_order_plausible(inspector, copy)) {
    return order_in_doubt;
  }
  const auto settle_contours = [&] {
    return settle(copy, [&] { repair_contours(inspector, copy, repairs); });
  };
  bool is_settled = settle_contours();
  if (const std::size_t noted = copy.notes.size(); has_masters && repairs.nodes) {
    if (std::string refusal = match_nodes(inspector, copy, leeway, repairs.start_points);
        !refusal.empty()) {
      return refusal;
    }
    is_settled = copy.notes.size() > noted ? settle_contours() : is_settled;
  }
  if (!is_order_known && has_note(copy, "start-points")) {
    return order_in_doubt;
  }
  if (!are_compatible(copy.paths)) {
    return "its masters are incompatible";
  }
  if (!is_settled) {
    return "one repair would undo another";
  }
  if (repairs.start_points && (has_note(copy, "order") || has_note(copy, "nodes")) &&
      has_doubtful_start(inspector, copy.paths)) {
    return "a contour has two starts that are about as good";
  }
  return gains_error(inspector, before, copy.paths) ? "mending it would make an error" : "";
}

std::vector<std::size_t> contour_order_of(const WorkingCopy& copy, std::size_t master) {
  std::vector<std::size_t> order;
  for (const std::vector<NodeOrigin>& nodes : copy.origins[master]) {
    order.push_back(nodes[0].place.contour);
  }
  return std::ranges::is_sorted(order) ? std::vector<std::size_t>{} : order;
}

void move_points(const Inspector& inspector, WorkingCopy& copy, const Repairs& repairs,
                 Leeway leeway) {
  const bool is_upright = inspector.is_upright();
  const std::array steps{std::pair(repairs.flat, &straighten_flat_curves),
                         std::pair(repairs.collinear, &join_collinear_lines),
                         std::pair(repairs.near_axis && is_upright, &align_with_axes),
                         std::pair(repairs.kinks, &smooth_kinks),
                         std::pair(repairs.extrema && is_upright, &add_extrema)};
  Drafts drafts(inspector, copy, leeway);
  std::optional<Inspection> inspection;
  bool has_changed = true;
  for (int round = 0; round < most_rounds && std::exchange(has_changed, false); ++round) {
    for (const auto& [is_wanted, repair] : steps) {
      if (is_wanted) {
        repair(inspection ? *inspection : inspection.emplace(inspector, copy), drafts);
      }
      if (drafts.store()) {
        has_changed = true;
        inspection.reset();
      }
    }
  }
  copy.deviation += drafts.deviation();
}

/// A source may store a contour from one of the control points before its start. Writing the glyph
/// makes that alike in all masters.
void note_leading_controls(const Inspector& inspector, WorkingCopy& copy) {
  const auto leading = [&](std::size_t master, std::size_t contour) {
    return inspector.source(master)
        ->contours[copy.origins[master][contour][0].place.contour]
        .leading_controls;
  };
  for (std::size_t m = 1; m < copy.paths.size() && inspector.source(m) != nullptr; ++m) {
    for (std::uint32_t i = 0; i < copy.paths[m].size(); ++i) {
      const auto is_of_contour = [&](const Note& note) {
        return note.master == m && note.origin.place.contour == copy.origins[m][i][0].place.contour;
      };
      if (leading(m, i) != leading(0, i) && std::ranges::none_of(copy.notes, is_of_contour)) {
        copy.note(m, {i, 0}, "start-points",
                  "stored the contour from the same point as the default master does");
      }
    }
  }
}

RepairRecord record_of(const Drawing& drawing, const Outline& outline, Note note) {
  RepairRecord record{.repair = std::string(note.repair),
                      .outline = outline.name,
                      .place = note.origin.place,
                      .point = outline.to_page()(note.point),
                      .message = std::move(note.message)};
  if (const GlyphSource* source = checks::source_of(outline)) {
    record.master = source->master;
    record.source = {source->start.file, std::max(note.origin.source.line, source->start.line)};
  }
  if (const auto& face = drawing.typeface; face && record.master.empty()) {
    record.master =
        to_text(face->chosen_location.empty() ? face->default_location : face->chosen_location);
  }
  return record;
}

}  // namespace
}  // namespace mending

Mended mend(const Drawing& drawing, std::span<const Outline* const> masters, const Repairs& repairs,
            double tolerance) {
  using namespace mending;
  const Outline& first = *masters[0];
  const Leeway leeway{tolerance,
                      std::clamp(decimals_for(fine_share * tolerance), 0, most_mended_decimals)};
  WorkingCopy copy(masters);
  Mended result{.masters = copy.paths, .decimals = leeway.decimals};
  result.records.resize(masters.size());
  result.contour_orders = result.component_orders = copy.component_orders;
  if (first.glyph && !first.glyph->is_built) {
    return result;
  }
  Inspector inspector(drawing, masters);
  if (const std::string refusal = keep_shapes(inspector, copy, repairs, leeway); !refusal.empty()) {
    result.warnings.push_back(left_alone(first, refusal));
    return result;
  }
  if (repairs.start_points) {
    note_leading_controls(inspector, copy);
  }
  if (repairs.flat || repairs.collinear || repairs.near_axis || repairs.kinks || repairs.extrema) {
    WorkingCopy finer = copy;
    const bool is_done = settle(finer, [&] {
      const std::size_t noted = finer.notes.size();
      move_points(inspector, finer, repairs, {tolerance - copy.deviation, leeway.decimals});
      if (finer.notes.size() > noted) {
        repair_contours(inspector, finer, repairs);
      }
    });
    if (!is_done || finer.deviation > tolerance) {
      result.warnings.push_back(
          warning_on(first, Warning::Code::partly_done,
                     "its points stay, as its repairs together need more than the tolerance"));
    } else if (gains_error(inspector, copy.paths, finer.paths)) {
      result.warnings.push_back(warning_on(first, Warning::Code::partly_done,
                                           "its points stay, as moving them would make an error"));
    } else {
      copy = std::move(finer);
    }
  }
  if (!first.glyph && has_note(copy, "direction")) {
    result.warnings.push_back(warning_on(first, Warning::Code::side_effect,
                                         "a contour was reversed, and now cuts a hole"));
  }
  for (Note& note : copy.notes) {
    const std::size_t master = note.master;
    result.records[master].push_back(record_of(drawing, *masters[master], std::move(note)));
  }
  for (std::size_t m = 0; m < masters.size(); ++m) {
    result.contour_orders[m] = contour_order_of(copy, m);
  }
  result.component_orders = std::move(copy.component_orders);
  result.masters = std::move(copy.paths);
  result.deviation = copy.deviation;
  return result;
}

}  // namespace courbe
