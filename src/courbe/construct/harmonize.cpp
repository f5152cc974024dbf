#include "courbe/construct/harmonize.hpp"

#include <algorithm>

#include "courbe/construct/fairing.hpp"
#include "courbe/construct/greedy.hpp"
#include "courbe/construct/node_repair.hpp"
#include "courbe/geometry/curvature.hpp"
#include "courbe/geometry/nearest.hpp"

namespace courbe {
namespace {

/// What takes the place of a segment up to the parameter `t`.
struct Inset {
  double t = 0;
  Conversion conversion;
};

/// Gives the start of a segment another curvature, over as much of it as the tolerance allows.
std::optional<Inset> inset_for(const Segment& segment, double curvature, double tolerance) {
  constexpr int max_halvings = 8;
  CurveEnd start = end_at(segment, 0);
  start.curvature = curvature;
  double t = 0.45;
  for (int i = 0; i <= max_halvings; ++i, t /= 2) {
    const Segment old = part(segment, 0, t);
    if (const auto cubics = transition(start, end_at(segment, t))) {
      if (auto found = detail::accepted(run_of(old), {cubics->begin(), cubics->end()}, tolerance)) {
        return Inset{t, std::move(*found)};
      }
    }
  }
  return std::nullopt;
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
    std::vector<std::optional<Inset>> heads(current_.size());
    std::vector<std::optional<Inset>> tails(current_.size());
    for (const std::size_t node : nodes_) {
      if (options_.inserts && needs_repair(node)) {
        // The side that bends more gives way.
        const std::size_t before = previous(node);
        const double first = curvature_at(current_[before], 1).value_or(infinity);
        const double second = curvature_at(current_[node], 0).value_or(infinity);
        if (std::abs(second) > std::abs(first)) {
          heads[node] = inset_for(current_[node], first, options_.tolerance - moved_[node]);
        } else if (std::isfinite(second)) {
          tails[before] =
              inset_for(reversed(current_[before]), -second, options_.tolerance - moved_[before]);
        }
      }
      result.nodes_left += is_harmonic(node) || heads[node] || tails[previous(node)] ? 0U : 1U;
    }
    for (std::size_t i = 0; i < current_.size(); ++i) {
      const Inset head = heads[i].value_or(Inset{});
      Inset tail = tails[i].value_or(Inset{});
      std::ranges::reverse(tail.conversion.segments);
      for (Segment& segment : tail.conversion.segments) {
        segment = reversed(segment);
      }
      Conversion own = head.conversion;
      own.append({{heads[i] || tails[i] ? part(current_[i], head.t, 1 - tail.t) : current_[i]}});
      own.append(tail.conversion);
      own.deviation += moved_[i];
      result.conversion.append(own);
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
