#pragma once

#include <span>
#include <vector>

#include "courbe/geometry/path.hpp"

// Distances by dense sampling. They share nothing with the library's bounds but `point_at`.
namespace courbe::test {

/// `steps` equal steps of t in each segment.
[[nodiscard]] std::vector<Point> sample(std::span<const Segment> run, int steps);

[[nodiscard]] double distance_to_polyline(Point p, std::span<const Point> polyline);

/// The farthest that a sample of either is from the other, contour by contour. Infinite if the
/// numbers of contours differ.
[[nodiscard]] double sampled_distance(const Path& a, const Path& b, int steps = 64);
[[nodiscard]] double sampled_distance(std::span<const Segment> a, std::span<const Segment> b,
                                      int steps = 256);

/// The Fréchet distance of the runs lies between these.
struct Bracket {
  double low, high;
};

/// From the discrete distance of about `count` evenly spaced points on each.
[[nodiscard]] Bracket sampled_frechet(std::span<const Segment> a, std::span<const Segment> b,
                                      int count);

}  // namespace courbe::test
