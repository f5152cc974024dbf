#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "courbe/geometry/path.hpp"

// What paths fill, by sampling. It shares nothing with the library's regions but `point_at`.
namespace courbe::test {

/// A path as fine polylines.
class Polylines {
 public:
  /// If `closes`, open contours get a closing line.
  explicit Polylines(const Path& path, bool closes = true);

  [[nodiscard]] int winding(Point p) const;
  [[nodiscard]] bool fills(Point p, bool even_odd) const;
  [[nodiscard]] double distance(Point p) const;
  /// Whether a normal passes through `p` within `reach` of its foot. Corners have none.
  [[nodiscard]] static bool normal_sweeps(const Path& path, Point p, double reach);

  std::vector<std::vector<Point>> lines;
};

/// Whether a point should be filled; nothing if it is too near an edge to tell.
using Oracle = std::function<std::optional<bool>(Point)>;

/// What is wrong with `result` as a region whose outer contours have a positive area; empty if
/// nothing is. It is probed all over `box`, and closely beside its own edges. It must wind once
/// round what the oracle fills and not round the rest, cross itself nowhere, and have no segment
/// shorter than `tolerance` but as many as `source` has.
[[nodiscard]] std::string fault_of_region(const Path& result, const Path& source, const Box& box,
                                          double tolerance, const Oracle& oracle);

}  // namespace courbe::test
