#include "courbe/mend/contours.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "courbe/geometry/area.hpp"
#include "courbe/inspect/checks/visible.hpp"
#include "courbe/interpolate/blend.hpp"
#include "courbe/interpolate/match.hpp"

namespace courbe::mending {
namespace {

using checks::Topology;
using Marks = std::vector<bool>;  ///< one for each contour

constexpr int most_nesting_rounds = 16;  ///< each puts right one more level of nested contours

/// In SVG a copy that cancels its original is part of the picture.
Marks duplicates_in(const Inspector& inspector, const Path& path) {
  Marks marks(path.size());
  const auto& placements = inspector.outline().placements;
  for (const Finding& finding : inspector.find(path, {checks::find_duplicate_contours})) {
    const std::size_t copy = finding.place->contour;
    const double area = signed_area(path[copy]);
    const bool adds_nothing =
        area * signed_area(path[finding.other->contour]) > 0 && area * signed_area(path) > 0;
    marks[copy] = inspector.typeface() != nullptr
                      ? path[copy].closed() && path[finding.other->contour].closed()
                      : std::ranges::all_of(placements, [&](const Placement& paint) {
                          return !paint.fill || (paint.fill == FillRule::nonzero && adds_nothing);
                        });
  }
  return marks;
}

/// For each contour, a number that it shares with all that it meets, holds or lies in.
std::vector<std::size_t> clusters_of(const Topology& topology) {
  std::vector<std::size_t> links(topology.rings.size());
  std::iota(links.begin(), links.end(), std::size_t{0});
  const auto root_of = [&](std::size_t i) {
    while (links[i] != i) {
      i = links[i] = links[links[i]];
    }
    return i;
  };
  for (const auto& [contours, both] : topology.pairs) {
    links[root_of(contours.first)] = root_of(contours.second);
  }
  for (std::size_t i = 0; i < links.size(); ++i) {
    links[root_of(i)] = root_of(topology.rings[i].parent.value_or(i));
  }
  for (std::size_t i = 0; i < links.size(); ++i) {
    links[i] = root_of(i);
  }
  return links;
}

/// The contours of each cluster that has only ink of the wrong direction. Reversing all of them
/// leaves the fill as it is, however they overlap.
Marks reversed_clusters(const Inspector& inspector, const Path& path) {
  checks::Subject subject = inspector.subject(path);
  const Topology& topology = subject.topology();
  const int sign = inspector.limits().clockwise ? -1 : 1;
  const std::vector<std::size_t> clusters = clusters_of(topology);
  std::vector<double> right(path.size());
  std::vector<double> wrong(path.size());
  for (std::size_t i = 0; i < path.size(); ++i) {
    wrong[clusters[i]] -= sign * topology.rings[i].area;
  }
  for (std::size_t i = 0; i < path.size(); ++i) {
    if (wrong[clusters[i]] > 0 &&
        checks::square_fits(path, i, inspector.limits().visible_size,
                            [&](int winding) { return sign * winding > 0; })) {
      right[clusters[i]] = 1;
    }
  }
  Marks marks(path.size());
  for (std::size_t i = 0; i < path.size(); ++i) {
    marks[i] = wrong[clusters[i]] > 0 && right[clusters[i]] == 0 && path[i].closed();
  }
  return marks;
}

/// A hole that pokes out a little is reported as reversed, but turning it would fill it.
bool is_poking_hole(const Inspector& inspector, const Path& path, std::size_t contour) {
  const int sign = inspector.limits().clockwise ? -1 : 1;
  const double side = inspector.limits().visible_size;
  return checks::square_fits(path, contour, side, [](int winding) { return winding == 0; }) &&
         !checks::square_fits(path, contour, side, [&](int winding) { return sign * winding < 0; });
}

Marks wrong_directions(const Inspector& inspector, Path path) {
  const bool is_glyph = inspector.typeface() != nullptr;
  const bool knows_outside = is_glyph && !inspector.outline().glyph->may_be_hole;
  Marks marks(path.size());
  bool has_turned = true;
  const auto turn = [&](std::size_t contour) {
    has_turned = true;
    path[contour] = reversed(path[contour]);
    marks[contour] = !marks[contour];
  };
  for (int round = 0; round < most_nesting_rounds && has_turned; ++round) {
    const std::vector<Finding> findings = inspector.find(path, {checks::find_wrong_directions});
    has_turned = false;
    if (round == 0 && knows_outside && !findings.empty()) {
      const Marks whole = reversed_clusters(inspector, path);
      for (std::size_t i = 0; i < path.size(); ++i) {
        if (whole[i]) {
          turn(i);
        }
      }
    }
    std::vector<std::size_t> wrong;
    if (!has_turned && !findings.empty()) {
      checks::Subject subject = inspector.subject(path);
      for (const Finding& finding : findings) {
        const std::size_t contour = finding.place->contour;
        if (finding.level > Level::info && inspector.may_change(path[contour]) &&
            (subject.topology().rings[contour].parent ||
             (knows_outside && !is_poking_hole(inspector, path, contour)))) {
          wrong.push_back(contour);
        }
      }
    }
    std::ranges::for_each(wrong, turn);
  }
  return marks;
}

/// Nothing is marked if nothing else would be left.
std::vector<bool> zero_lengths_in(const Inspector& inspector, const Contour& contour) {
  std::vector<bool> marks(contour.size());
  for (std::size_t i = 0; i < contour.size() && inspector.may_change(contour); ++i) {
    marks[i] = contour.node(i) == contour.node(i + 1) && bounds(contour[i]).longer_side() == 0;
  }
  return std::ranges::count(marks, false) == 0 ? std::vector<bool>(marks.size()) : marks;
}

Contour without(const Contour& contour, const std::vector<bool>& marks) {
  std::vector<Segment> segments;
  for (std::size_t i = 0; i < contour.size(); ++i) {
    if (!marks[i]) {
      segments.push_back(contour[i]);
    }
  }
  return segments.empty() ? contour : Contour(segments, contour.closure());
}

/// For each master, the segments of one contour that can go.
std::vector<std::vector<bool>> needless_segments(const Inspector& inspector,
                                                 const WorkingCopy& copy, std::size_t contour) {
  const Contour& first = copy.paths[0][contour];
  std::vector<std::vector<bool>> marks;
  bool has_any = false;
  for (const Path& path : copy.paths) {
    has_any |=
        std::ranges::count(marks.emplace_back(zero_lengths_in(inspector, path[contour])), true) > 0;
  }
  if (!has_any) {
    return {};
  }
  if (std::ranges::all_of(copy.paths,
                          [&](const Path& path) { return are_compatible(first, path[contour]); })) {
    for (const std::vector<bool>& own : marks) {
      std::transform(own.begin(), own.end(), marks[0].begin(), marks[0].begin(),
                     std::logical_and{});
    }
    return {marks.size(), marks[0]};
  }
  for (std::size_t m = 1; m < marks.size(); ++m) {
    if (!best_start(without(first, marks[0]), without(copy.paths[m][contour], marks[m]))) {
      return {};
    }
  }
  return marks;
}

}  // namespace

// A contour that repeats another in only some masters comes out from under it in the others.
void remove_duplicates(Inspector& inspector, WorkingCopy& copy) {
  std::vector<Marks> marks;
  for (const Path& path : copy.paths) {
    marks.push_back(duplicates_in(inspector, path));
  }
  const bool needs_all = copy.have_same_count();
  for (std::size_t m = 0; m < marks.size(); ++m) {
    for (auto i = static_cast<std::uint32_t>(marks[m].size()); i-- > 0;) {
      if (needs_all ? std::ranges::all_of(marks, [i](const Marks& own) -> bool { return own[i]; })
                    : marks[m][i]) {
        copy.note(m, {i, 0}, "duplicates", "removed the contour, which repeated another");
        copy.remove_contour(m, i);
        inspector.forget_components();
      }
    }
  }
}

// A contour is turned only if it then runs the same way in every master.
void correct_directions(const Inspector& inspector, WorkingCopy& copy) {
  if (!copy.have_same_count()) {
    return;
  }
  std::vector<Marks> marks;
  for (const Path& path : copy.paths) {
    marks.push_back(wrong_directions(inspector, path));
  }
  for (std::uint32_t i = 0; i < copy.paths[0].size(); ++i) {
    std::size_t positive = 0;
    for (std::size_t m = 0; m < marks.size(); ++m) {
      positive += (signed_area(copy.paths[m][i]) > 0) != marks[m][i] ? 1 : 0;
    }
    for (std::size_t m = 0; m < marks.size(); ++m) {
      if (marks[m][i] && (positive == 0 || positive == marks.size())) {
        copy.note(m, {i, 0}, "direction", "reversed the contour");
        copy.reverse(m, i);
      }
    }
  }
}

void align_starts(const Inspector& inspector, WorkingCopy& copy) {
  const checks::Limits& limits = inspector.limits();
  const std::vector<Path>& masters = copy.paths;
  for (std::size_t m = 1; m < masters.size() && copy.have_same_count(); ++m) {
    const OrderMatch order = best_order(masters[0], masters[m]);
    for (std::uint32_t i = 0; i < masters[m].size(); ++i) {
      const bool is_in_place = order.share >= limits.order_share || order.partners[i] == i;
      const auto start = is_in_place ? best_start(masters[0][i], masters[m][i]) : std::nullopt;
      if (start && is_certain(*start, masters[0][i], masters[m][i])) {
        copy.note(m, {i, static_cast<std::uint32_t>(start->node)}, "start-points",
                  fmt::format("started the contour here{}, as the default master does",
                              start->reverses ? " and reversed it" : ""));
        copy.restart(m, i, start->node);
        if (start->reverses) {
          copy.reverse(m, i);
        }
      }
    }
  }
}

void remove_zero_lengths(const Inspector& inspector, WorkingCopy& copy) {
  for (std::uint32_t i = 0; i < copy.paths[0].size() && copy.have_same_count(); ++i) {
    const std::vector<std::vector<bool>> marks = needless_segments(inspector, copy, i);
    for (std::size_t m = 0; m < marks.size(); ++m) {
      const std::size_t noted = copy.notes.size();
      for (std::uint32_t k = 0; k < marks[m].size(); ++k) {
        if (marks[m][k]) {
          copy.note(m, {i, k}, "zero-length", "removed a segment of no length");
        }
      }
      if (copy.notes.size() > noted) {
        copy.remove_segments(m, i, marks[m]);
      }
    }
  }
}

}  // namespace courbe::mending
