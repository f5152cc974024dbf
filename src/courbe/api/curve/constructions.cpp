#include <cstdint>

#include "courbe/api/curve/rational.hpp"
#include "courbe/approximate/conversion.hpp"
#include "courbe/construct/circular.hpp"
#include "courbe/construct/clothoid.hpp"
#include "courbe/construct/forms.hpp"
#include "courbe/construct/through.hpp"
#include "courbe/geometry/deviation.hpp"
#include "courbe/geometry/plane.hpp"
#include "courbe/geometry/power.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/require.hpp"

namespace courbe::api {
namespace {

constexpr Range positive{1e-50};

/// Above degree 3, `d` holds cubics within `--tolerance`.
void add_beziers(const std::vector<BezierCurve<>>& curves, const Call& call, Answer& answer) {
  Json::Array controls;
  Conversion drawn;
  for (const BezierCurve<>& curve : curves) {
    const Piecewise pieces =
        piecewise(curve, call.tolerance(bounds(polyline(curve.control)).longer_side()));
    drawn.append({pieces.segments, pieces.deviation});
    controls.emplace_back(curve.control);
  }
  answer.add_curve(std::move(controls), drawn.segments);
  if (curves[0].degree() > 3) {
    answer.add("deviation", drawn.deviation);
  }
}

/// The parts between each of these parameters and the next.
Answer parts(const Curve& curve, const std::vector<double>& stops, const Call& call) {
  const auto* bezier = std::get_if<BezierCurve<>>(&curve.form);
  const auto* rational = std::get_if<RationalCurve>(&curve.form);
  std::vector<BezierCurve<>> curves;
  std::vector<RationalCurve> rationals;
  Conversion drawn;
  for (std::size_t i = 0; i + 1 < stops.size(); ++i) {
    if (bezier != nullptr) {
      curves.push_back(part(*bezier, stops[i], stops[i + 1]));
    } else if (rational != nullptr) {
      rationals.push_back(part(*rational, stops[i], stops[i + 1]));
    } else {
      drawn.append({part(curve.pieces, stops[i], stops[i + 1])});
    }
  }
  Answer answer;
  if (rational != nullptr) {
    add_rationals(rationals, call, answer);
    return answer;
  }
  if (bezier == nullptr) {
    answer.add_curve(drawn.segments);
    return answer;
  }
  add_beziers(curves, call, answer);
  if (curves.size() == 2) {
    answer.add("left", curves[0].control);
    answer.add("right", curves[1].control);
  }
  return answer;
}

Answer split_curve(const Call& call) {
  const Curve curve = call.curve(0);
  const double end = curve.pieces.knots.back();
  std::vector<double> stops = call.has("at") ? call.numbers("at") : std::vector{end / 2};
  require(std::ranges::all_of(stops, [=](double t) { return t >= 0 && t <= end; }),
          "--at must lie on the curve; extend goes beyond it");
  stops.insert(stops.end(), {0, end});
  std::ranges::sort(stops);
  return parts(curve, stops, call);
}

Answer extend(const Call& call) {
  const Curve curve = call.curve(0);
  const double end = curve.pieces.knots.back();
  require(call.has("from") || call.has("to") || call.has("at"),
          "extend needs --from, --to or --at");
  const double at = call.number("at").value_or(0);
  const double from = call.number("from").value_or(std::min(at, 0.0));
  const double to = call.number("to").value_or(std::max(at, end));
  for (const double beyond : {from, to}) {
    const auto [index, t] = curve.pieces.locate(beyond);
    const auto* arc = std::get_if<Arc>(&curve.pieces.segments[index]);
    const double span = end == 1 ? std::abs(to - from) : std::max(t, 1 - t);
    require(arc == nullptr || span * frame(*arc).angle < 2 * pi,
            "an arc must stay below a full turn");
  }
  return parts(curve, {from, to}, call);
}

Cubic cubic_of(const Curve& curve) {
  require(curve.bezier().degree() <= 3, "this needs a curve of degree 3 at most");
  return std::get<Cubic>(*to_segment(elevated(curve.bezier(), 3)));
}

Answer merge(const Call& call) {
  const Cubic first = cubic_of(call.curve(0));
  const Cubic second = cubic_of(call.curve(1));
  require(continuity(*to_bezier_curve(first), *to_bezier_curve(second), 1e-6).g0,
          "the second curve must start where the first ends");
  Through<Cubic> merged = merge_cubics(first, second);
  if (const std::size_t method = call.choice("method", {"naive", "slide-start", "slide-end"})) {
    merged =
        required(slide_handle(merged.curve, method == 1 ? Handle::start : Handle::end, first.p3),
                 "no length of that handle takes the curve through the junction");
  }
  Answer answer;
  answer.add_curve({merged.curve});
  answer.add("t", merged.t);
  answer.add("junction_distance", nearest(merged.curve, first.p3).distance);
  answer.add("deviation",
             deviation(std::vector<Segment>{first, second}, run_of(merged.curve)).bound);
  return answer;
}

Answer elevate(const Call& call) {
  const BezierCurve<> curve = call.curve(0).bezier();
  const auto own = static_cast<int>(curve.degree());
  const int degree = call.count("degree", {1.0 * own, max_control_points - 1}).value_or(own + 1);
  const BezierCurve<> higher = elevated(curve, static_cast<std::size_t>(degree));
  Answer answer;
  add_beziers({higher}, call, answer);
  return answer;
}

template <class Kind>
Answer passing(const std::optional<Through<Kind>>& through) {
  const Through<Kind> result =
      required(through, "no such curve passes these points in their order");
  Answer answer;
  answer.add_curve({result.curve});
  answer.add("t", result.t);
  return answer;
}

Answer through_with_handles(const std::vector<Point>& p, const Call& call) {
  require(p.size() == 3 && !call.has("at"), "that goes with three points, and without --at");
  const auto start = call.number("start-angle");
  const auto end = call.number("end-angle");
  const auto first = call.point("start-control");
  const auto last = call.point("end-control");
  const std::size_t given = call.options.size() - call.options.count("tolerance");
  if (given == 2 && first && end) {
    return passing(
        slide_handle({p[0], *first, p[2] + heading_vector(*end), p[2]}, Handle::end, p[1]));
  }
  if (given == 2 && last && start) {
    return passing(
        slide_handle({p[0], p[0] + heading_vector(*start), *last, p[2]}, Handle::start, p[1]));
  }
  require(given == 1 && !first && !last,
          "give one angle, or one control point and the other end's angle, or --method vertex");
  return passing(start ? quadratic_with_start_handle(p[0], p[1], p[2], heading_vector(*start))
                 : end ? quadratic_with_end_handle(p[0], p[1], p[2], heading_vector(*end))
                       : quadratic_with_vertex(p[0], p[1], p[2]));
}

Answer through(const Call& call) {
  const std::vector<Point> points = call.points();
  require(points.size() >= 2 && points.size() <= max_control_points,
          "through takes 2 to 101 points");
  const std::size_t method = call.choice("method", {"polynomial", "vertex", "spline"});
  if (method == 1 || call.has("start-angle") || call.has("end-angle") ||
      call.has("start-control") || call.has("end-control")) {
    return through_with_handles(points, call);
  }
  std::vector<double> times = call.numbers("at");
  if (!call.has("at")) {
    times = chord_parameters(points);
  } else if (times.size() + 2 == points.size()) {
    times.insert(times.begin(), 0);
    times.push_back(1);
  }
  require(times.size() == points.size(), "--at needs a parameter for each inner point, or for all");
  require(std::ranges::adjacent_find(times, std::greater_equal()) == times.end(),
          "the parameters must rise, and neighbouring points differ");
  Answer answer;
  if (method == 2) {
    const std::vector<Cubic> spans = hermite_spline(points, times);
    answer.add_curve({spans.begin(), spans.end()});
  } else {
    add_beziers({required(curve_through(points, times),
                          "too many points for one curve; try "
                          "--method spline")},
                call, answer);
  }
  const std::vector inner(times.begin() + 1, times.end() - 1);
  answer.add("t", inner.size() == 1 ? Json(inner[0]) : Json(inner));
  return answer;
}

CircularArc arc_of(const Call& call) {
  const std::vector<Point> p = call.points();
  if (p.empty()) {
    const CircularArc arc{
        call.point("centre").value_or(Point{}),
        required(call.number("radius", positive), "give three points, or --radius"),
        call.number("start-angle").value_or(0), call.number("sweep", {-360, 360}).value_or(360)};
    require(arc.sweep != 0, "--sweep must not be 0");
    return arc;
  }
  require(p.size() == 3 && call.options.size() == call.options.count("method"),
          "give either three points, or --radius with --centre, --start-angle and --sweep");
  return required(arc_through(p[0], p[1], p[2]), "the points are in line, so no arc passes them");
}

Answer arc(const Call& call) {
  const CircularArc circular = arc_of(call);
  const ArcMeasures m = arc_measures(circular);
  const auto method =
      static_cast<HandleMethod>(call.choice("method", {"tan", "krauss", "sederberg"}));
  const int count = std::max(1, static_cast<int>(std::ceil(std::abs(circular.sweep) / 90 - 1e-9)));
  std::vector<Cubic> cubics = arc_cubics(frame(circular), count, method);
  if (const std::vector<Point> p = call.points(); !p.empty()) {
    cubics.front().p0 = p.front();
    cubics.back().p3 = p.back();
  }
  Answer answer{{{"centre", circular.centre},
                 {"radius", circular.radius},
                 {"start_deg", circular.start},
                 {"sweep_deg", circular.sweep},
                 {"arc_length", m.length},
                 {"chord", m.chord},
                 {"sagitta", m.sagitta},
                 {"sector_area", m.sector_area},
                 {"segment_area", m.segment_area},
                 {"tip_area", m.tip_area},
                 {"tangent_intersection", m.apex},
                 {"tangent_length", m.tangent_length},
                 {"handle_length", distance(cubics[0].p0, cubics[0].p1)},
                 {"max_radial_error", radial_error(cubics[0], circular.centre, circular.radius)}}};
  answer.add_curve({cubics.begin(), cubics.end()},
                   std::abs(circular.sweep) == 360 ? Closure::closed : Closure::open);
  return answer;
}

Answer clothoid(const Call& call) {
  const auto a = call.number("parameter", positive);
  const auto given = call.number("length", positive);
  const auto radius = call.number("radius", positive);
  require(a.has_value() + given.has_value() + radius.has_value() == 2,
          "give two of --parameter, --length and --radius");
  const Clothoid spiral{a ? *a : std::sqrt(*given * *radius)};
  const double s = given ? *given : square(*a) / *radius;
  require(spiral.angle(s) <= 200 * pi, "the clothoid would wind more than 100 times");
  const ClothoidPlace place{call.point("start").value_or(Point{}),
                            call.number("start-angle").value_or(0),
                            call.choice("turn", {"positive", "negative"}) == 1,
                            call.choice("role", {"entering", "leaving"}) == 1};
  Answer answer{{{"A", spiral.parameter},
                 {"s", s},
                 {"point", spiral.point(s)},
                 {"tangent_deg", to_degrees(spiral.angle(s))},
                 {"radius", spiral.radius(s)},
                 {"limit_point", spiral.limit()}}};
  const auto single = call.has("tolerance") ? std::nullopt : clothoid_cubic(spiral, s);
  const Piecewise close = piecewise(spiral, s, call.tolerance(s));
  const std::vector<Segment> segments = single ? std::vector<Segment>{*single} : close.segments;
  answer.add_curve(placed(spiral, s, {segments, Closure::open}, place).segments());
  answer.add("deviation",
             close.deviation + (single ? deviation(close.segments, segments).bound : 0));
  return answer;
}

enum class CurveForm : std::uint8_t { bezier, power, hermite, b_spline };

std::vector<BezierCurve<>> read_form(const Call& call, CurveForm form) {
  if (form == CurveForm::bezier) {
    return {call.curve(0).bezier()};
  }
  const std::vector<Point> p = call.points();
  if (form == CurveForm::power) {
    return {from_power_coefficients(p)};
  }
  if (form == CurveForm::hermite) {
    require(p.size() == 4, "the Hermite form is [p0, p1, v0, v1]");
    return {*to_bezier_curve(hermite(p[0], p[2], p[1], p[3]))};
  }
  require(p.size() >= 4, "a cubic B-spline needs four control points or more");
  std::vector<BezierCurve<>> spans;
  for (const Cubic& span : from_b_spline(p)) {
    spans.push_back(*to_bezier_curve(span));
  }
  return spans;
}

Answer convert(const Call& call) {
  const std::vector<std::string> names{"bezier", "power", "hermite", "b-spline"};
  const auto curves = read_form(call, static_cast<CurveForm>(call.choice("from", names)));
  const auto target = static_cast<CurveForm>(call.choice("to", names));
  const bool is_single = curves.size() == 1;
  const bool is_cubic = is_single && curves[0].degree() <= 3;
  require(target == CurveForm::bezier || (target == CurveForm::power ? is_single : is_cubic),
          "that form holds only one curve, and but for power only up to degree 3");
  const auto wants = [&](CurveForm form) { return !call.has("to") || target == form; };
  Answer answer;
  add_beziers(curves, call, answer);
  if (is_single && wants(CurveForm::power)) {
    answer.add("x", power_coefficients(coordinate(curves[0], &Point::x)));
    answer.add("y", power_coefficients(coordinate(curves[0], &Point::y)));
  }
  const Cubic c = is_cubic ? cubic_of({curves[0], {}}) : Cubic{};
  if (is_cubic && wants(CurveForm::hermite)) {
    answer.add("p0", c.p0);
    answer.add("p1", c.p3);
    answer.add("v0", derivative_at(c, 0));
    answer.add("v1", derivative_at(c, 1));
  }
  if (is_cubic && wants(CurveForm::b_spline)) {
    const std::array control = to_b_spline(c);
    answer.add("bspline", std::vector(control.begin(), control.end()));
  }
  return answer;
}

}  // namespace

std::vector<Verb> construction_verbs() {
  return {
      {"split", "CURVE", 1, 1, {"at", "tolerance"}, split_curve},
      {"extend", "CURVE", 1, 1, {"from", "to", "at", "tolerance"}, extend},
      {"merge", "CURVE CURVE", 2, 2, {"method"}, merge},
      {"elevate", "CURVE", 1, 1, {"degree", "tolerance"}, elevate},
      {"through",
       "X,Y...",
       1,
       max_control_points,
       {"at", "start-angle", "end-angle", "start-control", "end-control", "method", "tolerance"},
       through},
      {"arc", "[X,Y X,Y X,Y]", 0, 3, {"centre", "radius", "start-angle", "sweep", "method"}, arc},
      {"clothoid",
       "",
       0,
       0,
       {"parameter", "length", "radius", "start", "start-angle", "turn", "role", "tolerance"},
       clothoid},
      {"convert", "CURVE", 1, 1, {"from", "to", "tolerance"}, convert},
  };
}

}  // namespace courbe::api
