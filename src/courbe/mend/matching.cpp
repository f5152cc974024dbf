// The masters of a contour fall into *sets* that already go together. Each further set is aligned
// with the default's and joins it. All masters of a set are split at the same parameters, so their
// blends stay as they were.
#include "courbe/mend/matching.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "courbe/geometry/area.hpp"
#include "courbe/interpolate/blend.hpp"
#include "courbe/interpolate/match.hpp"
#include "courbe/mend/division.hpp"
#include "courbe/mend/harm.hpp"

namespace courbe::mending {
namespace {

/// In thousandths of the em. Two matches whose blends are this near are as good as one.
constexpr double same_blend_reach = 3;

using MasterSet = std::vector<std::size_t>;

/// Whether each node is best paired with the one of its own number.
bool are_aligned(const Contour& a, const Contour& b) {
  const std::vector<Alignment> alignments = best_alignments(a, b);
  return !alignments.empty() && alignments[0].pairs.size() == a.size() &&
         std::ranges::all_of(alignments[0].pairs,
                             [](const auto& pair) { return pair.first == pair.second; });
}

/// Whether each contour has nodes without a partner, and some of those are corners. The designer
/// may well have meant them as partners, however unlike they are.
bool passes_over_corners(const std::array<const Contour*, 2>& contours,
                         const Alignment& alignment) {
  constexpr double least_corner_degrees = 10;
  std::array<std::set<std::size_t>, 2> paired;
  for (const auto& [first, second] : alignment.pairs) {
    paired[0].insert(first);
    paired[1].insert(second);
  }
  bool has_corner = false;
  for (const std::size_t side : {0U, 1U}) {
    const Contour& contour = *contours.at(side);
    if (paired.at(side).size() == contour.size()) {
      return false;
    }
    for (std::size_t i = 0; i < contour.size(); ++i) {
      has_corner = has_corner || (!paired.at(side).contains(i) &&
                                  turn_between(contour[(i + contour.size() - 1) % contour.size()],
                                               contour[i]) > least_corner_degrees);
    }
  }
  return has_corner;
}

Contour blend_by(const Contour& first, const Contour& second, const Division& division) {
  const Contour a = divided(first, division.cuts[0]);
  const Contour b = restarted(divided(second, division.cuts[1]), division.start);
  return half_way(raised_like(a, b), raised_like(b, a));
}

class ContourMatcher {
 public:
  ContourMatcher(const Inspector& inspector, WorkingCopy& copy, std::uint32_t contour,
                 bool may_restart)
      : copy_(copy),
        contour_(contour),
        unit_(inspector.limits().unit),
        may_restart_(may_restart),
        is_repaired_(copy.paths.size()) {
    for (const Note& note : copy.notes) {
      if (note.origin.place.contour == copy.origins[note.master][contour][0].place.contour) {
        is_repaired_[note.master] = true;
      }
    }
  }

  /// A contour that has been repaired in only some masters may be compatible by chance.
  [[nodiscard]] bool has_work() const {
    const bool is_compatible = std::ranges::all_of(
        copy_.paths, [&](const Path& path) { return are_compatible(path[contour_], own(0)); });
    const bool is_alike = std::ranges::count(is_repaired_, !is_repaired_[0]) == 0;
    return (!is_compatible || (!is_alike && own(0).size() <= max_aligned_nodes)) &&
           std::ranges::all_of(copy_.paths, [&](const Path& path) {
             return path[contour_].closed() && path[contour_].size() > 1;
           });
  }

  /// Returns what keeps the contour from being matched, if anything does.
  std::string_view run() {
    std::vector<MasterSet> sets;
    for (std::size_t m = 0; m < copy_.paths.size(); ++m) {
      const auto set = std::ranges::find_if(sets, [&](const MasterSet& one) {
        return std::ranges::any_of(one, [&](std::size_t other) { return go_together(other, m); });
      });
      (set == sets.end() ? sets.emplace_back() : *set).push_back(m);
    }
    for (const MasterSet& set : std::span(sets).subspan(1)) {
      if (const std::string_view obstacle = join(sets[0], set); !obstacle.empty()) {
        return obstacle;
      }
    }
    return "";
  }

 private:
  [[nodiscard]] Contour& own(std::size_t master) const { return copy_.paths[master][contour_]; }

  [[nodiscard]] bool go_together(std::size_t a, std::size_t b) const {
    if (!are_compatible(own(a), own(b))) {
      return false;
    }
    const bool is_trusted = !is_repaired_[a] && !is_repaired_[b] &&
                            best_start(own(a), own(b)).value_or(StartMatch{}).share == 1;
    return is_trusted || are_aligned(own(a), own(b));
  }

  /// One master of each set: the two that are most alike in area.
  [[nodiscard]] std::pair<std::size_t, std::size_t> nearest_masters(const MasterSet& ones,
                                                                    const MasterSet& others) const {
    std::pair nearest(ones[0], others[0]);
    double least = infinity;
    for (const std::size_t a : ones) {
      for (const std::size_t b : others) {
        const double gap = std::abs(std::abs(signed_area(own(a))) - std::abs(signed_area(own(b))));
        nearest = gap < least ? std::pair(a, b) : nearest;
        least = std::min(least, gap);
      }
    }
    return nearest;
  }

