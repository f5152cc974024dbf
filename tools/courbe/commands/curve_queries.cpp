#include "courbe/construct/forms.hpp"
#include "courbe/geometry/area.hpp"
#include "courbe/geometry/curvature.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/geometry/plane.hpp"
#include "courbe/geometry/unsigned_area.hpp"
#include "courbe/support/error.hpp"
#include "curve.hpp"

namespace courbe::cli {
namespace {

Json::Array to_json(const CurveIntersections& found) {
  if (!found.complete) {
    throw Error("the curves all but coincide, so their intersections cannot be listed");
  }
  Json::Array list;
  for (const Intersection& met : found.points) {
    list.emplace_back(
        Json::Object{{"t", met.t}, {"u", met.u}, {"point", met.point}, {"tangent", met.tangent}});
  }
  return list;
}

/// Up to degree 3, the type and its parameters concern the curve over all real t.
void add_classification(const BezierCurve<>& curve, Answer& answer) {
  const Cubic cubic = std::get<Cubic>(*to_segment(elevated(curve, 3)));
  const Classification found = classify(cubic);
  Json::Array points;
  for (const double t : found.inflections) {
    points.emplace_back(point_at(cubic, t));
  }
  answer.add("type", static_cast<int>(found.type));
  answer.add("inflection_t", std::vector(found.inflections.begin(), found.inflections.end()));
  answer.add("inflection_points", points);
  answer.add("cusp_t", found.cusp);
  if (found.cusp) {
    answer.add("cusp_point", point_at(cubic, *found.cusp));
  }
  if (const auto twice = found.double_point) {
    answer.add("double_point_t", Point{twice->first, twice->second});
    answer.add("double_point", point_at(cubic, twice->first));
  }
}

void add_features(const Curve& curve, Answer& answer) {
  const auto* bezier = std::get_if<BezierCurve<>>(&curve.form);
  if (bezier != nullptr && bezier->degree() <= 3) {
    add_classification(*bezier, answer);
    return;
  }
  std::vector<double> bends = bezier != nullptr ? inflections(*bezier) : std::vector<double>{};
  std::vector<double> stops = bezier != nullptr ? cusps(*bezier) : std::vector<double>{};
  for (std::size_t i = 0; bezier == nullptr && i < curve.pieces.segments.size(); ++i) {
    const BezierCurve<> one =
        to_bezier_curve(curve.pieces.segments[i]).value_or(BezierCurve<>{{Point{}}});
    for (const double t : inflections(one)) {
      bends.push_back(curve.pieces.parameter(i, t));
    }
    for (const double t : cusps(one)) {
      stops.push_back(curve.pieces.parameter(i, t));
    }
  }
  answer.add("type", {});
  answer.add("inflection_t", bends);
  answer.add("cusp_t", stops.empty() ? Json() : Json(stops.front()));
}

void add_conic(const Curve& curve, Answer& answer) {
  const Segment segment = curve.segment().value_or(Line{});
  const auto* quadratic = std::get_if<Quadratic>(&segment);
  if (const auto p = quadratic != nullptr ? parabola_of(*quadratic) : std::nullopt) {
    answer.add("conic", Json::Object{{"type", "parabola"},
                                     {"vertex", p->vertex},
                                     {"vertex_t", p->vertex_t},
                                     {"axis", p->axis},
                                     {"focus", p->focus},
                                     {"focal_length", p->focal_length},
                                     {"eccentricity", 1}});
  }
}

/// The curve about a parameter, as a segment with the same first two derivatives there.
std::pair<Segment, double> local_segment(const Curve& curve, double t) {
  const auto* bezier = std::get_if<BezierCurve<>>(&curve.form);
  if (bezier == nullptr || bezier->degree() <= 3) {
    const auto [index, local] = curve.pieces.locate(t);
    return {curve.pieces.segments[index], local};
  }
  const std::vector terms{point_at(*bezier, t), derivative_at(*bezier, t),
                          second_derivative_at(*bezier, t) / 2};
  return {*to_segment(from_power_coefficients(terms)), 0};
}

void add_local(const Curve& curve, double at, Answer& answer) {
  const auto [segment, t] = local_segment(curve, at);
  const Point velocity = derivative_at(segment, t);
  const bool stops = !curve.segment() && velocity == Point{};
  const double bend = stops ? infinity : curvature_at(segment, t).value_or(infinity);
  const bool is_regular = std::isfinite(bend);
  answer.add("t", at);
  answer.add("point", point_at(segment, t));
  answer.add("first", velocity);
  answer.add("second", second_derivative_at(segment, t));
  answer.add("normal",
             is_regular && velocity != Point{} ? Json(perpendicular(unit(velocity))) : Json());
  answer.add("curvature", bend);
  answer.add("radius", is_regular ? 1 / bend : infinity);
  answer.add("centre", centre_of_curvature(segment, t));
}

Answer describe(const Call& call) {
  const Curve curve = call.curve(0);
  const Contour contour = curve.pieces.contour();
  const auto* bezier = std::get_if<BezierCurve<>>(&curve.form);
  Answer answer;
  answer.add("degree", bezier != nullptr ? Json(bezier->degree()) : Json());
  answer.add("length", length(contour));
  answer.add("signed_area", signed_area(contour));
  answer.add("unsigned_area", unsigned_area({contour}));
  answer.add("min", bounds(contour).min);
  answer.add("max", bounds(contour).max);
  add_features(curve, answer);

  answer.add("self_intersections", to_json(self_intersections(curve.pieces)));
  add_conic(curve, answer);
  if (call.has("at") && call.has("at-length")) {
    throw Error("give either --at or --at-length, not both");
  }
  if (const auto along = call.number("at-length", {0, (1 + 1e-9) * length(contour)})) {
    add_local(curve, parameter_at_length(curve.pieces, *along), answer);
  } else if (const auto t = call.number("at")) {
    add_local(curve, *t, answer);
  }
  return answer;
}

Answer find_nearest(const Call& call) {
  const std::vector<Point> targets = call.points(1);
  if (targets.size() != 1) {
    throw Error("nearest takes one point");
  }
  const Nearest found = nearest(call.curve(0).pieces, targets[0]);
  return {{{"distance", found.distance}, {"t", found.t}, {"point", found.point}}};
}

Answer find_intersections(const Call& call) {
  const CurveIntersections found = intersect(call.curve(0).pieces, call.curve(1).pieces);
  Json::Array stretches;
  for (const Overlap& o : found.overlaps) {
    stretches.emplace_back(Json::Object{{"t", Point{o.t0, o.t1}}, {"u", Point{o.u0, o.u1}}});
  }
  return {{{"intersections", to_json(found)},
           {"overlap", !found.overlaps.empty()},
           {"overlaps", stretches}}};
}

Answer test_continuity(const Call& call) {
  const Continuity c = continuity(call.curve(0).bezier(), call.curve(1).bezier(), 1e-9);
  return {{{"G0", c.g0}, {"G1", c.g1}, {"G2", c.g2}, {"C1", c.c1}, {"C2", c.c2}}};
}

}  // namespace

std::vector<Verb> query_verbs() {
  return {{"describe", "CURVE", 1, 1, {"at", "at-length"}, describe},
          {"nearest", "CURVE X,Y", 2, 2, {}, find_nearest},
          {"intersect", "CURVE CURVE", 2, 2, {}, find_intersections},
          {"continuity", "CURVE CURVE", 2, 2, {}, test_continuity}};
}

}  // namespace courbe::cli
