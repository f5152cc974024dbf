// The repairs of node_repair.hpp are tried at each node, the least intrusive first. A repair
// changes two segments, and is kept only if both are still proven to be within the tolerance of the
// source. So the changes at neighbouring nodes do not add up past it.
#include "courbe/smooth/harmonize.hpp"

#include <algorithm>

#include "courbe/approximate/greedy.hpp"
#include "courbe/geometry/curvature.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/geometry/nearest.hpp"
#include "courbe/smooth/fairing.hpp"
#include "courbe/smooth/node_repair.hpp"

namespace courbe {
namespace {

/// What takes the place of a share `t` of a segment, at one of its ends.
struct Inset {
  double t = 0;
  Conversion conversion;
};

/// Those at the end of one segment and at the start of the next.
struct Insets {
  Inset before, after;
};

/// Gives the start of `after` the curvature that `before` ends with, over as much of it as the
/// tolerance allows. A line gives up some length too, which keeps the curvature from overshooting.
std::optional<Insets> ease_into(const Segment& before, const Segment& after, double tolerance) {
  constexpr int max_shortenings = 8;
  constexpr double most = 0.45;
  const auto* line = std::get_if<Line>(&before);
  double t = most;
  for (int i = 0; i <= max_shortenings; ++i, t /= 2) {
    std::vector<Segment> old{part(after, 0, t)};
    const double lead = line != nullptr ? std::min(most, length(old[0]) / 3 / length(before)) : 0;
    if (line != nullptr) {
      old.insert(old.begin(), part(before, 1 - lead, 1));
    }
    const CurveEnd start = end_at(before, 1 - lead);
    const auto cubics = start.curvature ? transition(start, end_at(after, t)) : std::nullopt;
    if (auto found = cubics ? detail::accepted(old, {cubics->begin(), cubics->end()}, tolerance)
                            : std::nullopt) {
      return Insets{{lead}, {t, std::move(*found)}};
    }
  }
  return std::nullopt;
}

/// The side that bends more is the one that changes.
std::optional<Insets> insets_for(const NodePair& pair, double tolerance) {
  if (std::abs(curvature_at(pair.after, 0).value_or(infinity)) >
      std::abs(curvature_at(pair.before, 1).value_or(infinity))) {
    return ease_into(pair.before, pair.after, tolerance);
  }
  auto back = ease_into(reversed(pair.after), reversed(pair.before), tolerance);
  if (back) {
    std::vector<Segment>& segments = back->after.conversion.segments;
    segments = reversed(Contour(segments, Closure::open)).segments();
    std::swap(back->before, back->after);
  }
  return back;
}

/// Node i is the start of segment i.
class Harmonizer {
 public:
  Harmonizer(std::vector<Segment> segments, const HarmonizeOptions& options)
      : options_(options),
        source_(std::move(segments)),
        current_(source_),
        anchors_(source_.size()),
        moved_(source_.size()) {
    for (std::size_t i = options.closed && source_.size() > 1 ? 0 : 1; i < source_.size(); ++i) {
      const NodePair pair = pair_at(i);
      const bool is_polyline =
          std::holds_alternative<Line>(pair.before) && std::holds_alternative<Line>(pair.after);
      if (!is_polyline && std::abs(detail::turn_between(pair.before, pair.after)) <=
                              std::max(options.kink, to_degrees(smooth_angle))) {
        nodes_.push_back(i);
      }
    }
  }

  /// Each kind of repair is tried on all nodes before a bolder one is tried on any.
  void repair() {
    for (const std::size_t node : nodes_) {
      if (!is_smooth(node)) {
        accept(node, unkinked(pair_at(node)));
      }
    }
    for (const std::size_t node : nodes_) {
      if (needs_repair(node) && may_slide(node)) {
        accept(node, slid(pair_at(node)));
      }
    }
    for (const std::size_t node : nodes_) {
      if (needs_repair(node)) {
        const std::size_t before = previous(node);
        const std::vector<Segment> first = stretch(before, anchors_[before], anchors_[node]);
        const std::vector<Segment> second = stretch(node, anchors_[node], anchors_[next(node)]);
        accept(node, refitted(pair_at(node), first, second,
                              {may_slide(node), is_harmonic(before), is_harmonic(next(node))}));
      }
    }
  }

