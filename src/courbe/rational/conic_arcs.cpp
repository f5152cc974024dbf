#include "courbe/rational/conic_arcs.hpp"

#include <algorithm>

namespace courbe {
namespace {

constexpr double slack = 1e-9;

bool equally_long(Point a, Point b) { return std::abs(norm(a) - norm(b)) <= slack * norm(a); }

double mean_of(EndWeights weights) {
  return std::copysign(std::sqrt(weights.start * weights.end), weights.start);
}

/// The same arc with a weight of 1 at each end that is a point. Requires none that is negative.
RationalCurve with_unit_ends(RationalCurve curve) {
  for (const std::size_t end : {0U, 2U}) {
    if (MassPoint& control = curve.control[end]; !control.is_vector()) {
      curve.control[1] = 1 / std::sqrt(control.weight) * curve.control[1];
      control.weight = 1;
    }
  }
  return curve;
}

}  // namespace

std::optional<TangentCircle> circle_from_tangents(Point start, Point apex, Point end,
                                                  EndWeights weights) {
  const auto centre =
      meeting_point({start, perpendicular(apex - start)}, {end, perpendicular(apex - end)});
  if (!centre || !equally_long(apex - start, apex - end)) {
    return std::nullopt;
  }
  const double cosine = distance(start, end) / (2 * distance(start, apex));
  return TangentCircle{{*centre, distance(*centre, start)}, mean_of(weights) * cosine};
}

std::optional<RationalCurve> circle_arc(Point centre, Point start, Point end, bool large) {
  if (start == end || !equally_long(start - centre, end - centre)) {
    return std::nullopt;
  }
  const double radius = distance(centre, start);
  const auto small = conic_arc(ellipse(centre, {1, 0}, radius, radius), start, {end});
  return small && large ? complement(*small) : small;
}

RationalCurve half_circle(Point start, Point end, EndWeights weights) {
  return {{{start, weights.start},
           {mean_of(weights) / 2 * perpendicular(end - start), 0},
           {end, weights.end}}};
}

std::optional<double> half_circle_weight(Point start, Point end, Point vector) {
  if (start == end || vector == Point{} || std::abs(dot(unit(end - start), unit(vector))) > slack) {
    return std::nullopt;
  }
  return 2 * norm(vector) / distance(start, end);
}

std::optional<RationalCurve> conic_arc(const Conic& conic, Point start, MassPoint end) {
  const bool is_hyperbola = conic.type == ConicType::hyperbola;
  if (!conic.centre || (end.is_vector() && !is_hyperbola)) {
    return std::nullopt;
  }
  // In its own bilinear form, the conic is the unit circle.
  const Point p = start - *conic.centre;
  const Point q = end.is_vector() ? end.point : end.point - *conic.centre;
  const double product =
      dot(p, conic.axis) * dot(q, conic.axis) / square(conic.a) +
      (is_hyperbola ? -1 : 1) * cross(conic.axis, p) * cross(conic.axis, q) / square(conic.b);
  const double sum = end.is_vector() ? product : 1 + product;
  if (!(sum > (end.is_vector() ? 0 : 16 * epsilon))) {
    return std::nullopt;
  }
  const Point apex = *conic.centre + (end.is_vector() ? q : p + q) / sum;
  return RationalCurve{
      {{start}, {apex, std::sqrt(sum / 2)}, end.is_vector() ? end : MassPoint{end.point}}};
}

std::optional<std::vector<RationalCurve>> subdivided(const RationalCurve& curve, int levels) {
  const double middle = value_at(curve, 0.5).weight;
  if (middle == 0 || std::ranges::any_of(poles(curve), [](double t) { return t > 0 && t < 1; })) {
    return std::nullopt;
  }
  std::vector arcs{with_unit_ends(std::copysign(1.0, middle) * curve)};
  for (int level = 0; level < levels; ++level) {
    std::vector<RationalCurve> halves;
    for (const RationalCurve& arc : arcs) {
      halves.push_back(with_unit_ends(part(arc, 0, 0.5)));
      halves.push_back(with_unit_ends(part(arc, 0.5, 1)));
    }
    arcs = std::move(halves);
  }
  return arcs;
}

Halving halving(double weight) {
  const double end = 1 / (1 + weight);
  const double apex = weight / (1 + weight);
  const std::array middle{end / 2, apex, end / 2};
  return {{{{1, 0, 0}, {end, apex, 0}, middle}},
          {{middle, {0, apex, end}, {0, 0, 1}}},
          std::sqrt((1 + weight) / 2)};
}

}  // namespace courbe
