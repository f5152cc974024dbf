#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "courbe/drawing/scene.hpp"
#include "courbe/geometry/path_index.hpp"

// The geometry of clips.
namespace courbe {

/// Works out what each clip region lets through, once.
class ClipShapes {
 public:
  /// Where a filter has changed an outline that is part of a clip path, its new path counts.
  ClipShapes(std::span<const Outline> outlines, double tolerance);

  /// Closed contours on the page. The region's `outer` does not count.
  [[nodiscard]] const Region& of(const ClipRegion& clip);

  /// Its path, with no detail far from `box`.
  [[nodiscard]] Path near(const ClipRegion& clip, const Box& box);

 private:
  [[nodiscard]] Region unite_parts(const ClipRegion& clip);

  std::vector<const Outline*> sources_;
  double tolerance_;
  std::unordered_map<const ClipRegion*, Region> regions_;
  std::unordered_map<const ClipRegion*, detail::PathIndex> indices_;
};

[[nodiscard]] Contour edge_of(const Box& box);

/// Whether it is plain from boxes that closed contours which do not cross hold all of `box`, but
/// for a rim of `slack`.
[[nodiscard]] bool plainly_holds(const Path& clip, const Box& box, double slack);

/// A box on the page round all that the path may paint at that placement.
[[nodiscard]] Box reach_of_paint(const Path& path, const Placement& placement);

/// What the shape shares with all the clips. Nothing if that is the whole of it.
[[nodiscard]] std::optional<Region> cut_to_clips(Shape shape, std::span<const Path> clips,
                                                 double tolerance);

}  // namespace courbe
