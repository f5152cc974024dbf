#include "courbe/inspect/difference/distances.hpp"

#include <algorithm>

#include "courbe/geometry/area.hpp"
#include "courbe/geometry/free_space.hpp"
#include "courbe/geometry/travel.hpp"

namespace courbe::detail {
namespace {

constexpr double slack = 1.03;             ///< a bound over the distance seen, at which work stops
constexpr double negligible_share = 1e-4;  ///< of the tolerance: no bound under it is tightened
constexpr std::size_t max_starts = 12;
constexpr double max_polyline_points = 4e6;

/// A way to lay one contour beside another.
struct Alignment {
  std::size_t segment = 0;  ///< where it is to start
  double t = 0;
  double gap = 0;  ///< from the other's start
  bool backwards = false;
};

bool is_loop(const Contour& contour) { return contour.start_point() == contour.end_point(); }

std::vector<Segment> aligned(const Contour& contour, const Alignment& choice) {
  std::vector<Segment> run = contour.segments();
  std::rotate(run.begin(), run.begin() + static_cast<std::ptrdiff_t>(choice.segment), run.end());
  if (choice.t > 0) {
    const auto [before, after] = split(run.front(), choice.t);
    run.front() = after;
    run.push_back(before);
  }
  if (choice.backwards) {
    reverse_run(run);
  }
  return run;
}

/// The ways to lay `moved` beside `fixed`, the likeliest first. Where a contour is thin or ragged,
/// the point nearest to the other's start is not always the one that belongs to it.
std::vector<Alignment> alignments(const Contour& moved, const Contour& fixed, double tolerance) {
  const Point start = fixed.start_point();
  if (!is_loop(moved) || !is_loop(fixed)) {
    const bool backwards =
        distance(moved.end_point(), start) < distance(moved.start_point(), start);
    return {{.backwards = backwards}, {.backwards = !backwards}};
  }
  std::vector<Alignment> choices;
  double least = distance(moved.start_point(), start);
  for (std::size_t i = 0; i < moved.size(); ++i) {
    if (bounds(moved[i]).inflated(std::max(least, tolerance)).contains(start)) {
      choices.push_back({i, 0, distance(moved.node(i), start)});
      if (const Nearest foot = nearest(moved[i], start); foot.t > 1e-9 && foot.t < 1 - 1e-9) {
        choices.push_back({i, foot.t, foot.distance});
        least = std::min(least, foot.distance);
      }
      least = std::min(least, distance(moved.node(i), start));
    }
  }
  std::ranges::stable_sort(choices, {}, &Alignment::gap);
  std::erase_if(choices, [&](const Alignment& choice) {
    return choice.gap > std::max(2 * least, tolerance);
  });
  choices.resize(std::min(choices.size(), max_starts));
  if (std::ranges::none_of(choices,
                           [](const Alignment& w) { return w.segment == 0 && w.t == 0; })) {
    choices.push_back({0, 0, distance(moved.start_point(), start)});
  }
  const bool backwards = signed_area(moved) * signed_area(fixed) < 0;
  for (std::size_t i = 0, count = choices.size(); i < count; ++i) {
    choices[i].backwards = backwards;
    choices.push_back({choices[i].segment, choices[i].t, choices[i].gap, !backwards});
  }
  return choices;
}

/// Chords within `flatness` of the run at equal parameters; nothing if there would be too many.
std::optional<std::vector<Segment>> chords(Run run, double flatness) {
  std::vector<Segment> lines;
  for (const Segment& segment : run) {
    const double steps = std::max(std::ceil(std::sqrt(max_bend(segment) / (8 * flatness))), 1.0);
    if (!(steps + static_cast<double>(lines.size()) < max_polyline_points)) {
      return std::nullopt;
    }
    Point from = start_point(segment);
    for (int i = 1; i <= static_cast<int>(steps); ++i) {
      const Point to = point_at(segment, i / steps);
      lines.emplace_back(Line{std::exchange(from, to), to});
    }
  }
  return lines;
}

/// Decides on ever closer polylines, until the answer no longer depends on their error.
bool is_proven_within(Run a, Run b, double tolerance) {
  if (deviation_within(a, b, tolerance, tolerance)) {
    return true;
  }
  const double margin = 1e-9 * tolerance + 256 * epsilon * norm(start_point(a.front()));
  for (const double share : {2e-3, 1e-4, 2e-6}) {
    const double flatness = share * tolerance;
    const auto p = chords(a, flatness);
    const auto q = chords(b, flatness);
    if (p && q && has_walk_within(*p, *q, tolerance - 2 * flatness - margin)) {
      return true;
    }
    if (!p || !q || !has_walk_within(*p, *q, tolerance + 2 * flatness)) {
      break;
    }
  }
  return false;
}

Deviation best_alignment(const Contour& moved, const Contour& fixed, double tolerance) {
  const std::vector<Segment> other = fixed.segments();
  const std::vector<Alignment> choices = alignments(moved, fixed, tolerance);
  const std::vector<Segment> likeliest = aligned(moved, choices[0]);
  const double negligible = negligible_share * tolerance;
  if (const auto bound = deviation_within(likeliest, other, negligible, negligible)) {
    return {*bound, fixed.start_point()};
  }
  Deviation best = deviation(likeliest, other);
  for (std::size_t i = 1; i < choices.size() && best.bound > tolerance; ++i) {
    const std::vector<Segment> run = aligned(moved, choices[i]);
    if (const auto bound = deviation_within(run, other, best.bound / slack, best.bound / slack)) {
      best = deviation(run, other);
      best.bound = std::min(best.bound, *bound);
    }
  }
  for (const Alignment& choice : choices) {
    if (best.bound > tolerance && best.bound < 1.2 * tolerance &&
        is_proven_within(aligned(moved, choice), other, tolerance)) {
      best.bound = tolerance;
    }
  }
  return best;
}

std::vector<BoxTree<2>::Extent> extents_of(const std::vector<Segment>& segments) {
  std::vector<BoxTree<2>::Extent> extents;
  extents.reserve(segments.size());
  for (const Segment& segment : segments) {
    const Box box = bounds(segment);
    extents.push_back({{box.min.x, box.min.y}, {box.max.x, box.max.y}});
  }
  return extents;
}

/// Halves a contour's segments until each part is proven to be about as near to the set as the
/// farthest point seen.
class FarthestSearch {
 public:
  FarthestSearch(const SegmentSet& set, double tolerance) : set_(set), tolerance_(tolerance) {}

