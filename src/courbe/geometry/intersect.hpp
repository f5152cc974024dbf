#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "courbe/geometry/path.hpp"

// Where curves meet. Curves touch if they come within 1e-10 of their size, or within the rounding
// of their coordinates. A meeting at the end of a segment has a parameter of exactly 0 or 1.
namespace courbe {

struct Intersection {
  double t = 0, u = 0;  ///< on the first curve and on the second
  Point point;
  bool tangent = false;  ///< the two directions are parallel there
};

/// A stretch that two curves share. t0 < t1; u falls if the curves run against each other.
struct Overlap {
  double t0 = 0, t1 = 0, u0 = 0, u1 = 0;
};

struct Intersections {
  Few<Intersection, 9> points;  ///< by rising t; those on an overlap are left out
  Few<Overlap, 4> overlaps;
  /// False if a limit was reached, as by curves that all but coincide: some may be missing.
  bool complete = true;

  [[nodiscard]] bool empty() const { return points.empty() && overlaps.empty(); }
};

/// `slack` adds to the distance at which they touch, for segments that stand in for other curves.
[[nodiscard]] Intersections intersect(const Segment& a, const Segment& b, double slack = 0);

/// Where a cubic passes twice, with t < u. Ends that coincide count.
[[nodiscard]] std::optional<Intersection> self_intersection(const Segment& segment);

/// Parameter `t` of a segment of a path.
struct PathPlace {
  std::size_t contour = 0, segment = 0;
  double t = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 trips on the implied comparison with 0.
  friend constexpr auto operator<=>(const PathPlace&, const PathPlace&) = default;
};

/// A place on a node is given as the start of the segment that leaves it, if there is one.
struct PathIntersection {
  PathPlace first, second;  ///< in path order
  Point point;
  bool tangent = false;
};

struct PathOverlap {
  PathPlace first, second;  ///< where the shared stretch starts on each segment
  double first_end = 0, second_end = 0;
};

struct PathIntersections {
  std::vector<PathIntersection> points;  ///< sorted by place; may include the ends of overlaps
  std::vector<PathOverlap> overlaps;
  bool complete = true;
};

/// Every place where a path crosses, touches or retraces itself, each once. The node between
/// neighbours is not one, and segments of no length are passed over. Only segments whose boxes meet
/// are compared. The search stops, incomplete, after `limit` results.
[[nodiscard]] PathIntersections self_intersections(const Path& path, std::size_t limit = 1'000'000);

}  // namespace courbe
