// Pairs of arcs that end on the curve, in its direction, waste much of the tolerance. Here a whole
// chain of arcs is fitted at once. Each has a length and a turn, and starts where and as the one
// before it ends. Gauss-Newton steps lessen the distances of points of the curve from the chain,
// and Lawson's method weighs each point by its past errors, which leads to the least largest error.

#include "courbe/approximate/arc_spline.hpp"

#include <algorithm>
#include <cmath>

#include "courbe/approximate/greedy.hpp"
#include "courbe/geometry/nearest.hpp"
#include "courbe/geometry/travel.hpp"
#include "courbe/numeric/chained_squares.hpp"

namespace courbe::detail {
namespace {

/// What it costs to change a length by a factor of e, as an error in tolerances.
constexpr double free_lengths = 1;
constexpr double held_lengths = 30;

struct CurveSample {
  Point point;
  double travelled = 0;
  double heading = 0;  ///< in radians, without jumps
};

std::vector<CurveSample> sample_parts(std::span<const std::vector<Segment>> parts, Run whole) {
  constexpr int samples_in_part = 20;
  const auto [leaving, arriving] = end_directions(whole);
  std::vector<CurveSample> samples{{start_point(whole[0]), 0, std::atan2(leaving.y, leaving.x)}};
  Point heading = leaving;
  const auto add = [&](Point point, Point along) {
    const CurveSample last = samples.back();
    samples.push_back({point, last.travelled + distance(last.point, point),
                       last.heading + turn_angle(heading, along)});
    heading = along == Point{} ? heading : along;
  };
  for (const std::vector<Segment>& part : parts) {
    std::vector<double> ends{0};
    for (const Segment& segment : part) {
      ends.push_back(ends.back() + bounds(segment).longer_side());
    }
    for (std::size_t i = 1, k = 0; i <= samples_in_part; ++i) {
      const double goal = ends.back() * static_cast<double>(i) / samples_in_part;
      while (k + 1 < part.size() && ends[k + 1] < goal) {
        ++k;
      }
      const double t = std::min(1.0, (goal - ends[k]) / (ends[k + 1] - ends[k]));
      add(point_at(part[k], t), direction_at(part[k], t));
    }
  }
  samples.pop_back();
  heading = direction(samples.back().heading);
  add(end_point(whole.back()), arriving);
  return samples;
}

class ArcChain {
 public:
  /// Starts with joints at even steps through the samples.
  ArcChain(std::span<const CurveSample> samples, std::size_t count)
      : samples_(samples), weights_(samples.size(), 1 / static_cast<double>(samples.size())) {
    for (std::size_t i = 0; i < count; ++i) {
      const CurveSample& from = samples[i * (samples.size() - 1) / count];
      const CurveSample& to = samples[(i + 1) * (samples.size() - 1) / count];
      links_.push_back({to.travelled - from.travelled, to.heading - from.heading});
    }
    place();
  }

  /// Arcs that are proven within `tolerance` of `curve`, if the steps lead to some.
  std::optional<Conversion> fit(Run curve, double tolerance) {
    constexpr int max_steps = 24;
    constexpr int settling_steps = 2;  // before the errors say anything of the best chain
    for (int step = 0; step < max_steps; ++step) {
      // A step that moves the joints leaves errors of its own, which must not sway the weights.
      for (int i = 0; i < (step == 0 ? 3 : 1); ++i) {
        ChainedSquares turns(links_.size());
        measure(turns, false);
        if (!improve(std::move(turns), held_lengths * tolerance, tolerance)) {
          return std::nullopt;
        }
      }
      ChainedSquares system(links_.size());
      const auto [largest, mean] = measure(system, step > settling_steps);
      if (largest < tolerance && distance(end_, samples_.back().point) < tolerance / 16) {
        if (auto arcs = accepted(curve, segments(), tolerance)) {
          return arcs;
        }
      }
      // The weighted mean is a lower bound on the largest error of any chain nearby.
      if ((step > 2 * settling_steps + 1 && mean > tolerance) ||
          !improve(std::move(system), free_lengths * tolerance, tolerance)) {
        break;
      }
    }
    return std::nullopt;
  }

 private:
  struct Link {
    double length, turn;
    Point start, along;
  };

  /// Where a sample lies beside the chain.
  struct Foot {
    std::size_t link;
    Point normal;  ///< to the left of the chain
    double error;  ///< from the chain to the sample, along that
  };

  static Point turned_by(Point vector, Point rotation) {
    return rotation.x * vector + rotation.y * perpendicular(vector);
  }