  [[nodiscard]] Harmonized result() const {
    Harmonized result{.smooth_nodes = nodes_.size()};
    std::vector<Insets> insets(current_.size());
    for (const std::size_t node : nodes_) {
      const double moved = std::max(moved_[previous(node)], moved_[node]);
      auto found = options_.inserts && needs_repair(node)
                       ? insets_for(pair_at(node), options_.tolerance - moved)
                       : std::nullopt;
      if (found) {
        insets[node] = std::move(*found);
        insets[node].before.conversion.deviation += moved;
        insets[node].after.conversion.deviation += moved;
      } else if (!is_harmonic(node)) {
        ++result.nodes_left;
      }
    }
    for (std::size_t i = 0; i < current_.size(); ++i) {
      const Inset& head = insets[i].after;
      const Inset& tail = insets[next(i)].before;
      const bool is_cut = head.t > 0 || tail.t > 0;
      result.conversion.append(head.conversion);
      result.conversion.append(
          {{is_cut ? part(current_[i], head.t, 1 - tail.t) : current_[i]}, moved_[i]});
      result.conversion.append(tail.conversion);
    }
    return result;
  }

 private:
  static constexpr double smooth_angle = 1e-7;

  [[nodiscard]] std::size_t next(std::size_t i) const { return (i + 1) % source_.size(); }
  [[nodiscard]] std::size_t previous(std::size_t i) const {
    return (i + source_.size() - 1) % source_.size();
  }
  [[nodiscard]] NodePair pair_at(std::size_t node) const {
    return {current_[previous(node)], current_[node]};
  }
  [[nodiscard]] bool may_slide(std::size_t node) const { return node > 0 || !options_.keeps_start; }
  [[nodiscard]] bool is_smooth(std::size_t node) const {
    return distance(end_tangent(current_[previous(node)]), start_tangent(current_[node])) <=
           smooth_angle;
  }
  [[nodiscard]] bool is_harmonic(std::size_t node) const {
    return (node > 0 || options_.closed) &&
           is_g2(current_[previous(node)], current_[node], exact_g2);
  }
  [[nodiscard]] bool needs_repair(std::size_t node) const {
    return is_smooth(node) && !is_harmonic(node);
  }

  /// The source between the anchors at the start and the end of a segment.
  [[nodiscard]] std::vector<Segment> stretch(std::size_t index, double from, double to) const {
    std::vector<Segment> run;
    if (from < 0) {
      run.push_back(part(source_[previous(index)], 1 + from, 1));
    }
    run.push_back(from <= 0 && to >= 0
                      ? source_[index]
                      : part(source_[index], std::max(from, 0.0), std::min(1 + to, 1.0)));
    if (to > 0) {
      run.push_back(part(source_[next(index)], 0, to));
    }
    return run;
  }

  /// Takes the new segments if they are near enough, and leave their far ends' directions alone.
  void accept(std::size_t node, const std::optional<NodePair>& pair) {
    constexpr double farthest_anchor = 0.45;
    const std::size_t before = previous(node);
    if (!pair ||
        distance(start_tangent(pair->before), start_tangent(current_[before])) > smooth_angle / 8 ||
        distance(end_tangent(pair->after), end_tangent(current_[node])) > smooth_angle / 8) {
      return;
    }
    double anchor = anchors_[node];
    if (const Point place = start_point(pair->after); place != start_point(current_[node])) {
      const Nearest back = nearest(source_[before], place);
      const Nearest ahead = nearest(source_[node], place);
      anchor = back.distance < ahead.distance ? back.t - 1 : ahead.t;
    }
    if (std::abs(anchor) > farthest_anchor) {
      return;
    }
    const auto first = deviation_within(stretch(before, anchors_[before], anchor),
                                        run_of(pair->before), options_.tolerance);
    const auto second = first ? deviation_within(stretch(node, anchor, anchors_[next(node)]),
                                                 run_of(pair->after), options_.tolerance)
                              : std::nullopt;
    if (second) {
      anchors_[node] = anchor;
      current_[before] = pair->before;
      current_[node] = pair->after;
      moved_[before] = *first;
      moved_[node] = *second;
    }
  }

  HarmonizeOptions options_;
  std::vector<Segment> source_, current_;
  /// For each node, the place on the source that it stands for: t on the segment after the node,
  /// or t - 1 on the one before. Measured between anchors, a slide along the curve costs nothing.
  std::vector<double> anchors_;
  std::vector<double> moved_;       ///< for each segment, a bound on its distance from the source
  std::vector<std::size_t> nodes_;  ///< the smooth ones, and the kinks
};

}  // namespace

Harmonized harmonize(Run run, const HarmonizeOptions& options) {
  const std::vector<Segment> segments = without_specks(run);
  if (segments.empty()) {
    return {{{run.begin(), run.end()}}};
  }
  const double specks = segments.size() < run.size() ? deviation(run, segments).bound : 0;
  HarmonizeOptions rest = options;
  rest.tolerance -= specks;
  Harmonizer harmonizer(segments, rest);
  harmonizer.repair();
  Harmonized result = harmonizer.result();
  if (result.conversion.segments == segments) {
    result.conversion = {{run.begin(), run.end()}};
  } else {
    result.conversion.deviation += specks;
  }
  return result;
}

}  // namespace courbe
