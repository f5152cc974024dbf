#include "courbe/construct/clothoid.hpp"

#include "courbe/geometry/curvature.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/numeric/fresnel.hpp"

namespace courbe {

Point Clothoid::point(double s) const {
  const Fresnel value = fresnel(s / parameter);
  return parameter * Point{value.cosine, value.sine};
}

Point Clothoid::limit() const { return parameter * std::sqrt(pi) / 2 * Point{1, 1}; }

std::optional<Cubic> clothoid_cubic(const Clothoid& clothoid, double s) {
  const double angle = clothoid.angle(s);
  if (!(angle > 0 && angle < pi / 2)) {
    return std::nullopt;
  }
  const Point end = clothoid.point(s);
  return Cubic{{}, {end.x / 3, 0}, {end.x - end.y / std::tan(angle), 0}, end};
}

Piecewise piecewise(const Clothoid& clothoid, double s, double tolerance) {
  // With k the curvature, the fourth derivative has the parts k³ and 3 k k', at right angles.
  const double bend = 1 / clothoid.radius(s);
  const double fourth = bend * std::hypot(square(bend), 3 / square(clothoid.parameter));
  const auto motion = [&](double at) {
    return Motion{clothoid.point(at), direction(clothoid.angle(at))};
  };
  return hermite_pieces(motion, 0, s, fourth, tolerance);
}

Contour placed(const Clothoid& clothoid, double s, const Contour& stand_in,
               const ClothoidPlace& place) {
  const Affine map = Affine::translation(place.start) * Affine::rotation(place.heading) *
                     Affine::scaling(1, place.negative ? -1 : 1);
  if (!place.leaving) {
    return transformed(stand_in, map);
  }
  return transformed(reversed(stand_in), map * Affine::scaling(-1, 1) *
                                             Affine::rotation(-to_degrees(clothoid.angle(s))) *
                                             Affine::translation(-stand_in.end_point()));
}

std::optional<double> mean_clothoid_parameter(const Segment& curve,
                                              std::span<const double> stations) {
  double sum = 0;
  for (const double t : stations) {
    sum += std::sqrt(length(part(curve, 0, t)) / std::abs(curvature_at(curve, t).value_or(0)));
  }
  const double mean = sum / static_cast<double>(stations.size());
  return std::isfinite(mean) ? std::optional(mean) : std::nullopt;
}

}  // namespace courbe