  std::string_view join(MasterSet& matched, const MasterSet& set) {
    const auto [a, b] = nearest_masters(matched, set);
    const bool reverses = signed_area(own(a)) * signed_area(own(b)) < 0;
    const Contour first = own(a);
    const Contour second = reverses ? reversed(own(b)) : own(b);
    const std::vector<Alignment> alignments = best_alignments(first, second);
    if (alignments.empty()) {
      return std::max(first.size(), second.size()) > max_aligned_nodes
                 ? "has too many nodes to be matched"
                 : "differs too much between two masters";
    }
    const Division division = division_for(first, second, alignments[0], unit_);
    const Contour blend = blend_by(first, second, division);
    const auto blends_alike = [&](const Alignment& rival) {
      const Contour other = blend_by(first, second, division_for(first, second, rival, unit_));
      return !strays(blend, other, same_blend_reach * unit_);
    };
    if (alignments.size() == max_alignments ||
        passes_over_corners({&first, &second}, alignments[0]) ||
        !std::all_of(alignments.begin() + 1, alignments.end(), blends_alike)) {
      return "can be matched in two ways that are about as good";
    }
    if (!may_restart_ && (reverses || division.start != 0)) {
      return "starts or runs differently in two masters";
    }
    for (const std::size_t m : matched) {
      split(m, division.cuts[0]);
    }
    for (const std::size_t m : set) {
      if (reverses) {
        copy_.note(m, {contour_, 0}, "start-points",
                   "reversed the contour, as the default master runs");
        copy_.reverse(m, contour_);
      }
      split(m, division.cuts[1]);
      if (division.start != 0) {
        copy_.note(m, {contour_, static_cast<std::uint32_t>(division.start)}, "start-points",
                   "started the contour here, as the default master does");
        copy_.restart(m, contour_, division.start);
      }
    }
    const std::array models{own(a), own(b)};
    for (const std::size_t m : matched) {
      raise(m, models[1]);
    }
    for (const std::size_t m : set) {
      raise(m, models[0]);
      matched.push_back(m);
    }
    return "";
  }

  void split(std::size_t master, const Cuts& cuts) {
    std::vector<NodeOrigin>& origins = copy_.origins[master][contour_];
    std::vector<NodeOrigin> longer;
    for (std::size_t i = 0; i < cuts.size(); ++i) {
      longer.push_back(origins[i]);
      for (const double t : cuts[i]) {
        longer.push_back({origins[i].place, {origins[i].source.line, true}});
        copy_.notes.push_back({master, origins[i], point_at(own(master)[i], t), "nodes",
                               "added a node that another master has"});
      }
    }
    longer.push_back(origins.back());
    origins = std::move(longer);
    own(master) = divided(own(master), cuts);
  }

  void raise(std::size_t master, const Contour& model) {
    for (std::uint32_t i = 0; i < model.size(); ++i) {
      if (own(master)[i].index() < model[i].index()) {
        copy_.note(master, {contour_, i}, "nodes",
                   std::holds_alternative<Line>(own(master)[i])
                       ? "made a curve of the line, as another master has one"
                       : "made a cubic of the curve, as another master has one");
      }
    }
    own(master) = raised_like(own(master), model);
  }

  WorkingCopy& copy_;
  std::uint32_t contour_;
  double unit_;
  bool may_restart_;
  std::vector<bool> is_repaired_;  ///< for each master, whether the contour is
};

template <class Change>
Contour with_points(const Contour& contour, const Change& change) {
  std::vector<Segment> segments;
  contour.visit([&]<class Kind>(Kind segment) {
    if constexpr (!std::is_same_v<Kind, Arc>) {
      segment.p0 = change(segment.p0);
      segment.p1 = change(segment.p1);
    }
    if constexpr (requires { segment.p2; }) {
      segment.p2 = change(segment.p2);
    }
    if constexpr (requires { segment.p3; }) {
      segment.p3 = change(segment.p3);
    }
    segments.emplace_back(segment);
  });
  return {segments, contour.closure()};
}

/// Rounds the points that `before` lacks, and returns the farthest that one has moved.
double round_new_points(Contour& contour, const Contour& before, Leeway leeway) {
  std::set<std::pair<double, double>> old;
  with_points(before, [&](Point p) {
    old.emplace(p.x, p.y);
    return p;
  });
  const bool may_be_whole = is_mostly_whole(before) && leeway.tolerance >= std::sqrt(0.5);
  const Snap snap{may_be_whole ? 1 : std::pow(10.0, leeway.decimals)};
  double most = 0;
  contour = with_points(contour, [&](Point p) {
    const Point rounded = old.contains({p.x, p.y}) ? p : snap(p);
    most = std::max(most, distance(p, rounded));
    return rounded;
  });
  return most;
}

}  // namespace

std::string match_nodes(const Inspector& inspector, WorkingCopy& copy, Leeway leeway,
                        bool may_restart) {
  if (!copy.have_same_count()) {
    return "";
  }
  const std::vector<Path> before = copy.paths;
  double moved = 0;
  for (std::uint32_t i = 0; i < before[0].size(); ++i) {
    ContourMatcher matcher(inspector, copy, i, may_restart);
    if (!matcher.has_work()) {
      continue;
    }
    if (const std::string_view obstacle = matcher.run(); !obstacle.empty()) {
      return fmt::format("contour {} {}", i, obstacle);
    }
    for (std::size_t m = 0; m < before.size(); ++m) {
      moved = std::max(moved, round_new_points(copy.paths[m][i], before[m][i], leeway));
    }
  }
  copy.deviation += moved;
  return "";
}

}  // namespace courbe::mending
