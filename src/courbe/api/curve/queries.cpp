#include "courbe/api/curve/rational.hpp"
#include "courbe/construct/forms.hpp"
#include "courbe/geometry/area.hpp"
#include "courbe/geometry/curvature.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/geometry/plane.hpp"
#include "courbe/geometry/unsigned_area.hpp"
#include "courbe/support/error.hpp"

namespace courbe::api {
namespace {

Json::Array listed(const CurveIntersections& found) {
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
  const auto* rational = std::get_if<RationalCurve>(&curve.form);
  if (rational != nullptr) {
    bends = inflections(*rational);
    stops = cusps(*rational);
  }
  for (std::size_t i = 0;
       std::holds_alternative<Contour>(curve.form) && i < curve.pieces.segments.size(); ++i) {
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

/// At a pole, only the mass point is defined.
void add_rational_local(const RationalCurve& curve, double t, Answer& answer) {
  const auto jet = jet_at(curve, t);
  const auto bend = curvature_at(curve, t);
  const auto of_jet = [&](Point Jet::*member) { return jet ? Json(*jet.*member) : Json(); };
  const Point normal = bend ? perpendicular(unit(jet->velocity)) : Point{};
  const Json centre = bend.value_or(0) != 0 ? Json(jet->point + normal / *bend) : Json();
  answer.values.insert(answer.values.end(), {{"t", t},
                                             {"mass_point", to_json(value_at(curve, t))},
                                             {"point", of_jet(&Jet::point)},
                                             {"first", of_jet(&Jet::velocity)},
                                             {"second", of_jet(&Jet::acceleration)},
                                             {"normal", normal != Point{} ? Json(normal) : Json()},
                                             {"curvature", bend},
                                             {"radius", 1 / bend.value_or(0)},
                                             {"centre", centre},
                                             {"velocity", of_jet(&Jet::velocity)},
                                             {"acceleration", of_jet(&Jet::acceleration)},
                                             {"osculating_centre", centre}});
}

void add_local(const Curve& curve, double at, Answer& answer) {
  if (curve.has_weights) {
    add_rational_local(*rational_of(curve), at, answer);
    return;
  }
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

/// A curve that runs to infinity has no measures.
Answer describe_unbounded(const Curve& curve, const Call& call) {
  const auto& rational = std::get<RationalCurve>(curve.form);
  Answer answer{{{"degree", rational.degree()}, {"poles", poles(rational)}}};
  for (const char* key :
       {"length", "signed_area", "unsigned_area", "min", "max", "self_intersections"}) {
    answer.add(key, {});
  }
  add_features(curve, answer);
  add_conic(curve, answer);
  if (call.has("at-length")) {
    throw Error("--at-length: the curve has a pole, so it has no length");
  }
  if (const auto t = call.number("at")) {
    add_local(curve, *t, answer);
  }
  return answer;
}

Answer describe(const Call& call) {
  const Curve curve = parse_curve(call.operands[0]);
  if (curve.pieces.segments.empty()) {
    return describe_unbounded(curve, call);
  }
  const Contour contour = curve.pieces.contour();
  const auto* bezier = std::get_if<BezierCurve<>>(&curve.form);
  Answer answer;
  const bool has_degree = bezier != nullptr || curve.has_weights;
  answer.add("degree", has_degree ? Json(rational_of(curve)->degree()) : Json());
  if (curve.has_weights) {
    answer.add("poles", Json::Array{});
  }
  answer.add("length", length(contour));
  answer.add("signed_area", signed_area(contour));
  answer.add("unsigned_area", unsigned_area({contour}));
  answer.add("min", bounds(contour).min);
  answer.add("max", bounds(contour).max);
  add_features(curve, answer);

  answer.add("self_intersections", listed(self_intersections(curve.pieces)));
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
  return {{{"intersections", listed(found)},
           {"overlap", !found.overlaps.empty()},
           {"overlaps", stretches}}};
}

Answer test_continuity(const Call& call) {
  const Curve first = parse_form(call.operands[0]);
  const Curve second = parse_form(call.operands[1]);
  const CurveEnd before = end_of(first);
  const CurveEnd after = start_of(second);
  const Continuity c = continuity(before, after);
  Answer answer{describe_joint(c, before, after)};
  answer.values.insert(answer.values.begin(),
                       {{"G0", c.g0}, {"G1", c.g1}, {"G2", c.g2}, {"C1", c.c1}, {"C2", c.c2}});
  return answer;
}

}  // namespace

std::vector<Verb> query_verbs() {
  return {{"describe", "CURVE", 1, 1, {"at", "at-length"}, describe},
          {"nearest", "CURVE X,Y", 2, 2, {}, find_nearest},
          {"intersect", "CURVE CURVE", 2, 2, {}, find_intersections},
          {"continuity", "CURVE CURVE", 2, 2, {}, test_continuity}};
}

}  // namespace courbe::api
