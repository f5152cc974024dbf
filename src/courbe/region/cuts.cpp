#include "courbe/region/cuts.hpp"

#include <algorithm>
#include <numeric>

#include "courbe/geometry/area.hpp"
#include "courbe/geometry/nearest.hpp"
#include "courbe/geometry/path_index.hpp"

namespace courbe {
namespace {

/// Whether the samples of `contour` are all within `reach` of `other`.
bool lies_along(const Contour& contour, const Contour& other, double reach) {
  std::vector<Box> boxes;
  for (const Segment& segment : other) {
    boxes.push_back(bounds(segment).inflated(reach));
  }
  const detail::BoxIndex index(boxes);
  for (const Segment& segment : contour) {
    for (const double t : {0.0, 0.2, 0.5, 0.8, 1.0}) {
      const Point p = point_at(segment, t);
      if (index.each_meeting(
              {p, p}, [&](std::uint32_t i) { return nearest(other[i], p).distance > reach; })) {
        return false;
      }
    }
  }
  return true;
}

/// A bare move has its point for a box.
std::vector<Box> contour_boxes(const Path& path) {
  std::vector<Box> boxes;
  for (const Contour& contour : path) {
    boxes.emplace_back(bounds(contour)).add(contour.start_point());
  }
  return boxes;
}

}  // namespace

std::vector<std::optional<std::size_t>> find_repeats(const Path& path, double reach) {
  constexpr std::size_t most_compared = 64;  // for each contour, of those that have its box
  const std::vector<Box> boxes = contour_boxes(path);
  std::vector<Box> corners;
  corners.reserve(boxes.size());
  for (const Box& box : boxes) {
    corners.push_back({box.min, box.min});
  }
  const detail::BoxIndex index(corners);
  std::vector<std::optional<std::size_t>> firsts(path.size());
  // Each contour that is no repeat claims its later copies, so many copies take no more time each.
  for (std::size_t i = 0; i < path.size(); ++i) {
    if (firsts[i] || path[i].empty()) {
      continue;
    }
    std::size_t misses = 0;
    index.each_meeting(corners[i].inflated(reach), [&](std::uint32_t k) {
      if (k > i && !firsts[k] && !path[k].empty() &&
          distance(boxes[k].max, boxes[i].max) <= 2 * reach) {
        if (lies_along(path[k], path[i], reach) && lies_along(path[i], path[k], reach)) {
          firsts[k] = i;
        } else {
          ++misses;
        }
      }
      return misses < most_compared;
    });
  }
  return firsts;
}

bool is_straight(const Contour& contour) {
  Point along;
  for (const Segment& segment : contour) {
    for (const double t : {0.3, 0.6, 1.0}) {
      const Point step = point_at(segment, t) - contour.start_point();
      if (std::abs(cross(along, step)) >
          1e-12 * std::max(squared_norm(along), squared_norm(step))) {
        return false;
      }
      along = squared_norm(step) > squared_norm(along) ? step : along;
    }
  }
  return true;
}

std::vector<std::size_t> nesting_depths(const Path& path) {
  const detail::PathIndex index(path);
  std::vector<double> areas;
  std::vector<Box> rooms;
  for (std::size_t i = 0; i < path.size(); ++i) {
    const Point start = path[i].start_point();
    areas.push_back(start == path[i].end_point() ? std::abs(signed_area(path[i])) : 0);
    const Box& box = index.box(i);
    rooms.push_back(areas[i] > 0 ? box.inflated(1e-9 * box.longer_side()) : Box{start, start});
  }
  const detail::BoxIndex holders(rooms);
  std::vector<std::size_t> depths(path.size());
  std::vector<std::size_t> largest_first(path.size());
  std::iota(largest_first.begin(), largest_first.end(), 0);
  std::ranges::stable_sort(largest_first, std::greater{}, [&](std::size_t i) { return areas[i]; });
  for (const std::size_t i : largest_first) {
    const Contour& inner = path[i];
    if (inner.empty()) {
      continue;
    }
    const Box& box = index.box(i);
    holders.each_meeting({box.centre(), box.centre()}, [&](std::uint32_t k) {
      if (depths[k] >= depths[i] && areas[k] > (1 + 1e-9) * areas[i] &&
          rooms[k].contains(box.min) && rooms[k].contains(box.max)) {
        // Two of three points decide, as one may lie where the contours touch.
        int inside = 0;
        for (const std::size_t third : {0U, 1U, 2U}) {
          const Point p =
              point_at(inner[third * inner.size() / 3], 0.2 + 0.27 * static_cast<double>(third));
          inside += index.winding(k, p).number != 0 ? 1 : 0;
        }
        depths[i] = inside >= 2 ? depths[k] + 1 : depths[i];
      }
      return true;
    });
  }
  return depths;
}

}  // namespace courbe
