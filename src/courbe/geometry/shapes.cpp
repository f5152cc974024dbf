#include "courbe/geometry/shapes.hpp"

#include <algorithm>

namespace courbe {
namespace {

void quarter_to(Contour& contour, Point end, Point radii) {
  contour.append(Arc{contour.end_point(), end, radii, 0, false, true});
}

}  // namespace

Contour ellipse(Point centre, Point radii) {
  Contour contour(centre + Point{radii.x, 0});
  for (const Point to : {Point{0, radii.y}, {-radii.x, 0}, {0, -radii.y}, {radii.x, 0}}) {
    quarter_to(contour, centre + to, radii);
  }
  contour.close();
  return contour;
}

Contour rectangle(const Box& box, Point corner_radii) {
  Point r{std::min(corner_radii.x, box.width() / 2), std::min(corner_radii.y, box.height() / 2)};
  if (!(r.x > 0 && r.y > 0)) {
    r = {};
  }
  const Box inner{box.min + r, box.max - r};
  Contour contour({inner.min.x, box.min.y});
  const auto side_and_corner = [&](Point side_end, Point corner_end) {
    if (distance(side_end, contour.end_point()) > 4 * epsilon * norm(side_end)) {
      contour.line_to(side_end);
    }
    if (r.x > 0) {
      quarter_to(contour, corner_end, r);
    }
  };
  side_and_corner({inner.max.x, box.min.y}, {box.max.x, inner.min.y});
  side_and_corner({box.max.x, inner.max.y}, {inner.max.x, box.max.y});
  side_and_corner({inner.min.x, box.max.y}, {box.min.x, inner.max.y});
  side_and_corner({box.min.x, inner.min.y}, {inner.min.x, box.min.y});
  contour.close();
  return contour;
}

}  // namespace courbe
