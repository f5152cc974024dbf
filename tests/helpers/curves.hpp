#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "courbe/geometry/path.hpp"

namespace courbe::test {

struct NamedSegment {
  std::string name;
  Segment segment;
};

/// Cusps, loops, folds, repeated points, nearly full arcs and the like, about 100 units wide.
[[nodiscard]] std::vector<NamedSegment> awkward_segments();

/// The same numbers from a seed on every platform.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  double between(double low, double high);
  /// From 0 to `count` - 1.
  int below(int count) { return static_cast<int>(between(0, count)); }
  /// In the square from -`reach` to `reach`.
  Point point(double reach);
  /// Of any kind, with its points within `reach` of `start`.
  Segment segment(Point start, double reach);

 private:
  std::uint64_t state_;
};

}  // namespace courbe::test
