#include "courbe/api/curve/rational.hpp"

#include "courbe/approximate/rational_cubics.hpp"
#include "courbe/rational/conic_arcs.hpp"
#include "courbe/smooth/join.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/require.hpp"

namespace courbe::api {
namespace {

Json item_of(Point point) { return point; }
Json item_of(MassPoint point) { return to_json(point); }
Json item_of(const ImplicitLine& line) {
  return std::vector{line.normal.x, line.normal.y, line.offset + 0.0};
}

template <class List>
Json::Array list_of(const List& items) {
  Json::Array list;
  for (const auto& item : items) {
    list.push_back(item_of(item));
  }
  return list;
}

Json::Object elements_of(const Conic& conic) {
  Answer found{{{"type", std::string(name_of(conic.type))}}};
  if (conic.type == ConicType::degenerate) {
    return found.values;
  }
  if (conic.type == ConicType::parabola) {
    found.add("vertex", conic.vertices[0]);
    found.add("axis", conic.axis);
    found.add("focal_length", conic.focal_length);
    found.add("p", 2 * conic.focal_length);
    found.add("focus", conic.foci[0]);
    found.add("directrix", item_of(conic.directrices[0]));
  } else {
    found.add("centre", conic.centre);
    found.add("a", conic.a);
    found.add("b", conic.b);
  }
  if (conic.type == ConicType::circle) {
    found.add("radius", conic.a);
  } else if (conic.centre) {
    found.add("axis", conic.axis);
    found.add("vertices", list_of(conic.vertices));
    found.add("foci", list_of(conic.foci));
    found.add("directrices", list_of(conic.directrices));
  }
  if (conic.type == ConicType::ellipse) {
    found.add("co_vertices", list_of(conic.co_vertices));
  } else if (conic.type == ConicType::hyperbola) {
    found.add("asymptotes", list_of(conic.asymptotes));
  }
  found.add("eccentricity", conic.eccentricity);
  return found.values;
}

RationalCurve one_curve(const Call& call) {
  return required(rational_of(parse_form(call.operands[0])),
                  "this needs one curve, not several segments");
}

Answer rewrite_rational(const Call& call) {
  constexpr Range halvings{0, 10};
  RationalCurve curve = one_curve(call);
  if (call.has("homography")) {
    const std::vector<double> h = call.numbers("homography");
    if (h.size() != 4 || h[0] * h[3] == h[1] * h[2]) {
      throw Error("--homography: expected A,B,C,D with AD different from BC");
    }
    curve = reparametrised(curve, {h[0], h[1], h[2], h[3]});
  }
  const std::size_t form = call.choice("to", {"same", "standard", "reduced", "complement"});
  if ((form == 2 || call.has("halvings")) && curve.degree() != 2) {
    throw Error("only a conic, of degree 2, has a reduced form or is halved");
  }
  if (form == 1) {
    curve =
        required(standard_form(curve), "there is no standard form: the end weights need one sign");
  } else if (form == 2) {
    curve = required(reduced_form(curve), "there is no reduced form: the controls are in line");
  } else if (form == 3) {
    curve = complement(curve);
  }
  const std::vector<RationalCurve> curves =
      call.has("halvings") ? required(subdivided(curve, *call.count("halvings", halvings)),
                                      "the arc has a pole between its ends, so it cannot be halved")
                           : std::vector{curve};
  Answer answer;
  if (const std::vector<double> far = poles(curve); far.empty()) {
    add_rationals(curves, call, answer);
  } else {
    Json::Array controls;
    for (const RationalCurve& piece : curves) {
      controls.emplace_back(list_of(piece.control));
    }
    answer.values = {{"control", controls.size() == 1 ? controls[0] : Json(controls)},
                     {"curves", controls},
                     {"d", {}},
                     {"poles", far}};
  }
  return answer;
}

Answer convert_to_cubics(const Call& call) {
  const RationalCurve curve = one_curve(call);
  const Conversion cubics = to_cubics(curve, call.tolerance(rough_size(curve)));
  Answer answer;
  answer.add_curve(cubics.segments);
  answer.add("deviation", cubics.deviation);
  return answer;
}

std::optional<std::array<double, 2>> two_numbers(const Call& call, const std::string& name) {
  const std::vector<double> numbers = call.numbers(name);
  if (call.has(name) && numbers.size() != 2) {
    throw Error("--" + name + ": expected two numbers, for the start and the end");
  }
  return call.has(name) ? std::optional(std::array{numbers[0], numbers[1]}) : std::nullopt;
}

Json::Object joint_at(const CurveEnd& before, const CurveEnd& after) {
  Json::Object joint = describe_joint(continuity(before, after), before, after);
  joint.emplace_back("point", after.point);
  joint.emplace_back("tangent", after.tangent + Point{});
  return joint;
}

Answer join_curves(const Call& call) {
  constexpr std::array kinds{Smoothness::g2, Smoothness::g1, Smoothness::c1, Smoothness::c2,
                             Smoothness::c1};
  const CurveEnd from = end_of(parse_form(call.operands[0]));
  const CurveEnd to = start_of(parse_form(call.operands[1]));
  const Join made =
      join(from, to,
           {kinds[call.choice("continuity", {"G2", "G1", "C1", "C2", "G2+C1"})],
            call.numbers("weights"), two_numbers(call, "handles"), two_numbers(call, "slides")});
  const auto pair = [](const std::optional<std::array<double, 2>>& two) {
    return two ? Json(Point{(*two)[0], (*two)[1]}) : Json();
  };
  Answer answer;
  add_rationals({made.curve}, call, answer);
  answer.add("handles", pair(made.handles));
  answer.add("slides", pair(made.slides));
  answer.add("offsets", pair(made.offsets));
  answer.add("start", joint_at(from, start_of(made.curve)));
  answer.add("end", joint_at(end_of(made.curve), to));
  answer.add("at_half", value_at(made.curve, 0.5).point);
  return answer;
}

}  // namespace

std::optional<RationalCurve> rational_of(const Curve& curve) {
  if (const auto* rational = std::get_if<RationalCurve>(&curve.form)) {
    return *rational;
  }
  if (const auto* bezier = std::get_if<BezierCurve<>>(&curve.form)) {
    return to_rational(*bezier);
  }
  const auto segment = curve.segment();
  return segment ? std::optional(to_rational(*segment)) : std::nullopt;
}

Json to_json(MassPoint point) {
  return std::vector{point.point.x + 0.0, point.point.y + 0.0, point.weight + 0.0};
}

void add_conic(const Curve& curve, Answer& answer) {
  const auto rational = rational_of(curve);
  if (!rational || rational->degree() != 2) {
    return;
  }
  const Segment segment = curve.segment().value_or(Line{});
  const auto* arc = std::get_if<Arc>(&segment);
  Json::Object conic = elements_of(arc != nullptr ? conic_of(*arc) : conic_of(*rational));
  const auto* quadratic = std::get_if<Quadratic>(&segment);
  if (const auto parabola = quadratic != nullptr ? parabola_of(*quadratic) : std::nullopt) {
    conic.emplace_back("vertex_t", parabola->vertex_t);
  }
  if (const auto factors = implicit_equation(*rational)) {
    conic.emplace_back("coefficients", std::vector(factors->begin(), factors->end()));
  }
  conic.emplace_back("poles", poles(*rational));
  answer.add("conic", conic);
}

void add_rationals(const std::vector<RationalCurve>& curves, const Call& call, Answer& answer) {
  Json::Array controls;
  Conversion drawn;
  for (const RationalCurve& curve : curves) {
    const auto arc = to_arc(curve);
    drawn.append(arc ? Conversion{{*arc}} : to_cubics(curve, call.tolerance(rough_size(curve))));
    controls.emplace_back(list_of(curve.control));
  }
  answer.add_curve(std::move(controls), drawn.segments);
  if (curves.size() == 1 && curves[0].degree() == 2) {
    answer.conic = conic_of(curves[0]);
  }
  answer.add("deviation", drawn.deviation);
}

Json::Object describe_joint(const Continuity& found, const CurveEnd& before,
                            const CurveEnd& after) {
  const auto while_moving = [](const CurveEnd& end) {
    return end.velocity == Point{} ? std::nullopt : end.curvature;
  };
  return {{"geometric", found.g2   ? "G2"
                        : found.g1 ? "G1"
                        : found.g0 ? "G0"
                                   : "none"},
          {"parametric", found.c2   ? "C2"
                         : found.c1 ? "C1"
                         : found.g0 ? "C0"
                                    : "none"},
          {"curvature_before", while_moving(before)},
          {"curvature_after", while_moving(after)}};
}

CurveEnd start_of(const Curve& curve) {
  const auto* contour = std::get_if<Contour>(&curve.form);
  return contour != nullptr ? end_at((*contour)[0], 0) : start_of(*rational_of(curve));
}

CurveEnd end_of(const Curve& curve) {
  const auto* contour = std::get_if<Contour>(&curve.form);
  return contour != nullptr ? end_at((*contour)[contour->size() - 1], 1)
                            : end_of(*rational_of(curve));
}

std::vector<Verb> rational_verbs() {
  return {
      {"join",
       "FROM TO",
       2,
       2,
       {"continuity", "weights", "handles", "slides", "tolerance"},
       join_curves},
      {"rational", "CURVE", 1, 1, {"homography", "to", "halvings", "tolerance"}, rewrite_rational},
      {"cubics", "CURVE", 1, 1, {"tolerance"}, convert_to_cubics},
  };
}

}  // namespace courbe::api
