#pragma once

#include <optional>
#include <vector>

#include "courbe/geometry/deviation.hpp"
#include "courbe/geometry/nearest.hpp"
#include "courbe/inspect/difference/box_tree.hpp"

// Proven bounds on the distance between contours that were made apart from each other. Each takes
// more trouble where the answer is close to `tolerance`. Contours must have a segment.
namespace courbe::detail {

/// Fréchet's distance, in the better direction and, if both end at their starts, from the best
/// starts found.
[[nodiscard]] Deviation contour_deviation(const Contour& a, const Contour& b, double tolerance);

/// Many segments, arranged for finding the nearest.
class SegmentSet {
 public:
  explicit SegmentSet(std::vector<Segment> segments);

  struct Foot {
    const Segment* segment = nullptr;
    Nearest at;
  };
  /// Nothing if the set is empty, or the distance is not finite.
  [[nodiscard]] std::optional<Foot> foot(Point target) const;

  /// How far the contour gets from the set: Hausdorff's distance, one way.
  [[nodiscard]] Deviation farthest(const Contour& contour, double tolerance) const;

 private:
  std::vector<Segment> segments_;
  BoxTree<2> tree_;
};

}  // namespace courbe::detail
