// Alt and Godau's decision procedure for the Fréchet distance of two polylines. Each pair of edges
// is a cell, in which the pairs of points within reach of the leash form a convex set. A walk is a
// monotone way through those sets; only the cells that one can reach are visited.
#include "courbe/geometry/free_space.hpp"

#include <algorithm>
#include <vector>

#include "courbe/geometry/evaluators.hpp"

namespace courbe::detail {
namespace {

constexpr double flatness_share = 0.0025;  ///< of the leash, for each polyline
constexpr double rough_flatness_share = 0.5;
constexpr double max_points_per_segment = 4096;
constexpr std::size_t max_cells_per_point = 2048;

struct Polyline {
  std::vector<Point> points;
  double error = 0;  ///< at equal parameters
};

Polyline flatten(std::span<const Segment> run, double flatness) {
  Polyline line{{start_point(run.front())}};
  for (const Segment& segment : run) {
    const double bend = max_bend(segment);
    const double steps =
        std::clamp(std::ceil(std::sqrt(bend / (8 * flatness))), 1.0, max_points_per_segment);
    line.error = std::max(line.error, bend / (8 * steps * steps));
    const SegmentEvaluator evaluator(segment);
    for (int i = 1; i < static_cast<int>(steps); ++i) {
      line.points.push_back(evaluator.at(i / steps).point);
    }
    line.points.push_back(end_point(segment));
  }
  return line;
}

/// A range of an edge's parameter; the default one is empty.
struct Opening {
  double low = 1;
  double high = 0;

  [[nodiscard]] bool is_open() const { return low <= high; }
};

/// The part of the edge from `a` to `b` that is within `leash` of `p`.
Opening within(Point p, Point a, Point b, double leash) {
  const Point edge = b - a;
  const double length2 = squared_norm(edge);
  const bool reaches_a = squared_norm(p - a) <= square(leash);
  const bool reaches_b = squared_norm(p - b) <= square(leash);
  if (reaches_a && reaches_b) {
    return {0, 1};
  }
  const double spare = square(leash) * length2 - square(cross(edge, p - a));
  if (!(spare >= 0 && length2 > 0)) {
    return {};
  }
  const double along = dot(edge, p - a);
  return {reaches_a ? 0 : std::max(0.0, (along - std::sqrt(spare)) / length2),
          reaches_b ? 1 : std::min(1.0, (along + std::sqrt(spare)) / length2)};
}

/// What can be reached of a cell's far side, given the ways in from the opposite and adjacent ones.
Opening reach(Opening side, Opening opposite, Opening adjacent) {
  if (adjacent.is_open()) {
    return side;
  }
  return opposite.is_open() ? Opening{std::max(side.low, opposite.low), side.high} : Opening{};
}

bool has_walk(const std::vector<Point>& p, const std::vector<Point>& q, double leash) {
  if (!(distance(p.front(), q.front()) <= leash && distance(p.back(), q.back()) <= leash)) {
    return false;
  }
  // For the current point of p, what can be reached of each edge of q, from `first` to `last`.
  std::vector<Opening> row(q.size() - 1);
  row[0] = {0, 0};
  std::size_t first = 0;
  std::size_t last = 0;
  std::size_t cells_left = max_cells_per_point * (p.size() + q.size());
  Opening side;
  for (std::size_t i = 0; i + 1 < p.size(); ++i) {
    side = {};
    std::size_t j = first;
    for (; j < row.size() && (j <= last || side.is_open()); ++j) {
      if (cells_left-- == 0) {
        return false;
      }
      const Opening below = row[j];
      row[j] = reach(within(p[i + 1], q[j], q[j + 1], leash), below, side);
      side = reach(within(q[j + 1], p[i], p[i + 1], leash), side, below);
    }
    if (i + 2 == p.size()) {
      // The last cell's corner is free, so any way into that cell leads to it.
      return j == row.size() && (side.is_open() || row.back().is_open());
    }
    for (last = j - 1; last > first && !row[last].is_open();) {
      --last;
    }
    while (first < last && !row[first].is_open()) {
      ++first;
    }
    if (!row[first].is_open()) {
      return false;
    }
  }
  return false;
}

}  // namespace

bool has_walk_within(std::span<const Segment> a, std::span<const Segment> b, double leash) {
  if (!(leash > 0)) {
    return false;
  }
  const Polyline p = flatten(a, flatness_share * leash);
  const Polyline q = flatten(b, flatness_share * leash);
  return has_walk(p.points, q.points, leash - p.error - q.error);
}

bool is_far_from_a_walk(std::span<const Segment> a, std::span<const Segment> b, double leash) {
  const Polyline p = flatten(a, rough_flatness_share * leash);
  const Polyline q = flatten(b, rough_flatness_share * leash);
  return !has_walk(p.points, q.points, leash + p.error + q.error);
}

}  // namespace courbe::detail
