#include "courbe/construct/curve_end.hpp"

#include <algorithm>

#include "courbe/geometry/curvature.hpp"
#include "courbe/rational/homogeneous.hpp"
#include "courbe/support/error.hpp"

namespace courbe {
namespace {

/// A parabola that starts as the curve does. At a full standstill, it is a line along the tangent.
BezierCurve<> osculating(const CurveEnd& end) {
  if (end.velocity == Point{} && end.acceleration == Point{}) {
    return {{end.point, end.point, end.point, end.point + end.tangent}};
  }
  return from_power_coefficients(std::vector{end.point, end.velocity, end.acceleration / 2});
}

}  // namespace

CurveEnd end_at(const Segment& segment, double t) {
  CurveEnd end{point_at(segment, t), derivative_at(segment, t), second_derivative_at(segment, t)};
  end.tangent = t == 0   ? start_tangent(segment)
                : t == 1 ? end_tangent(segment)
                         : unit(end.velocity);
  end.curvature = curvature_at(segment, t);
  return end;
}

CurveEnd start_of(const RationalCurve& curve) {
  const auto jet = jet_at(curve, 0);
  if (!jet) {
    throw Error("a curve's end is at infinity");
  }
  CurveEnd end{jet->point, jet->velocity, jet->acceleration, {}, curvature_at(curve, 0)};
  for (std::size_t i = 1; i <= curve.degree() && end.tangent == Point{}; ++i) {
    end.tangent = unit(curve.control[i].moment(end.point) / curve.control[0].weight);
  }
  return end;
}

CurveEnd end_of(const RationalCurve& curve) { return reversed(start_of(reversed(curve))); }

CurveEnd reversed(const CurveEnd& end) {
  return {end.point, -end.velocity, end.acceleration, -end.tangent,
          end.curvature ? std::optional(0 - *end.curvature) : std::nullopt};
}

Continuity continuity(const CurveEnd& before, const CurveEnd& after) {
  Continuity found = continuity(reversed(osculating(reversed(before))), osculating(after), 1e-9);
  found.g2 = found.g2 || (found.g1 && before.curvature == 0.0 && after.curvature == 0.0);
  return found;
}

bool is_g2(const Segment& before, const Segment& after, double slack) {
  const Point tangent = end_tangent(before);
  if (tangent == Point{} || distance(tangent, start_tangent(after)) > slack / 100) {
    return false;
  }
  const auto first = curvature_at(before, 1);
  const auto second = curvature_at(after, 0);
  const double chord = std::max(distance(start_point(before), end_point(before)),
                                distance(start_point(after), end_point(after)));
  return first && second &&
         std::abs(*first - *second) <=
             slack * std::max({std::abs(*first), std::abs(*second), chord > 0 ? 0.01 / chord : 0});
}

std::vector<Segment> without_specks(Run run) {
  Box box;
  for (const Segment& segment : run) {
    box.add(bounds(segment));
  }
  const double speck = 1e-9 * box.longer_side() + 64 * epsilon * norm(box.centre());
  std::vector<Segment> kept;
  for (const Segment& segment : run) {
    if (bounds(segment).longer_side() > speck) {
      const Point start = kept.empty() ? start_point(run.front()) : end_point(kept.back());
      kept.push_back(with_ends(segment, start, end_point(segment)));
    }
  }
  if (!kept.empty()) {
    kept.back() = with_ends(kept.back(), start_point(kept.back()), end_point(run.back()));
  }
  return kept;
}

}  // namespace courbe
