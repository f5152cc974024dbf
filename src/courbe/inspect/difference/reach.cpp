#include "courbe/inspect/difference/reach.hpp"

#include <algorithm>
#include <cmath>

namespace courbe::detail {

Reach reach_of(std::span<const Contour> contours) {
  Box box;
  Box turned;
  for (const Contour& contour : contours) {
    box.add(bounds(contour));
    turned.add(bounds(transformed(contour, Affine::rotation(45))));
  }
  Reach reach{box.min.x,    box.min.y,    box.max.x,    box.max.y,
              turned.min.x, turned.min.y, turned.max.x, turned.max.y};
  std::ranges::replace_if(
      reach, [](double x) { return !std::isfinite(x); }, 0);
  return reach;
}

double gap_between(const Reach& a, const Reach& b) {
  double most = 0;
  for (std::size_t k = 0; k < a.size(); ++k) {
    most = std::max(most, std::abs(a[k] - b[k]));
  }
  return most;
}

BoxTree<8> tree_of(std::span<const Reach> reaches) {
  std::vector<BoxTree<8>::Extent> extents;
  extents.reserve(reaches.size());
  for (const Reach& reach : reaches) {
    extents.push_back({reach, reach});
  }
  return BoxTree<8>(extents);
}

}  // namespace courbe::detail
