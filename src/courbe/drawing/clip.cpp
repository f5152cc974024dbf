#include "courbe/drawing/clip.hpp"

#include <algorithm>
#include <numbers>

#include "courbe/geometry/winding.hpp"

namespace courbe {

ClipShapes::ClipShapes(std::span<const Outline> outlines, double tolerance)
    : tolerance_(tolerance) {
  for (const Outline& outline : outlines) {
    if (!outline.is_added) {
      sources_.push_back(&outline);
    }
  }
}

const Region& ClipShapes::of(const ClipRegion& clip) {
  if (const auto found = regions_.find(&clip); found != regions_.end()) {
    return found->second;
  }
  Region region = unite_parts(clip);
  for (Contour& contour : region.path) {
    if (!contour.closed()) {
      contour.close();
    }
  }
  return regions_.emplace(&clip, std::move(region)).first->second;
}

Path ClipShapes::near(const ClipRegion& clip, const Box& box) {
  const detail::PathIndex& index = indices_.try_emplace(&clip, of(clip).path).first->second;
  return index.near(box.inflated(box.longer_side() / 2 + 16 * tolerance_));
}

Region ClipShapes::unite_parts(const ClipRegion& clip) {
  std::vector<Shape> shapes = clip.shapes;
  for (std::size_t i = 0; i < clip.parts.size(); ++i) {
    const ClipPart& part = clip.parts[i];
    if (const Outline& source = *sources_.at(part.outline); source.changed) {
      shapes[i].path = transformed(source.path, part.to_page);
    }
    for (const ClipRegion* own = part.clip.get(); own != nullptr; own = own->outer.get()) {
      Region left = of(*own);
      if (left.failure.empty()) {
        left = combine(shapes[i], Operation::intersect, {left.path}, tolerance_);
      }
      if (!left.failure.empty()) {
        return left;
      }
      shapes[i] = {std::move(left.path)};
    }
  }
  return unite(shapes, tolerance_);
}

Contour edge_of(const Box& box) {
  Contour edge(box.min);
  edge.line_to({box.max.x, box.min.y});
  edge.line_to(box.max);
  edge.line_to({box.min.x, box.max.y});
  edge.close();
  return edge;
}

bool plainly_holds(const Path& clip, const Box& box, double slack) {
  Box core = box.inflated(-slack);
  core.add(box.centre());
  int winding = 0;
  for (const Contour& contour : clip) {
    winding += winding_number(contour, box.centre());
    if (std::ranges::any_of(contour, [&](const Segment& s) { return bounds(s).meets(core); })) {
      return false;
    }
  }
  return winding != 0;
}

Box reach_of_paint(const Path& path, const Placement& placement) {
  Box box = bounds(transformed(path, placement.to_page));
  const auto& stroke = placement.stroke;
  if (!stroke) {
    return box;
  }
  for (const Contour& contour : path) {
    box.add(placement.to_page(contour.start_point()));  // A dot has no box of its own.
  }
  const double tips = std::max(stroke->join == LineJoin::miter ? stroke->miter_limit : 1,
                               stroke->cap == LineCap::square ? std::numbers::sqrt2 : 1);
  return box.inflated(tips * stroke->width / 2 *
                      (stroke->non_scaling ? 1 : placement.to_page.max_stretch()));
}

std::optional<Region> cut_to_clips(Shape shape, std::span<const Path> clips, double tolerance) {
  std::optional<Region> left;
  for (const Path& path : clips) {
    const Box box = bounds(shape.path);
    if (box.empty() || plainly_holds(path, box, 0)) {
      continue;
    }
    if (!box.meets(bounds(path))) {
      return Region{};
    }
    const Shape clip{path};
    const double share = tolerance / static_cast<double>(clips.size());
    if (const Region hidden = combine(shape, Operation::subtract, clip, share);
        hidden.failure.empty() && hidden.path.empty()) {
      continue;
    }
    const double moved = left ? left->deviation : 0;
    left = combine(shape, Operation::intersect, clip, share);
    left->deviation += moved;
    if (!left->failure.empty()) {
      break;
    }
    shape = {left->path};
  }
  return left;
}

}  // namespace courbe