  Deviation run(const Contour& contour) {
    // Knowing a far point early spares the halving of all that is nearer.
    for (const Segment& segment : contour) {
      visit(point_at(segment, 0.5));
    }
    SegmentSet::Foot from = visit(contour.start_point());
    for (const Segment& segment : contour) {
      const SegmentSet::Foot to = visit(end_point(segment));
      halvings_left_ = max_halvings;
      cover(segment, std::exchange(from, to), to, 0);
    }
    return {std::max(bound_, seen_), at_};
  }

 private:
  using Foot = SegmentSet::Foot;
  static constexpr int max_depth = 40;
  static constexpr int max_halvings = 1 << 14;  ///< of one segment

  Foot visit(Point point) {
    const Foot foot = set_.foot(point).value_or(Foot{nullptr, {0, point, infinity}});
    if (foot.at.distance >= seen_) {
      seen_ = foot.at.distance;
      at_ = point;
    }
    return foot;
  }

  [[nodiscard]] double goal() const {
    const double near_enough = std::max({slack * seen_, negligible_share * tolerance_, bound_});
    return std::max(seen_, bound_) <= tolerance_ ? std::min(near_enough, tolerance_) : near_enough;
  }

  [[nodiscard]] std::optional<double> bound_beside(const Segment& piece,
                                                   const Segment& other) const {
    const Nearest from = nearest(other, start_point(piece));
    const Nearest to = nearest(other, end_point(piece));
    if (std::max(from.distance, to.distance) > goal()) {
      return std::nullopt;
    }
    const Segment beside = std::abs(to.t - from.t) < 1e-9 ? Line{from.point, from.point}
                           : from.t < to.t                ? part(other, from.t, to.t)
                                                          : reversed(part(other, to.t, from.t));
    return deviation_within(run_of(piece), run_of(beside), goal(), goal());
  }

  void cover(const Segment& piece, const Foot& from, const Foot& to, int depth) {
    if (seen_ == infinity) {
      return;
    }
    // The distance changes no faster than a point moves along the chord.
    const double chord = distance(start_point(piece), end_point(piece));
    const double rough = (from.at.distance + to.at.distance + chord) / 2 + max_bend(piece) / 8 +
                         64 * epsilon * norm(start_point(piece));
    std::optional<double> bound = rough;
    if (rough > goal() && depth < max_depth && halvings_left_ > 0) {
      bound = bound_beside(piece, *from.segment);
      if (!bound && to.segment != from.segment) {
        bound = bound_beside(piece, *to.segment);
      }
    }
    if (bound) {
      bound_ = std::max(bound_, *bound);
      return;
    }
    --halvings_left_;
    const auto [before, after] = split(piece, 0.5);
    const Foot middle = visit(end_point(before));
    cover(before, from, middle, depth + 1);
    cover(after, middle, to, depth + 1);
  }

  const SegmentSet& set_;
  double tolerance_;
  double seen_ = 0;  ///< the largest distance of a point
  Point at_;
  double bound_ = 0;  ///< for the parts done
  int halvings_left_ = 0;
};

}  // namespace

Deviation contour_deviation(const Contour& a, const Contour& b, double tolerance) {
  if (a == b) {
    return {0, a.start_point()};
  }
  // An optimiser starts at a node of its source, so the source is the one to turn.
  const Contour& fine = a.size() >= b.size() ? a : b;
  const Contour& coarse = a.size() >= b.size() ? b : a;
  const Deviation one = best_alignment(fine, coarse, tolerance);
  if (one.bound <= tolerance || !is_loop(a) || !is_loop(b)) {
    return one;
  }
  const Deviation other = best_alignment(coarse, fine, tolerance);
  return other.bound < one.bound ? other : one;
}

SegmentSet::SegmentSet(std::vector<Segment> segments)
    : segments_(std::move(segments)), tree_(extents_of(segments_)) {}

std::optional<SegmentSet::Foot> SegmentSet::foot(Point target) const {
  const auto index = tree_.nearest({target.x, target.y}, infinity, [&](std::size_t i) {
    return nearest(segments_[i], target).distance;
  });
  return index ? std::optional(Foot{&segments_[*index], nearest(segments_[*index], target)})
               : std::nullopt;
}

Deviation SegmentSet::farthest(const Contour& contour, double tolerance) const {
  return FarthestSearch(*this, tolerance).run(contour);
}

}  // namespace courbe::detail
