#include "polynomial_examples.hpp"

#include <gtest/gtest.h>

#include "courbe/construct/forms.hpp"
#include "courbe/construct/piecewise.hpp"
#include "courbe/construct/through.hpp"
#include "courbe/geometry/area.hpp"
#include "courbe/geometry/curvature.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/geometry/plane.hpp"
#include "courbe/geometry/unsigned_area.hpp"
#include "courbe/numeric/least_squares.hpp"

namespace courbe::test {
namespace {

template <class Value>
void evaluate(const BezierCurve<Value>& curve, const Json& in, Results& out) {
  for (const double t : numbers_of(in["t"])) {
    out["point"] = out["points"].add(point_at(curve, t));
    out["first"] = out["derivatives"].add(derivative_at(curve, t));
    out["left"] = part(curve, 0, t);
    out["right"] = part(curve, t, 1);
  }
  out["reversed"] = reversed(curve);
  out["length"] = length(curve);
}

void evaluation(const Json& in, Results& out) {
  if (in["curve"][0].size() == 3) {
    BezierCurve<Point3> curve;
    for (const Json& p : in["curve"].items()) {
      curve.control.push_back({p[0].number(), p[1].number(), p[2].number()});
    }
    evaluate(curve, in, out);
    return;
  }
  const BezierCurve<> curve = curve_of(in["curve"]);
  evaluate(curve, in, out);
  if (const std::vector<double> t = numbers_of(in["t"]); t.size() >= 6) {
    for (const std::size_t i : {std::size_t{0}, t.size() - 3}) {
      const Circle circle = *circle_through(point_at(curve, t[i]), point_at(curve, t[i + 1]),
                                            point_at(curve, t[i + 2]));
      out[i == 0 ? "circle_first_three" : "circle_last_three"]
          .add(circle.centre)
          .add(circle.radius);
    }
  }
}

void derivatives(const Json& in, Results& out) {
  const Point domain = in.has("domain") ? in["domain"].point() : Point{0, 1};
  const double t = (number_or(in, "t", 0) - domain.x) / (domain.y - domain.x);
  BezierCurve<> curve = curve_of(in["curve"]);
  for (const char* key : {"point", "first", "second", "third"}) {
    out[key] = in.has("t") ? Flat(point_at(curve, t)) : Flat(curve);
    curve = hodograph(curve, domain.y - domain.x);
  }
}

void power_basis(const BezierCurve<>& curve, Results& out) {
  out["x"] = power_coefficients(coordinate(curve, &Point::x));
  out["y"] = power_coefficients(coordinate(curve, &Point::y));
}

void classification(const Json& in, Results& out) {
  const Cubic cubic = cubic_of(in["curve"]);
  const Classification c = classify(cubic);
  out = {{"A", c.a}, {"B", c.b}, {"C", c.c}, {"discriminant", c.b * c.b - 4 * c.a * c.c}};
  out["type"] = static_cast<double>(c.type);
  out["inflection_t"] = c.inflections;
  for (const double t : c.inflections) {
    out["inflection_points"].add(point_at(cubic, t));
  }
  out["cusp_t"] = c.cusp;
  out["cusp_point"] = point_at(cubic, c.cusp.value_or(0));
  if (c.double_point) {
    out["double_point_t"] = Point{c.double_point->first, c.double_point->second};
    out["double_point"] = point_at(cubic, c.double_point->first);
  }
  const BezierCurve<> curve = curve_of(in["curve"]);
  EXPECT_EQ(inflections(curve).size(), inflections(cubic).size());
  out["features_inside"] = static_cast<double>(inflections(cubic).size() + cusps(curve).size() +
                                               self_intersection(cubic).has_value());
}

void areas(const Json& in, Results& out) {
  const Segment curve = segment_of(in["curve"]);
  const BezierCurve<> bezier = curve_of(in["curve"]);
  out["signed_area"] = signed_area(curve);
  out["area_clockwise_positive"] = -signed_area(curve);
  out["unsigned_area"] = unsigned_area({Contour({&curve, 1}, Closure::open)});
  for (const auto& met : intersect(curve, Line{start_point(curve), end_point(curve)}).points) {
    if (met.t > 0 && met.t < 1) {
      out["chord_crossing_t"] = met.t;
      out["chord_crossing_points"] = met.point;
      out["lobe_signed_areas"] =
          Point{signed_area(part(curve, 0, met.t)), signed_area(part(curve, met.t, 1))};
    }
  }
  for (const double t : inflections(curve)) {
    const Point pieces{-signed_area(part(curve, 0, t)), -signed_area(part(curve, t, 1))};
    out["split_t"] = t;
    out["split_point"] = point_at(curve, t);
    out["pieces"] = std::vector{part(bezier, 0, t), part(bezier, t, 1)};
    out["piece_areas_clockwise_positive"] = pieces;
    out["sum_of_pieces"] = pieces.x + pieces.y;
    out["missing_triangle_clockwise_positive"] = -signed_area(curve) - pieces.x - pieces.y;
  }
  if (const auto loop = self_intersection(curve)) {
    out["loop_t"] = Point{loop->t, loop->u};
    out["loop_signed_area"] = signed_area(part(curve, loop->t, loop->u));
  }
  const Polynomial density =
      Polynomial{power_coefficients(coordinate(bezier, &Point::y))} *
      derivative(Polynomial{power_coefficients(coordinate(bezier, &Point::x))});
  out["integrand"] = density.coefficients;
  out["antiderivative"] = antiderivative(density).coefficients;
  out["integral_y_dx"] = area_under(bezier, number_or(in, "t0", 0), number_or(in, "t1", 1));
}

void lengths(const Json& in, Results& out) {
  const double from = in["t0"].number();
  const double to = in["t1"].number();
  const auto cycloid = [](double t) {
    return Motion{{t - std::sin(t), 1 - std::cos(t)}, {1 - std::cos(t), std::sin(t)}};
  };
  out["length"] = in.has("curve") ? length(part(segment_of(in["curve"]), from, to))
                                  : length(hermite_pieces(cycloid, from, to, 1, 1e-12).contour());
}

void curve_and_line(const Json& in, Results& out) {
  const Axis line{in["line"]["point"].point(), in["line"]["direction"].point()};
  for (const double t : line_crossings(curve_of(in["curve"]), line)) {
    out["t"].add(t);
    out["points"].add(point_at(curve_of(in["curve"]), t));
  }
  const Line drawn{line.point - 99 * line.direction, line.point + 99 * line.direction};
  for (const Intersection& met : intersect(segment_of(in["curve"]), drawn).points) {
    out["t_in_unit_interval"].add(met.t);
  }
}

void parabola(const Json& in, Results& out) {
  const auto curve = std::get<Quadratic>(segment_of(in["curve"]));
  const Parabola p = parabola_of(curve).value();
  const Point meeting = *meeting_point({p.vertex, p.axis}, {curve.p2, end_tangent(curve)});
  const Point start = curve.p0 - p.vertex;
  out = {{"vertex_t", p.vertex_t},
         {"vertex", p.vertex},
         {"focus", p.focus},
         {"focal_length", p.focal_length},
         {"axis_direction", p.axis},
         {"axis_angle_deg", std::fmod(heading(p.axis), 180)},
         {"end_tangent_meets_axis", meeting},
         {"midpoint_with_end", midpoint(meeting, curve.p2)},
         {"start_in_vertex_frame", Point{cross(p.axis, start), -dot(p.axis, start)}},
         {"a_in_vertex_frame", -1 / (4 * p.focal_length)}};
}

void curvatures(const Json& in, Results& out) {
  const Segment curve = segment_of(in["curve"]);
  const double t = in["t"].number();
  const Point velocity = derivative_at(curve, t);
  out = {{"curvature", curvature_at(curve, t)},
         {"radius", 1 / *curvature_at(curve, t)},
         {"centre", centre_of_curvature(curve, t)},
         {"normal", perpendicular(unit(velocity))},
         {"speed_cubed", std::pow(norm(velocity), 3)},
         {"cross", cross(velocity, second_derivative_at(curve, t))}};
}

void two_lines(const Json& in, Results& out) {
  const auto axis = [](const Json& line) {
    return Axis{line["point"].point(), line.has("direction")
                                           ? line["direction"].point()
                                           : heading_vector(line["angle_deg"].number())};
  };
  const auto met = meeting_point(axis(in["first"]), axis(in["second"]));
  out["point"] = met;
  for (const char* key : {"first", "second"}) {
    out["distances"].add(distance(met.value_or(Point{}), axis(in[key]).point));
  }
}

void two_circles(const Json& in, Results& out) {
  const Circle a{in["first"]["centre"].point(), in["first"]["radius"].number()};
  const Circle b{in["second"]["centre"].point(), in["second"]["radius"].number()};
  const Few<Point, 2> met = meeting_points(a, b);
  out["points"] = met;
  out["centre_distance"] = distance(a.centre, b.centre);
  out["triangle_angles_deg"] =
      Point{to_degrees(turn_angle(b.centre - a.centre, met[0] - a.centre)),
            to_degrees(turn_angle(met[0] - b.centre, a.centre - b.centre))};
  for (const Point point : met) {
    out["directions_deg"].add(std::remainder(heading(point - a.centre), 360));
  }
}

void angles(const Json& in, Results& out) {
  if (in.has("vectors")) {
    for (const Point vector : in["vectors"].points()) {
      out["signed_deg"].add(polyline_turns(std::vector<Point>{{-1, 0}, {}, vector}));
      out["positive_deg"].add(heading(vector));
    }
    return;
  }
  const Point step = in["to"].point() - in["from"].point();
  out = {{"distance", norm(step)},
         {"slope", step.y / step.x},
         {"unoriented_deg", std::remainder(heading(step), 180)},
         {"oriented_deg", heading(step)}};
}

void turns(const Json& in, Results& out) {
  std::vector<Point> points = in["points"].points();
  out["turn_deg"] = polyline_turns(points);
  out["inflection_indices"] = polyline_inflections(points);
  std::ranges::reverse(points);
  for (const std::size_t index : polyline_inflections(points)) {
    out["inflection_indices_reversed"].add(static_cast<double>(points.size() - 1 - index));
  }
}

void joint(const Json& in, Results& out) {
  const auto span = [&](std::size_t i) {
    return in.has("domains") ? in["domains"][i].point().y - in["domains"][i].point().x : 1;
  };
  const Continuity c =
      continuity(curve_of(in["first"]), curve_of(in["second"]), 1e-9, span(0), span(1));
  out = {{"G0", 1.0 * c.g0}, {"G1", 1.0 * c.g1}, {"C1", 1.0 * c.c1}, {"C2", 1.0 * c.c2}};
  EXPECT_TRUE(c.g2 || !c.c2);
}

void bases(const Json& in, Results& out) {
  for (const double degree : numbers_of(in[in.has("degree") ? "degree" : "degrees"])) {
    for (std::size_t i = 0; i <= degree; ++i) {
      out["coefficients"].add(power_coefficients(bernstein(degree, i)));
      out["values"].add(point_at(bernstein(degree, i), number_or(in, "t", 0)));
    }
  }
}

void add_small_solvers(Solvers& s) {
  s["to-power-basis"] = [](const Json& in, Results& out) {
    power_basis(curve_of(in["curve"]), out);
  };
  s["straighten"] = [](const Json& in, Results& out) {
    const Affine map = straightening(cubic_of(in["curve"]));
    const BezierCurve<> image = *to_bezier_curve(transformed(cubic_of(in["curve"]), map));
    power_basis(image, out);
    out["curve"] = image;
    out["rotation_deg"] = heading(map.linear({1, 0}));
    const std::vector<Point> terms = power_coefficients(curve_of(in["curve"]));
    for (const int power : {3, 2, 1, 0}) {
      out["coefficient_angles_deg"].add(std::fmod(heading(terms[power]), 180));
    }
  };
  s["polar-handles"] = [](const Json& in, Results& out) {
    const Cubic c = cubic_of(in["curve"]);
    out = {{"alpha0_deg", heading(c.p1 - c.p0)},
           {"length0", distance(c.p0, c.p1)},
           {"alpha3_deg", heading(c.p2 - c.p3)},
           {"length3", distance(c.p2, c.p3)}};
  };
  s["curve-curve"] = [](const Json& in, Results& out) {
    for (const auto& met : intersect(segment_of(in["curve"]), segment_of(in["other"])).points) {
      out["intersections"].add(met.point).add(met.t).add(1.0 * met.tangent).add(met.u);
    }
  };
  s["t-estimate"] = [](const Json& in, Results& out) {
    const std::vector<Point> points = in["points"].points();
    for (const Point point : points) {
      out["t_mean"].add(estimate_parameter(points.front(), point, points.back()));
    }
  };
  s["nearest-point"] = [](const Json& in, Results& out) {
    const Nearest found = nearest(segment_of(in["curve"]), in["point"].point());
    out = {{"t", found.t}, {"point", found.point}, {"distance", found.distance}};
  };
  s["cubic-equation"] = [](const Json& in, Results& out) {
    for (const Root& root : real_roots({in["coefficients"].numbers()})) {
      out["roots"].add(root.value);
      out["multiplicities"].add(1.0 * root.multiplicity);
    }
  };
  s["root-choice"] = [](const Json& in, Results& out) {
    std::vector<Root> roots;
    for (const double value : in["roots"].numbers()) {
      roots.push_back({value});
    }
    out["t"] = unit_root_near(roots, in["estimate"].number());
  };
  s["change-of-basis"] = [](const Json& in, Results& out) {
    const Point centre = in["centre"].point();
    const Affine map = Affine::translation(in["translation"].point() + centre) *
                       Affine::rotation(in["rotation_deg"].number()) * Affine::translation(-centre);
    for (const Point point : in["points"].points()) {
      out["points"].add((in.has("inverse") ? *map.inverse() : map)(point));
    }
  };
  s["polygon-area"] = [](const Json& in, Results& out) {
    out["unsigned_area"] = unsigned_area({polyline(in["points"].points())});
  };
  s["matrix"] = [](const Json& in, Results& out) {
    LeastSquares system(3);
    for (std::size_t i = 0; i < 3; ++i) {
      system.add(in["matrix"][i].numbers(), in["rhs"][i].number());
    }
    out["solution"] = system.solve();
  };
  s["bounding-box"] = [](const Json& in, Results& out) {
    Box loose;
    for (const Point point : in["curve"].points()) {
      loose.add(point);
    }
    const Box tight = bounds(segment_of(in["curve"]));
    out["control_box"].add(loose.max).add(loose.min);
    out["tight_box"].add(tight.max).add(tight.min);
    out["convex_hull"] = convex_hull(in["curve"].points());
  };
}

TEST(Reference, PolynomialExamples) {
  Solvers solvers{{"evaluation", evaluation},
                  {"derivative", derivatives},
                  {"classification", classification},
                  {"area", areas},
                  {"length", lengths},
                  {"curve-line", curve_and_line},
                  {"parabola", parabola},
                  {"curvature", curvatures},
                  {"line-line", two_lines},
                  {"circle-circle", two_circles},
                  {"oriented-angle", angles},
                  {"polyline-inflection", turns},
                  {"continuity", joint},
                  {"bernstein", bases}};
  add_small_solvers(solvers);
  add_construction_solvers(solvers);
  check_examples("reference/polynomial.json", solvers,
                 {// Helpers that nothing in the library needs.
                  "util-means", "matrix.determinant", "matrix.inverse",
                  // The halves of `estimate_parameter`, whose mean another example checks.
                  "estimate-norms", "estimate-start",
                  // Steps of methods that the library does not use.
                  "cubic-equation.p", "cubic-equation.q", "cubic-equation.discriminant",
                  "nearest-point.quintic", "length.length_by_50_arcs",
                  // Witnesses that a bound can be met, not results.
                  "fit.reference_curve", "fit.reference_mse", "fit.reference_features_inside",
                  "fit.mse_of_printed_curve"});
}

}  // namespace
}  // namespace courbe::test
