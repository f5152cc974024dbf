#include "courbe/sources/glyph.hpp"

#include <cmath>

#include "courbe/sources/limits.hpp"

namespace courbe::sources {
namespace {

/// Rounds a number, unless it is the one that was read or becomes that.
void round_if_new(double& value, double read, int decimals) {
  if (value != read) {
    const double steps = std::pow(10.0, decimals);
    const double rounded = std::round(value * steps) / steps + 0.0;
    value = std::abs(value - read) <= std::abs(value - rounded) ? read : rounded;
  }
}

}  // namespace

void shift(StoredComponent& component, const StoredComponent& from, const StoredComponent& to,
           double share) {
  for (const auto factor :
       {&Affine::a, &Affine::b, &Affine::c, &Affine::d, &Affine::e, &Affine::f}) {
    component.transform.*factor += share * (to.transform.*factor - from.transform.*factor);
  }
}

void StoredGlyph::set_read(std::vector<StoredContour> contours, std::vector<StoredComponent> parts,
                           std::vector<StoredPoint> anchor_points) {
  read_ = std::move(contours);
  read_components_ = components = std::move(parts);
  anchor_points_ = std::move(anchor_points);
  path_ = path_of(read_);
  anchor_names = anchors;
  std::ranges::sort(anchors);
}

const StoredComponent& StoredGlyph::as_read(const StoredComponent& component) const {
  return *std::ranges::lower_bound(read_components_, component.element.begin, {},
                                   [](const StoredComponent& read) { return read.element.begin; });
}

void StoredGlyph::set_base(std::size_t component, const std::string& base) {
  read_components_[component].base = components[component].base = base;
}

void StoredGlyph::set_contours(std::vector<StoredContour> contours) {
  path_ = path_of(contours);
  edited_ = std::move(contours);
}

void StoredGlyph::reverse_contours() {
  std::vector<StoredContour> turned = edited_ ? std::move(*edited_) : std::vector(read_);
  std::ranges::for_each(turned, reverse);
  set_contours(std::move(turned));
}

void StoredGlyph::map_points(const Affine& map) {
  std::vector<StoredContour> images = contours();
  for (StoredContour& contour : images) {
    for (StoredPoint& point : contour.points) {
      point.at = map(point.at);
    }
    if (map.determinant() < 0) {
      reverse(contour);
    }
  }
  set_contours(std::move(images));
  for (StoredPoint& anchor : anchor_points_) {
    anchor.at = map(anchor.at);
  }
}

void StoredGlyph::retype_short_curves() {
  if (std::ranges::any_of(contours(), [](const StoredContour& contour) {
        return std::ranges::count(contour.points, PointType::curve, &StoredPoint::type) > 0;
      })) {
    std::vector<StoredContour> retyped = contours();
    std::ranges::for_each(retyped, sources::retype_short_curves);
    set_contours(std::move(retyped));
  }
}

bool StoredGlyph::fits_a_source() const {
  const auto fits = [](const StoredPoint& point) { return fits_in_source(point.at); };
  return std::ranges::all_of(anchor_points_, fits) &&
         std::ranges::all_of(
             contours(),
             [&](const StoredContour& c) { return std::ranges::all_of(c.points, fits); }) &&
         std::ranges::all_of(components, [](const StoredComponent& component) {
           const auto& [a, b, c, d, e, f] = component.transform;
           return fits_in_source({a, b}) && fits_in_source({c, d}) && fits_in_source({e, f});
         });
}

double StoredGlyph::round_placements(int decimals) {
  constexpr int factor_decimals = 12;
  for (StoredPoint& anchor : anchor_points_) {
    round_if_new(anchor.at.x, anchor.read_at.x, decimals);
    round_if_new(anchor.at.y, anchor.read_at.y, decimals);
  }
  double most = 0;
  for (StoredComponent& component : components) {
    Affine& transform = component.transform;
    const Point before = transform({});
    for (const auto factor :
         {&Affine::a, &Affine::b, &Affine::c, &Affine::d, &Affine::e, &Affine::f}) {
      round_if_new(transform.*factor, as_read(component).transform.*factor,
                   factor == &Affine::e || factor == &Affine::f ? decimals : factor_decimals);
    }
    most = std::max(most, distance(before, transform({})));
  }
  return most;
}

double StoredGlyph::round_new_points(int decimals) {
  const double steps = std::pow(10.0, decimals);
  std::vector<StoredContour> rounded = edited_ ? std::move(*edited_) : std::vector(read_);
  double most = 0;
  for (StoredContour& contour : rounded) {
    for (StoredPoint& point : contour.points) {
      const Point before = point.at;
      for (const auto axis : {&Point::x, &Point::y}) {
        if (point.element.empty() || point.at.*axis != point.read_at.*axis) {
          point.at.*axis = std::round(point.at.*axis * steps) / steps + 0.0;
        }
      }
      most = std::max(most, squared_norm(point.at - before));
    }
  }
  set_contours(std::move(rounded));
  return std::sqrt(most);
}

}  // namespace courbe::sources