  /// Motions turn about the chain's start.
  [[nodiscard]] Point local(Point point) const { return point - samples_.front().point; }

  void place() {
    end_ = samples_.front().point;
    heading_ = samples_.front().heading;
    Point along = direction(heading_);
    effects_.clear();
    for (Link& link : links_) {
      const Point quarter = direction(link.turn / 4);
      const Point half = turned_by(quarter, quarter);
      const double half_chord =
          link.turn == 0 ? link.length / 2 : 2 * link.length * quarter.y / link.turn;
      const Point to_middle = half_chord * turned_by(along, quarter);
      const Point chord = to_middle + turned_by(to_middle, half);
      // More turn swings all that follows about the link's centroid.
      const Point pivot = local(end_) + (4 * to_middle + chord) / 6;
      effects_.push_back({{{chord.x, chord.y, 0}, {pivot.y, -pivot.x, 1}}});
      link.start = end_;
      link.along = along;
      end_ += chord;
      heading_ += link.turn;
      along = turned_by(turned_by(along, half), half);
    }
  }

  /// Adds an equation for each sample, in the logarithms of the lengths and in the turns. Returns
  /// the largest error, and the weighted root mean square.
  std::pair<double, double> measure(ChainedSquares& system, bool reweighs) {
    constexpr double least_weight = 1e-4;  // of an even share, so that a point can come back
    double largest = 0;
    double mean = 0;
    double total = 0;
    feet_.clear();
    for (std::size_t i = 0, k = 0; i < samples_.size(); ++i) {
      const Point point = samples_[i].point;
      while (k + 1 < links_.size() && dot(point - links_[k + 1].start, links_[k + 1].along) > 0) {
        ++k;
      }
      const Link& link = links_[k];
      const double bend = link.turn / link.length;
      const double x = dot(point - link.start, link.along);
      const double y = cross(link.along, point - link.start);
      const Point inwards{-bend * x, 1 - bend * y};
      const double size = norm(inwards);
      const double error = (2 * y - bend * (x * x + y * y)) / (1 + size);
      feet_.push_back({k, turned_by((1 / size) * inwards, link.along), error});
      largest = std::max(largest, std::abs(error));
      mean += weights_[i] * square(error);
      total += weights_[i] *= reweighs ? std::abs(error) : 1;
    }
    const double scale = 1 / total;
    const double least = least_weight / static_cast<double>(feet_.size());
    for (std::size_t i = 0; i < feet_.size(); ++i) {
      const auto [k, normal, error] = feet_[i];
      weights_[i] = scale * weights_[i] + least;
      const Point foot = samples_[i].point - error * normal;
      const Point from_start = foot - links_[k].start;
      system.add(k,
                 {dot(normal, from_start), squared_norm(from_start) / (2 * links_[k].length),
                  normal.x, normal.y, cross(local(foot), normal), error},
                 weights_[i]);
    }
    return {largest, std::sqrt(mean)};
  }

  /// Adds the conditions at the far end, and takes a step. False if the chain comes apart.
  bool improve(ChainedSquares system, double damping, double tolerance) {
    constexpr double end_weight = 1e4;
    constexpr double most_stretch = 0.3;  // of a length's logarithm, in one step
    constexpr double most_turn = 0.9 * pi;
    const CurveSample& goal = samples_.back();
    const std::size_t count = links_.size();
    system.add(count, {0, 0, 1, 0, -local(end_).y, goal.point.x - end_.x}, end_weight);
    system.add(count, {0, 0, 0, 1, local(end_).x, goal.point.y - end_.y}, end_weight);
    system.add(count, {0, 0, 0, 0, 1, goal.heading - heading_},
               end_weight * square(goal.travelled));
    for (std::size_t i = 0; i < count; ++i) {
      system.add(i, {1}, square(damping));
    }
    const auto changes = std::move(system).solve(effects_);
    if (!changes) {
      return false;
    }
    double share = 1;
    for (const auto& [stretch, turn] : *changes) {
      share = std::min(share, most_stretch / std::abs(stretch));
    }
    for (std::size_t i = 0; i < count; ++i) {
      links_[i].length *= std::exp(share * (*changes)[i][0]);
      links_[i].turn += share * (*changes)[i][1];
    }
    place();
    return std::ranges::all_of(links_, [=](const Link& link) {
      return link.length > tolerance && std::abs(link.turn) < most_turn;
    });
  }

