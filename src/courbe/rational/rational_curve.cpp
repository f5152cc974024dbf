#include "courbe/rational/rational_curve.hpp"

#include <algorithm>

#include "courbe/geometry/curvature.hpp"
#include "courbe/numeric/polynomial.hpp"
#include "courbe/rational/conic.hpp"
#include "courbe/rational/homogeneous.hpp"

namespace courbe {
namespace {

/// The box of the control points, without the vectors.
Box control_box(const RationalCurve& curve) {
  Box box;
  for (const MassPoint& control : curve.control) {
    if (!control.is_vector()) {
      box.add(control.point);
    }
  }
  return box;
}

bool is_straight(const RationalCurve& curve) {
  const Homogeneous lifted(curve);
  Point longest;
  for (const Point3 control : lifted.curve.control) {
    longest = norm(moment_of(control)) > norm(longest) ? moment_of(control) : longest;
  }
  return longest != Point{} && std::ranges::all_of(lifted.curve.control, [&](Point3 control) {
           const double noise =
               norm(moment_of(control)) + std::abs(control.z) * norm(lifted.origin);
           return std::abs(cross(unit(longest), moment_of(control))) <= 16 * epsilon * noise;
         });
}

/// The roots inside (0, 1) of det(H, H', H''), which has the curvature's zeros, for the
/// homogeneous curve H.
std::vector<Root> turning_roots(const RationalCurve& curve) {
  if (curve.degree() < 3 || is_straight(curve)) {
    return {};
  }
  const std::vector<Point3> c = power_coefficients(Homogeneous(curve).curve);
  Polynomial turning{std::vector<double>(3 * curve.degree() - 5)};
  for (std::size_t k = 2; k < c.size(); ++k) {
    for (std::size_t j = 1; j < k; ++j) {
      for (std::size_t i = 0; i < j; ++i) {
        const double volume = c[i].z * cross(moment_of(c[j]), moment_of(c[k])) +
                              c[j].z * cross(moment_of(c[k]), moment_of(c[i])) +
                              c[k].z * cross(moment_of(c[i]), moment_of(c[j]));
        turning.coefficients[i + j + k - 3] +=
            static_cast<double>((j - i) * (k - i) * (k - j)) * volume;
      }
    }
  }
  std::vector<Root> roots = real_roots(turning);
  std::erase_if(roots, [](Root root) { return std::abs(root.value - 0.5) > 0.5 - 1e-6; });
  return roots;
}

bool stands_still(const RationalCurve& curve, double t) {
  const auto jet = jet_at(curve, t);
  return jet && norm(jet->velocity) <= 1e-6 * norm(jet->acceleration);
}

}  // namespace

Homogeneous::Homogeneous(const RationalCurve& rational) {
  const auto first = std::ranges::find_if_not(rational.control, &MassPoint::is_vector);
  origin = first == rational.control.end() ? Point{} : first->point;
  for (const MassPoint& control : rational.control) {
    const Point moment = control.moment(origin);
    curve.control.push_back({moment.x, moment.y, control.weight});
  }
}

MassPoint value_at(const RationalCurve& curve, double t) {
  if (t == 0 || t == 1) {
    return t == 0 ? curve.control.front() : curve.control.back();
  }
  const Homogeneous lifted(curve);
  return lifted.projected(point_at(lifted.curve, t));
}

std::optional<Jet> jet_at(const RationalCurve& curve, double t) {
  if (t > 0.5) {  // measuring from the nearer end keeps a short last handle accurate
    const auto back = jet_at(reversed(curve), 1 - t);
    return back ? std::optional(Jet{back->point, -back->velocity, back->acceleration}) : back;
  }
  const Homogeneous lifted(curve);
  const Point3 value = point_at(lifted.curve, t);
  BezierCurve<double> sizes;
  for (const MassPoint& control : curve.control) {
    sizes.control.push_back(std::abs(control.weight));
  }
  if (std::abs(value.z) <= 4 * epsilon * std::abs(point_at(sizes, t))) {
    return std::nullopt;
  }
  Jet jet =
      projected_jet(value, derivative_at(lifted.curve, t), second_derivative_at(lifted.curve, t));
  jet.point += lifted.origin;
  return jet;
}

std::optional<double> curvature_at(const RationalCurve& curve, double t) {
  const auto jet = jet_at(curve, t);
  if (!jet) {
    return std::nullopt;
  }
  if (is_straight(curve)) {
    return 0;
  }
  const double noise = 64 * epsilon * (norm(jet->point) + control_box(curve).longer_side());
  const double speed = norm(jet->velocity);
  if (speed <= noise) {
    return std::nullopt;
  }
  const bool is_flat = std::abs(cross(jet->velocity, jet->acceleration)) <=
                       noise * (speed + norm(jet->acceleration));
  return is_flat ? 0 : curvature(jet->velocity, jet->acceleration);
}

std::vector<double> poles(const RationalCurve& curve) {
  BezierCurve<double> weights;
  for (const MassPoint& control : curve.control) {
    weights.control.push_back(control.weight);
  }
  const bool starts_far = curve.control.front().is_vector();
  const bool ends_far = curve.control.back().is_vector();
  std::vector<double> found(starts_far ? 1 : 0, 0.0);
  if (std::ranges::min(weights.control) < 0 && std::ranges::max(weights.control) > 0) {
    constexpr double at_an_end = 1e-9;
    for (const Root& root : real_roots({power_coefficients(weights)})) {
      if (root.value > (starts_far ? at_an_end : 0) &&
          root.value < 1 - (ends_far ? at_an_end : 0)) {
        found.push_back(root.value);
      }
    }
  }
  if (ends_far) {
    found.push_back(1);
  }
  return found;
}

std::vector<double> inflections(const RationalCurve& curve) {
  std::vector<double> found;
  for (const Root& root : turning_roots(curve)) {
    if (root.multiplicity % 2 == 1 && !stands_still(curve, root.value)) {
      found.push_back(root.value);
    }
  }
  return found;
}

std::vector<double> cusps(const RationalCurve& curve) {
  std::vector<double> found;
  for (const Root& root : turning_roots(curve)) {
    if (stands_still(curve, root.value) && (found.empty() || root.value > found.back() + 1e-5)) {
      found.push_back(root.value);
    }
  }
  return found;
}

RationalCurve operator*(double factor, RationalCurve curve) {
  for (MassPoint& control : curve.control) {
    control = factor * control;
  }
  return curve;
}

RationalCurve reparametrised(const RationalCurve& curve, const Homography& change) {
  const Homogeneous lifted(curve);
  RationalCurve result;
  for (std::size_t i = 0; i <= curve.degree(); ++i) {
    // The polar form, at b / d taken i times and at a / c for the rest.
    std::vector<Point3> c = lifted.curve.control;
    for (std::size_t level = 1; level < c.size(); ++level) {
      const double t = level <= i ? change.b : change.a;
      const double whole = level <= i ? change.d : change.c;
      for (std::size_t k = 0; k + level < c.size(); ++k) {
        c[k] = (whole - t) * c[k] + t * c[k + 1];
      }
    }
    result.control.push_back(lifted.projected(c.front()));
  }
  return result;
}

RationalCurve part(const RationalCurve& curve, double s, double t) {
  RationalCurve piece = reparametrised(curve, {s, t, 1, 1});
  piece.control.front() = value_at(curve, s);
  piece.control.back() = value_at(curve, t);
  return piece;
}

RationalCurve complement(const RationalCurve& curve) {
  RationalCurve rest = curve;
  for (std::size_t i = 1; i < rest.control.size(); i += 2) {
    rest.control[i] = -1 * rest.control[i];
  }
  return rest;
}

RationalCurve reversed(const RationalCurve& curve) {
  return {{curve.control.rbegin(), curve.control.rend()}};
}

std::optional<RationalCurve> standard_form(const RationalCurve& curve) {
  const double first = curve.control.front().weight;
  const double last = curve.control.back().weight;
  if (first == 0 || !(last / first > 0)) {
    return std::nullopt;
  }
  RationalCurve standard = curve;
  for (std::size_t i = 1; i < curve.degree(); ++i) {
    const double share = static_cast<double>(i) / static_cast<double>(curve.degree());
    standard.control[i] = std::pow(first / last, share) / first * curve.control[i];
  }
  standard.control.front().weight = standard.control.back().weight = 1;
  return standard;
}

RationalCurve to_rational(const Segment& segment) {
  if (const auto* arc = std::get_if<Arc>(&segment)) {
    const ArcFrame f = frame(*arc);
    const Point half = f.angle == pi ? Point{0, 1} : direction(f.angle / 2);
    return {{{arc->p0}, MassPoint::from_moment(half.y * f.v, half.x, arc->p0), {arc->p1}}};
  }
  return to_rational(*to_bezier_curve(segment));
}

RationalCurve to_rational(const BezierCurve<>& curve) {
  RationalCurve rational;
  for (const Point point : curve.control) {
    rational.control.push_back({point});
  }
  return rational;
}

std::optional<BezierCurve<>> to_bezier_curve(const RationalCurve& curve) {
  BezierCurve<> plain;
  for (const MassPoint& control : curve.control) {
    if (control.is_vector() || control.weight != curve.control[0].weight) {
      return std::nullopt;
    }
    plain.control.push_back(control.point);
  }
  return plain;
}

std::optional<Arc> to_arc(const RationalCurve& curve) {
  const ConicType type = curve.degree() == 2 ? conic_of(curve).type : ConicType::degenerate;
  if (type != ConicType::circle && type != ConicType::ellipse) {
    return std::nullopt;
  }
  const std::vector<MassPoint> c = standard_form(curve).value().control;
  const double cosine = c[1].weight;
  const double sine = std::sqrt((1 - cosine) * (1 + cosine));
  const Point v = c[1].moment(c[0].point) / sine;
  const Point u = (cosine * v - (c[2].point - c[0].point) / (2 * sine)) / sine;
  Arc arc = to_arc(ArcFrame{c[0].point, u, v, 2 * std::atan2(sine, cosine)});
  arc.p1 = c[2].point;
  if (arc.radii.x - arc.radii.y <= 1e-13 * arc.radii.x && type == ConicType::circle) {
    arc.radii.y = arc.radii.x;
    arc.rotation = 0;
  }
  return arc;
}

}  // namespace courbe
