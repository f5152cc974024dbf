#include "courbe/geometry/area.hpp"

#include "courbe/geometry/chord_area.hpp"

namespace courbe {

double signed_area(const Segment& segment) {
  return std::visit([](const auto& s) { return chord_area(s); }, segment);
}

double signed_area(const Contour& contour) {
  const Point origin = contour.start_point();
  double sum = 0;
  contour.visit([&](const auto& s) {
    sum += chord_area(s) + cross(s.p0 - origin, reversed(s).p0 - origin) / 2;
  });
  return sum;
}

double signed_area(const Path& path) {
  double sum = 0;
  for (const Contour& contour : path) {
    sum += signed_area(contour);
  }
  return sum;
}

}  // namespace courbe
