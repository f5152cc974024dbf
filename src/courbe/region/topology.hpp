#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "courbe/geometry/intersect.hpp"
#include "courbe/geometry/path_index.hpp"

namespace courbe::detail {

[[nodiscard]] inline SegmentIndex index_of(const PathPlace& place) {
  return {static_cast<std::uint32_t>(place.contour), static_cast<std::uint32_t>(place.segment)};
}

/// How the contours of a path cross, touch and hold each other.
class Topology {
 public:
  /// A place where a contour passes from one side of itself to the other.
  struct Loop {
    PathIntersection at;
    double area = 0;   ///< signed, of the smallest loop that ends there
    double inner = 0;  ///< the signed area of the part between the two passages
  };

  /// A stretch along which two segments run together.
  struct Stretch {
    SegmentIndex first, second;
    Point middle;
    double length = 0;
    bool same_way = false;
  };

  /// What two contours have in common; they at least cross or share a stretch.
  struct Pair {
    SegmentIndex first, second;  ///< of the first meeting
    Point point;
    Box extent;
    std::size_t crossings = 0;
    double shared_length = 0;
    bool share_ink = false;  ///< they run the same way round, and their insides overlap
    bool identical = false;  ///< they run together all the way round
  };

  struct Ring {
    double area = 0;  ///< signed
    Box box;
    bool meets_another = false;
    bool has_twin = false;                ///< it is one of an identical pair
    bool is_twisted = false;              ///< its loops are so large that it has no one direction
    std::optional<std::uint32_t> parent;  ///< the smallest contour that holds it without meeting it
    std::size_t depth = 0;                ///< how many do
    std::vector<double> stops;            ///< segment plus t, wherever it meets a contour; rising
  };

  /// If `filled`, open contours are taken as closed by a line, which is their last segment.
  Topology(const Path& path, bool filled);
  Topology(const Topology&) = delete;
  Topology& operator=(const Topology&) = delete;

  std::vector<Ring> rings;  ///< one for each contour
  std::vector<Loop> loops;
  std::vector<Stretch> stretches;
  std::map<std::pair<std::uint32_t, std::uint32_t>, Pair> pairs;

  /// False once a limit on the work has been reached: something may have been missed.
  [[nodiscard]] bool complete() const { return complete_; }

  [[nodiscard]] const Pair* pair(std::uint32_t a, std::uint32_t b) const;

  /// How many times the contours, but for `except`, wind round a point that is on none of them.
  [[nodiscard]] int winding(Point point, std::optional<std::size_t> except = std::nullopt) const;
  [[nodiscard]] int winding_of(std::size_t contour, Point point) const;

  enum class Side : std::uint8_t { inside, outside };

  /// A point just off the contour for each part of it between two of its stops.
  [[nodiscard]] std::vector<Point> points_beside(std::size_t contour, Side side) const;

  /// The least and the most that the path winds round the four sectors at a crossing.
  [[nodiscard]] std::pair<int, int> windings_around(const PathIntersection& crossing) const;

 private:
  [[nodiscard]] bool spend(std::size_t work) const;
  void add_point(const PathIntersection& met);
  void measure_lenses();
  void add_overlap(const PathOverlap& overlap);
  Pair& pair_at(const PathPlace& first, const PathPlace& second, Point point);
  void nest();

  Path closed_copy_;
  const Path* path_;
  PathIndex index_;
  mutable std::size_t work_left_;
  mutable bool complete_ = true;
};

}  // namespace courbe::detail
