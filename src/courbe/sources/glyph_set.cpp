#include "courbe/sources/glyph_set.hpp"

#include <deque>
#include <set>

#include "courbe/approximate/to_cubics.hpp"
#include "courbe/geometry/area.hpp"
#include "courbe/geometry/deviation.hpp"
#include "courbe/interpolate/blend.hpp"
#include "courbe/interpolate/match.hpp"
#include "courbe/interpolate/open_corners.hpp"
#include "courbe/region/region.hpp"
#include "courbe/sources/limits.hpp"
#include "courbe/sources/survivors.hpp"

namespace courbe::sources {
namespace {

constexpr double rounding_error = 1e-9;

/// Returns how far that has moved the path; infinity if it cannot be done.
double replace_arcs(Path& path, double tolerance) {
  double moved = 0;
  for (std::size_t i = 0; i < path.size(); ++i) {
    if (!has_kind<Arc>({path[i]})) {
      continue;
    }
    Conversion whole;
    for (const Segment& segment : path[i]) {
      whole.append(std::holds_alternative<Arc>(segment)
                       ? to_cubics(run_of(segment), tolerance, std::nullopt)
                             .value_or(Conversion{{segment}, infinity})
                       : Conversion{{segment}});
    }
    path[i] = Contour(whole.segments, path[i].closure());
    moved = std::max(moved, whole.deviation);
  }
  return moved;
}

/// A filter for SVG may start a closed contour wherever that suits it.
void restore_starts(Path& path, const Path& before, double reach) {
  for (std::size_t i = 0; i < path.size() && path.size() == before.size(); ++i) {
    const auto gap = [&](std::size_t node) {
      return distance(path[i].node(node), before[i].start_point());
    };
    std::size_t nearest = 0;
    for (std::size_t node = 1; path[i].closed() && node < path[i].size(); ++node) {
      nearest = gap(node) < gap(nearest) ? node : nearest;
    }
    if (gap(0) > reach && gap(nearest) <= reach) {
      path[i] = restarted(path[i], nearest);
    }
  }
}

bool are_well_paired(const Path& a, const Path& b) {
  return best_order(a, b).share >= certain_share &&
         std::ranges::equal(a, b, [](const Contour& one, const Contour& other) {
           return best_start(one, other).value_or(StartMatch{}).share >= certain_share;
         });
}

/// Removing overlaps leaves the order and the starts of the new contours to chance.
void line_up(Filtered& master, const Filtered& first) {
  if (master.path.size() != first.path.size() ||
      !are_compatible(master.stored->path(), first.stored->path()) ||
      (are_compatible(first.path, master.path) && are_well_paired(first.path, master.path))) {
    return;
  }
  const std::vector<std::size_t> partners = best_order(first.path, master.path).partners;
  Path lined_up;
  for (std::size_t i = 0; i < partners.size(); ++i) {
    const auto start = best_start(first.path[i], master.path[partners[i]]);
    if (!start || start->reverses) {
      return;
    }
    lined_up.push_back(start->applied_to(master.path[partners[i]]));
  }
  master.path = std::move(lined_up);
}

bool is_within(const Path& a, const Path& b, double limit) {
  return std::ranges::equal(a, b, [&](const Contour& one, const Contour& other) {
    return one == other || one.empty() || other.empty() ||
           deviation_within(one.segments(), other.segments(), limit, limit);
  });
}

/// A filter that sees one master at a time may leave the same types of points by chance.
bool blends_as_before(const Filtered& a, const Filtered& b, const Step& step, double limit) {
  const Path& old_a = a.stored->path();
  const Path& old_b = b.stored->path();
  if (!are_compatible(a.path, b.path) || !are_compatible(old_a, old_b)) {
    return are_compatible(a.path, b.path);
  }
  if (step.approximates && !step.reshapes && a.path.size() == old_a.size()) {
    return is_within(half_way(old_a, old_b), half_way(a.path, b.path), limit);
  }
  return are_well_paired(a.path, b.path) || !are_well_paired(old_a, old_b);
}

/// Whether all that `inner` fills lies within `limit` of what `outer` fills.
bool is_covered_by(const Shape& inner, const Shape& outer, double limit) {
  const double accuracy = limit / 8;
  Region grown = offset(outer, limit, LineJoin::round, 1, accuracy);
  const Region rest = combine(inner, Operation::subtract, {std::move(grown.path)}, accuracy);
  return rest.failure.empty() && rest.path.empty();
}

/// Crossings do not move in straight lines between masters, as the nodes that replace them do.
bool fills_as_before(const Filtered& a, const Filtered& b, double limit) {
  if (!are_compatible(a.stored->path(), b.stored->path())) {
    return true;
  }
  const Shape old{half_way(a.stored->path(), b.stored->path())};
  const Shape blend{half_way(a.path, b.path)};
  return is_covered_by(blend, old, limit) && is_covered_by(old, blend, limit);
}

/// A build must erase the same open corners in every master, and as many as it did. Reversing a
/// contour makes other corners the open ones.
bool keeps_open_corners(std::span<const Filtered> masters, const Step& step) {
  using Corners = std::vector<std::vector<std::size_t>>;
  struct CornerSurvey {
    std::set<Corners> kinds;
    std::size_t most = 0;
    std::vector<std::ptrdiff_t> holes;

    void add(const Path& path) {
      Corners corners(path.size());
      std::ranges::transform(path, corners.begin(), open_corners);
      std::size_t count = 0;
      for (const auto& own : corners) {
        count += own.size();
      }
      most = std::max(most, count);
      kinds.insert(std::move(corners));
      holes.push_back(
          std::ranges::count_if(path, [](const Contour& c) { return signed_area(c) < 0; }));
    }
  };
  CornerSurvey before;
  CornerSurvey after;
  bool were_compatible = true;
  for (const Filtered& master : masters) {
    before.add(master.stored->path());
    after.add(master.path);
    were_compatible =
        were_compatible && are_compatible(master.stored->path(), masters[0].stored->path());
  }
  const bool keeps_shape =
      step.removes_overlaps || (step.approximates && !step.reshapes && before.holes == after.holes);
  return (were_compatible && before.kinds.size() > 1) ||
         (after.kinds.size() == 1 && (!keeps_shape || before.most == after.most));
}

template <class Part>
std::vector<Part> in_order(const std::vector<Part>& parts, std::span<const std::size_t> order) {
  std::vector<Part> ordered;
  for (const std::size_t i : order) {
    ordered.push_back(parts[i]);
  }
  return order.empty() ? parts : ordered;
}

bool fits_a_source(const Path& path) {
  const Box box = bounds(path);
  return box.empty() || (fits_in_source(box.min) && fits_in_source(box.max));
}

}  // namespace

std::string_view take_result(GlyphSet& set, std::span<Outline> outlines, const Typeface& typeface,
                             const Step& step, double tolerance) {
  if (!set.masters[0]->obstacle.empty()) {
    return set.masters[0]->obstacle;
  }
  std::vector<Filtered> masters;
  std::deque<StoredGlyph> reordered;
  double deviation = 0;
  for (std::size_t m = 0; m < outlines.size(); ++m) {
    Outline& outline = outlines[m];
    if (has_kind<Arc>(outline.path)) {
      const double left = std::max((1 - numbers_share) * tolerance - outline.deviation,
                                   (rounding_share - numbers_share) * tolerance);
      outline.deviation += outline.stretch() * replace_arcs(outline.path, left / outline.stretch());
    }
    deviation = std::max(deviation, outline.deviation);
    if (!fits_a_source(outline.path) || deviation == infinity) {
      return "the result cannot be written in a font source";
    }
    if (set.masters[m]->path().empty() && !outline.path.empty()) {
      return "it has no contours of its own";
    }
    const double reach = outline.deviation + rounding_error;
    if (step.approximates && !step.reshapes && !typeface.masters_in_step) {
      restore_starts(outline.path, set.masters[m]->path(), reach);
    }
    masters.push_back({set.masters[m], std::move(outline.path), reach});
    if (const auto& order = outline.glyph->source->contour_order; !order.empty()) {
      masters.back().stored = &reordered.emplace_back();
      reordered.back().set_contours(in_order(set.masters[m]->contours(), order));
    }
  }
  for (std::size_t m = 1; step.removes_overlaps && m < masters.size(); ++m) {
    line_up(masters[m], masters[0]);
  }
  std::vector<std::vector<StoredContour>> contours = with_survivors(masters);
  for (std::size_t m = 1; m < masters.size(); ++m) {
    if (point_types(contours[m]) != point_types(contours[0])) {
      return point_types(set.masters[m]->contours()) == point_types(set.masters[0]->contours())
                 ? "its masters would become incompatible"
                 : "its masters are incompatible";
    }
    if (!typeface.masters_in_step &&
        !blends_as_before(masters[0], masters[m], step, std::max(tolerance, 2 * deviation))) {
      return "its masters would become incompatible, as their points would no longer correspond";
    }
    if (step.removes_overlaps &&
        !fills_as_before(masters[0], masters[m], std::max(tolerance, 2 * deviation))) {
      return "without overlaps, the blends of its masters would move by more than the tolerance";
    }
    for (std::size_t i = 0; i < contours[m].size(); ++i) {
      lead_exactly_like(contours[m][i], contours[0][i]);
    }
  }
  if (typeface.erases_open_corners && !keeps_open_corners(masters, step)) {
    return "a build would no longer erase the same open corners";
  }
  for (std::size_t m = 0; m < masters.size(); ++m) {
    set.masters[m]->components =
        in_order(set.masters[m]->components, outlines[m].glyph->source->component_order);
    set.masters[m]->set_contours(std::move(contours[m]));
    set.decimals = std::max(set.decimals, outlines[m].decimals.value_or(0));
  }
  set.deviation += deviation;
  return "";
}

}  // namespace courbe::sources
