#include "courbe/region/rings.hpp"

#include <algorithm>

namespace courbe::regions {

bool Membership::holds(Windings windings) const {
  const auto fills = [](Rule rule, int winding) {
    return rule == Rule::positive  ? winding > 0
           : rule == Rule::nonzero ? winding != 0
                                   : winding % 2 != 0;
  };
  const bool a = fills(first, windings.first);
  const bool b = fills(second, windings.second);
  switch (operation) {
    case Operation::unite: return a || b;
    case Operation::subtract: return a && !b;
    case Operation::intersect: return a && b;
    default: return a != b;
  }
}

Rings rings_of(const Shape& shape) {
  if (!is_finite(shape.path)) {
    throw Failure{"it has numbers that are not finite"};
  }
  Rings rings;
  for (Contour contour : shape.path) {
    if (!contour.closed()) {
      contour.close();
    }
    Ring ring;
    ring.curves.reserve(contour.size());
    for (const Segment& segment : contour) {
      if (start_tangent(segment) != Point{}) {
        ring.curves.push_back({segment, Curve::Origin::whole});
      }
    }
    if (!ring.curves.empty()) {
      rings.push_back(std::move(ring));
    }
  }
  return rings;
}

Path path_of(const Rings& rings) {
  Path path;
  path.reserve(rings.size());
  for (const Ring& ring : rings) {
    Contour& contour = path.emplace_back(start_point(ring.curves.front().segment));
    for (const Curve& curve : ring.curves) {
      contour.append(curve.segment);
    }
    contour.close();
  }
  return path;
}

Region region_of(const Rings& rings) {
  Region region{path_of(rings)};
  for (const Ring& ring : rings) {
    for (const Curve& curve : ring.curves) {
      region.deviation = std::max(region.deviation, curve.moved);
    }
  }
  return region;
}

void reverse(Ring& ring) {
  std::ranges::reverse(ring.curves);
  for (Curve& curve : ring.curves) {
    curve.segment = reversed(curve.segment);
  }
}

}  // namespace courbe::regions
