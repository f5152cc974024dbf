#include "courbe/geometry/affine.hpp"

#include "courbe/numeric/scalar.hpp"

namespace courbe {

Affine Affine::rotation(double degrees) {
  if (degrees == 0) {
    return {};
  }
  const double reduced = std::fmod(degrees, 360);
  Point x = direction(to_radians(reduced));
  if (std::fmod(reduced, 90) == 0) {
    x = {std::round(x.x), std::round(x.y)};
  }
  return {x.x, x.y, -x.y, x.x, 0, 0};
}

// A linear map is the sum of a similarity and a mirrored similarity; their scales add.
double Affine::max_stretch() const { return (norm({a + d, b - c}) + norm({a - d, b + c})) / 2; }

double Affine::min_stretch() const {
  const double most = max_stretch();
  return most > 0 ? std::abs(determinant()) / most : 0;
}

std::optional<Affine> Affine::inverse() const {
  const double k = 1 / determinant();
  if (!std::isfinite(k)) {
    return std::nullopt;
  }
  return Affine{k * d, -k * b, -k * c, k * a, 0, 0} * translation({-e, -f});
}

Box mapped(const Box& box, const Affine& map) {
  Box image;
  if (!box.empty()) {
    for (const Point corner : {box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}}) {
      image.add(map(corner));
    }
  }
  return image;
}

}  // namespace courbe
