#include <gtest/gtest.h>

#include "courbe/approximate/flatten.hpp"
#include "courbe/construct/circular.hpp"
#include "courbe/construct/clothoid.hpp"
#include "courbe/construct/cubic_fit.hpp"
#include "courbe/construct/forms.hpp"
#include "courbe/construct/through.hpp"
#include "courbe/geometry/curvature.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/geometry/power.hpp"
#include "polynomial_examples.hpp"

namespace courbe::test {
namespace {

std::optional<Point> direction_of(const Json& in, std::string_view key) {
  return in.has(key) ? std::optional(heading_vector(in[key].number())) : std::nullopt;
}

void split_curve(const Json& in, Results& out) {
  const BezierCurve<> curve = curve_of(in["curve"]);
  const double t = in["t"].number();
  const auto [left, right] = split(segment_of(in["curve"]), t);
  out = {{"left", to_bezier_curve(left)}, {"right", to_bezier_curve(right)}};
  for (std::size_t level = 1; level <= curve.degree(); ++level) {
    for (auto first = curve.control.begin(); first + level < curve.control.end(); ++first) {
      out["levels"].add(point_at(BezierCurve<>{{first, first + level + 1}}, t));
    }
  }
}

void merge(const Json& in, Results& out) {
  const Cubic first = cubic_of(in["first"]);
  Through<Cubic> merged = merge_cubics(first, cubic_of(in["second"]));
  out["junction_distance"] = nearest(merged.curve, first.p3).distance;
  if (in.has("move")) {
    const bool start = in["move"].text() == "P1";
    merged = slide_handle(merged.curve, start ? Handle::start : Handle::end, first.p3).value();
    const Cubic c = start ? merged.curve : reversed(merged.curve);
    out["handle_length"] = distance(c.p0, c.p1);
  }
  out["t"] = merged.t;
  out["curve"] = merged.curve;
}

void arcs(const Json& in, Results& out) {
  const std::vector<Point> p = in.has("points") ? in["points"].points() : std::vector<Point>{};
  const CircularArc arc = p.empty()
                              ? CircularArc{{}, in["radius"].number(), 0, in["sweep_deg"].number()}
                              : arc_through(p[0], p[1], p[2]).value();
  const ArcFrame f = frame(arc);
  const ArcMeasures m = arc_measures(arc);
  const Point apex = m.apex.value_or(Point{});
  const Point end = point_at(f, 1);
  const std::string name = in.has("method") ? in["method"].text() : "tan";
  const HandleMethod method = name == "tan"      ? HandleMethod::tangent
                              : name == "krauss" ? HandleMethod::krauss
                                                 : HandleMethod::sederberg;
  const std::vector<Cubic> cubics = arc_cubics(f, std::ceil(std::abs(arc.sweep) / 90), method);
  const Cubic& c = cubics[0];
  out = {{"centre", arc.centre},
         {"radius", arc.radius},
         {"sweep_deg", arc.sweep},
         {"chord", m.chord},
         {"sagitta", m.sagitta},
         {"arc_length", m.length},
         {"sector_area", m.sector_area},
         {"segment_area", m.segment_area},
         {"tip_area", m.tip_area},
         {"tangent_length", m.tangent_length},
         {"tangent_intersection", m.apex},
         {"arc_midpoint", point_at(f, 0.5)},
         {"alpha0_deg", heading(apex - f.start)},
         {"alpha3_deg", heading(apex - end)},
         {"apex_angle_deg", to_degrees(std::abs(turn_angle(f.start - apex, end - apex)))},
         {"centre_to_apex", distance(arc.centre, apex)},
         {"centre_to_chord", arc.radius - m.sagitta},
         {"chord_to_apex", distance(midpoint(f.start, end), apex)},
         {"curve", c},
         {"curves", cubics},
         {"handle_length", distance(c.p0, c.p1)},
         {"max_radial_error", radial_error(c, arc.centre, arc.radius)}};
  if (in.has("t")) {
    for (const double t : in["t"].numbers()) {
      out["radial_errors"].add(norm(point_at(c, t)) - arc.radius);
    }
    out["mse"] = summarise(out["radial_errors"].numbers).mean_square;
  }
  if (name == "sederberg-rational") {
    const double w = sederberg_weight(f.angle);
    const BezierCurve<double> weights{{1, w, w, 1}};
    std::vector<double> errors;
    for (const double t : {0.1, 0.3, 0.5, 0.8}) {
      const Point weighted = point_at(Cubic{c.p0, w * c.p1, w * c.p2, c.p3}, t);
      errors.push_back(norm(weighted) / point_at(weights, t) - arc.radius);
    }
    out["weights"] = weights;
    out["max_radial_error"] = summarise(errors).largest;
  }
}

void circle(const Json& in, Results& out) {
  const Point scale = in.has("scale") ? in["scale"].point() : Point{1, 1};
  const Affine map = Affine::translation(in["centre"].point()) *
                     Affine::rotation(number_or(in, "rotation_deg", 0)) *
                     Affine::scaling(scale.x, scale.y);
  for (const Cubic& c : arc_cubics(frame(CircularArc{{}, in["radius"].number(), 0, 360}), 4)) {
    out["curves"].add(transformed(c, map));
  }
  out["handle_length"] = handle_length(pi / 2, HandleMethod::tangent);
}

void mean_parameter(const Json& in, Results& out) {
  const Cubic cubic = cubic_of(in["curve"]);
  const Piecewise spiral = piecewise(Clothoid{35.5}, 45, 1e-12);
  std::vector<double> stations;
  for (const double x : in["x"].numbers()) {
    const Line upright{{x, -1}, {x, 99}};
    const double t = intersect(cubic, upright).points[0].t;
    const double y = point_at(cubic, t).y;
    stations.push_back(t);
    out["y"].add(y);
    out["clothoid_y_minus_y"].add(intersect(spiral, piecewise({upright})).points.at(0).point.y - y);
    out["radius"].add(1 / *curvature_at(cubic, t));
    out["s"].add(length(part(cubic, 0, t)));
    out["A"].add(mean_clothoid_parameter(cubic, {&t, 1}));
  }
  out["mean_A"] = mean_clothoid_parameter(cubic, stations);
}

void clothoid(const Json& in, Results& out) {
  if (in.has("curve")) {
    mean_parameter(in, out);
    return;
  }
  const Clothoid spiral{in["A"].number()};
  if (in.has("end_radius")) {
    const double s = square(spiral.parameter) / in["end_radius"].number();
    const Cubic cubic = clothoid_cubic(spiral, s).value();
    out = {{"s", s}, {"curve", cubic}, {"curve_length", length(cubic)}};
    return;
  }
  for (const double s : numbers_of(in["s"])) {
    out["point"] = out["points"].add(spiral.point(s));
    out["tangent_deg"].add(to_degrees(spiral.angle(s)));
    out["radius"].add(spiral.radius(s));
  }
  out["limit_point"] = spiral.limit();
}

void quadratic_through(const Json& in, Results& out) {
  const std::vector<Point> p = in["points"].points();
  if (in.has("t")) {
    const double t = in["t"].number();
    out = {{"t", t}, {"curve", curve_through(p, std::vector{0.0, t, 1.0})}};
    return;
  }
  const auto start = direction_of(in, "alpha0_deg");
  const auto end = direction_of(in, "alpha2_deg");
  const auto found = start ? quadratic_with_start_handle(p[0], p[1], p[2], *start)
                     : end ? quadratic_with_end_handle(p[0], p[1], p[2], *end)
                           : quadratic_with_vertex(p[0], p[1], p[2]);
  out = {{"t", found.value().t}, {"curve", found->curve}};
}

void cubic_through(const Json& in, Results& out) {
  const std::vector<Point> p = in["points"].points();
  const bool start = in.has("p2");
  const Cubic guess{p[0], start ? p[0] + *direction_of(in, "alpha0_deg") : in["p1"].point(),
                    start ? in["p2"].point() : p[2] + *direction_of(in, "alpha3_deg"), p[2]};
  const auto [c, t] = slide_handle(guess, start ? Handle::start : Handle::end, p[1]).value();
  out = {{"t", t}, {"curve", c}};
  out["handle_length"] = start ? distance(c.p0, c.p1) : distance(c.p2, c.p3);
}

void residuals(const Cubic& cubic, const std::vector<Point>& points, Results& out) {
  for (std::size_t i = 1; i + 1 < points.size(); ++i) {
    out["signed_distances"].add(signed_distance(cubic, points[i]));
    out["distances"].add(nearest(cubic, points[i]).distance);
  }
  out["curve"] = cubic;
  out["mse"] = out["mse_at_most"] = inner_error(cubic, points).mean_square;
}

void fit(const Json& in, Results& out) {
  const std::vector<Point> points = in["points"].points();
  const HandleDirections wanted{direction_of(in, "alpha0_deg"), direction_of(in, "alpha3_deg")};
  const Cubic c =
      in.has("method")
          ? fit_belharra(points, *wanted.start, *wanted.end, in["iterations"].number()).value()
          : fit_cubic(points, wanted);
  residuals(c, points, out);
  EXPECT_EQ(c.p0, points.front());
  EXPECT_EQ(c.p3, points.back());
  EXPECT_TRUE(!wanted.start || distance(unit(c.p1 - c.p0), *wanted.start) < 1e-12);
  EXPECT_TRUE(!wanted.end || distance(unit(c.p2 - c.p3), *wanted.end) < 1e-12);
}

void hermite_forms(const Json& in, Results& out) {
  if (in.has("times")) {
    out["curves"] = hermite_spline(in["points"].points(), in["times"].numbers());
    return;
  }
  const Point start = in["p0"].point();
  const Point end = in["p1"].point();
  const Cubic c = in.has("rho")
                      ? hermite_in_triangle(start, in["p2"].point(), end, in["rho"].number())
                      : hermite(start, in["v0"].point(), end, in["v1"].point());
  out = {{"curve", c},
         {"midpoint", point_at(c, 0.5)},
         {"mid_derivative", derivative_at(c, 0.5)},
         {"type", static_cast<double>(classify(c).type)}};
}

void polynomial_regression(const Json& in, Results& out) {
  const std::vector<Point> points = in["points"].points();
  const PolynomialFit found =
      fit_polynomial(points, number_or(in, "degree", points.size() - 1.0), in.has("align_chord"))
          .value();
  out = {{"coefficients", found.polynomial.coefficients},
         {"mse", found.error.mean_square},
         {"curve", found.graph}};
}

void circular_regression(const Json& in, Results& out) {
  const bool algebraic = in["method"].text() == "algebraic";
  const CircleFit found = fit_circle(in["points"].points(),
                                     algebraic ? CircleMethod::algebraic : CircleMethod::geometric)
                              .value();
  out = {{"centre", found.circle.centre},
         {"radius", found.circle.radius},
         {"min_radius", found.min_radius},
         {"max_radius", found.max_radius},
         {"mse", found.error.mean_square}};
}

}  // namespace

void add_construction_solvers(Solvers& s) {
  s.insert({{"split", split_curve},
            {"merge", merge},
            {"arc", arcs},
            {"arc-to-cubic", arcs},
            {"circle", circle},
            {"clothoid", clothoid},
            {"quadratic-through-3", quadratic_through},
            {"cubic-through-3", cubic_through},
            {"fit", fit},
            {"hermite", hermite_forms},
            {"polynomial-regression", polynomial_regression},
            {"polynomial-interpolation", polynomial_regression},
            {"circular-regression", circular_regression}});
  s["from-power-basis"] = [](const Json& in, Results& out) {
    std::vector<Point> terms;
    for (std::size_t i = 0; i < in["x"].size(); ++i) {
      terms.push_back({in["x"][i].number(), in["y"][i].number()});
    }
    out["curve"] = from_power_coefficients(terms);
  };
  s["degree-elevation"] = [](const Json& in, Results& out) {
    out["curve"] = elevated(curve_of(in["curve"]), 3);
  };
  s["b-spline"] = [](const Json& in, Results& out) {
    out["curve"] = out["bspline"] = in.has("curve") ? Flat(to_b_spline(cubic_of(in["curve"])))
                                                    : Flat(from_b_spline(in["bspline"].points()));
  };
  s["extend"] = [](const Json& in, Results& out) {
    const double t = in["t"].number();
    out["curve"] = part(cubic_of(in["curve"]), std::min(t, 0.0), std::max(t, 1.0));
  };
  s["subcurve"] = [](const Json& in, Results& out) {
    out["curve"] = part(curve_of(in["curve"]), in["t0"].number(), in["t1"].number());
  };
  s["function-to-bezier"] = [](const Json& in, Results& out) {
    const Point range = in["interval"].point();
    const BezierCurve<> graph = graph_of({in["coefficients"].numbers()}, range.x, range.y);
    out["curve"] = graph;
    out["type"] = static_cast<double>(classify(std::get<Cubic>(*to_segment(graph))).type);
  };
  s["cubic-through-4"] = [](const Json& in, Results& out) {
    const Point t = in["t"].point();
    out["curve"] = curve_through(in["points"].points(), std::vector{0.0, t.x, t.y, 1.0});
  };
  s["fit-error"] = [](const Json& in, Results& out) {
    residuals(cubic_of(in["curve"]), in["points"].points(), out);
  };
  s["flatten"] = [](const Json& in, Results& out) {
    out["points"] = in["curve"][0].point();
    for (const Segment& line :
         flatten_evenly(segment_of(in["curve"]), in["segments"].number()).segments) {
      out["points"].add(end_point(line));
    }
  };
}

}  // namespace courbe::test