  /// The last two arcs are made to end exactly where and as the curve does.
  [[nodiscard]] std::vector<Segment> segments() const {
    std::vector<Segment> arcs;
    const std::size_t last = links_.size() - 1;
    for (std::size_t i = 0; i + 1 < last; ++i) {
      arcs.push_back(arc_leaving({links_[i].start, links_[i + 1].start}, links_[i].along));
    }
    const Link& link = links_[last - 1];
    const Line chord{link.start, samples_.back().point};
    const Point arriving = direction(samples_.back().heading);
    // The joints of all pairs of arcs with these ends lie on one arc, which turns as they do.
    const double turn =
        turn_angle(link.along, chord.p1 - chord.p0) + turn_angle(chord.p1 - chord.p0, arriving);
    const Point tangent = Affine::rotation(to_degrees(-turn / 2)).linear(chord.p1 - chord.p0);
    const Point joint = nearest(arc_leaving(chord, tangent), links_[last].start).point;
    arcs.push_back(arc_leaving({chord.p0, joint}, link.along));
    arcs.push_back(reversed(arc_leaving({chord.p1, joint}, -arriving)));
    return arcs;
  }

  std::span<const CurveSample> samples_;
  std::vector<double> weights_;  ///< for each sample; they add up to 1
  std::vector<Link> links_;
  std::vector<std::array<ChainedSquares::Motion, 2>> effects_;  ///< of each link
  std::vector<Foot> feet_;
  Point end_;
  double heading_ = 0;  ///< at the end
};

bool is_smooth_chain(Run arcs) {
  for (std::size_t i = 1; i < arcs.size(); ++i) {
    if (!(distance(end_tangent(arcs[i - 1]), start_tangent(arcs[i])) < 2 * same_direction)) {
      return false;
    }
  }
  return true;
}

}  // namespace

bool is_line_or_circular(const Segment& segment) {
  const auto* arc = std::get_if<Arc>(&segment);
  return arc != nullptr ? arc->radii.x == arc->radii.y : std::holds_alternative<Line>(segment);
}

std::optional<Conversion> one_arc(Run run, double tolerance) {
  const std::vector<Point> points = spread_points(run);
  // A polyline's nodes lie on the arc that it was made from, and its chords inside that.
  const bool is_polyline = run.size() > 2 && std::holds_alternative<Line>(run[0]);
  const Point middle = is_polyline ? start_point(run[run.size() / 2]) : points[points.size() / 2];
  const auto arc = arc_segment_through(points.front(), middle, points.back());
  // On a longer arc, the least change to an end moves the whole of it.
  const bool is_steady = arc && (!arc->large || distance(arc->p0, arc->p1) > arc->radii.x);
  return is_steady ? accepted(run, {*arc}, tolerance) : std::nullopt;
}

Segment arc_leaving(const Line& chord, Point tangent) {
  const double half_turn = turn_angle(tangent, chord.p1 - chord.p0);
  if (std::abs(half_turn) < same_direction / 4) {
    return chord;
  }
  const double radius = distance(chord.p0, chord.p1) / (2 * std::abs(std::sin(half_turn)));
  return arc_or_line(
      {chord.p0, chord.p1, {radius, radius}, 0, std::abs(half_turn) > pi / 2, half_turn > 0});
}

std::pair<Point, Point> end_directions(Run run) {
  // A handle that rounding left beside its node has no direction worth keeping.
  const double negligible = 1e-7 * distance(start_point(run.front()), end_point(run.back()));
  return {start_tangent(run.front(), negligible), end_tangent(run.back(), negligible)};
}

std::optional<Conversion> fewer_arcs(std::span<const std::vector<Segment>> parts, std::size_t count,
                                     double tolerance) {
  constexpr std::size_t least = 2;
  if (count <= least) {
    return std::nullopt;
  }
  std::vector<Segment> curve;
  for (const std::vector<Segment>& part : parts) {
    curve.insert(curve.end(), part.begin(), part.end());
  }
  const std::vector<CurveSample> samples = sample_parts(parts, curve);
  const auto attempt = [&](std::size_t arcs) {
    auto found = ArcChain(samples, arcs).fit(curve, tolerance);
    return found && is_smooth_chain(found->segments) ? found : std::nullopt;
  };
  // About two thirds as many arcs are enough, as a rule.
  std::size_t arcs = std::max(least, (2 * count + 1) / 3);
  auto best = attempt(arcs);
  if (best) {
    while (auto fewer = --arcs >= least ? attempt(arcs) : std::nullopt) {
      best = std::move(fewer);
    }
  }
  while (!best && ++arcs < count) {
    best = attempt(arcs);
  }
  return best;
}

}  // namespace courbe::detail
