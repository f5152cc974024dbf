#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include <map>
#include <set>

#include "courbe/rational/conic_arcs.hpp"
#include "courbe/smooth/join.hpp"
#include "courbe/support/files.hpp"
#include "helpers/json.hpp"
#include "helpers/process.hpp"
#include "helpers/reference.hpp"

// The worked examples of fixtures/reference/rational.json. What the command line offers is asked
// there; the rest, of the library. A solver gives JSON text with the keys of `expected`.
namespace courbe::test {
namespace {

using Members = std::map<std::string, std::string>;
using Solvers = std::map<std::string, JsonSolver>;

std::string text(const std::string& json) { return json; }
std::string text(double value) { return fmt::format("{}", value); }
std::string text(Point p) { return fmt::format("[{},{}]", p.x, p.y); }
std::string text(MassPoint m) { return fmt::format("[{},{},{}]", m.point.x, m.point.y, m.weight); }
std::string text(const RationalCurve& curve);

template <std::ranges::range List>
std::string text(const List& items) {
  std::string all;
  for (const auto& item : items) {
    all += (all.empty() ? "" : ",") + text(item);
  }
  return '[' + all + ']';
}

std::string text(const RationalCurve& curve) { return text(curve.control); }

std::string object(const Members& members) {
  std::string all;
  for (const auto& [key, value] : members) {
    all += fmt::format("{}\"{}\":{}", all.empty() ? "" : ",", key, value);
  }
  return '{' + all + '}';
}

MassPoint mass_point(const Json& json) {
  return {{json[0].number(), json[1].number()}, json[2].number()};
}

RationalCurve curve_of(const Json& json) {
  RationalCurve curve;
  for (const Json& item : json.items()) {
    curve.control.push_back(mass_point(item));
  }
  return curve;
}

EndWeights end_weights(const Json& in) {
  return {in["end_weights"][0].number(), in["end_weights"][1].number()};
}

std::string operand(const Json& json) {
  return json.has("d") ? json["d"].text() : json["control"].dump();
}

std::string listed(const Json& json) { return fmt::format("{}", fmt::join(json.numbers(), ",")); }

/// A refusal has a null `control`.
Json ask(std::vector<std::string> words) {
  words.insert(words.begin(), "curve");
  words.emplace_back("--json");
  const Outcome run = run_courbe(words);
  EXPECT_TRUE(run.status == 0 || (run.status == 2 && !run.err.empty())) << run.err;
  return Json(run.status == 0 ? run.out : R"({"control":null})");
}

std::vector<Json> describe_at_each(const Json& in) {
  std::vector<Json> answers;
  for (const double t : in["t"].numbers()) {
    answers.push_back(ask({"describe", operand(in), "--at", text(t)}));
  }
  return answers;
}

Members levels_of(const std::string& curve) {
  return {{"control", curve},
          {"level1", ask({"rational", curve, "--halvings", "1"})["control"].dump()},
          {"level2", ask({"rational", curve, "--halvings", "2"})["control"].dump()}};
}

Halving::Matrix product(const Halving::Matrix& a, const Halving::Matrix& b) {
  Halving::Matrix c{};
  for (std::size_t i = 0; i < 27; ++i) {
    c[i / 9][i % 3] += a[i / 9][i / 3 % 3] * b[i / 3 % 3][i % 3];
  }
  return c;
}

void add_command_solvers(Solvers& s) {
  s["implicit"] = s["classify"] = s["conic_elements"] = [](const Json& in) {
    return ask({"describe", operand(in)})["conic"].dump();
  };
  s["derivatives"] = [](const Json& in) {
    std::vector<std::string> values;
    for (const Json& answer : describe_at_each(in)) {
      values.push_back(answer.dump());
    }
    return object({{"values", text(values)}});
  };
  s["evaluate"] = [](const Json& in) {
    std::vector<std::string> values;
    for (const Json& answer : describe_at_each(in)) {
      // A pole that is no double is missed by rounding; the moment is the vector all the same.
      const MassPoint value = mass_point(answer["mass_point"]);
      values.push_back(text(answer["point"].is_null() ? MassPoint{value.moment(), 0} : value));
    }
    return object({{"values", text(values)}});
  };
  s["standard_form"] = [](const Json& in) {
    return ask({"rational", operand(in), "--to", "standard"}).dump();
  };
  s["conic_reduction"] = [](const Json& in) {
    return ask({"rational", operand(in), "--to", "reduced"}).dump();
  };
  s["homography"] = [](const Json& in) {
    return ask({"rational", operand(in), "--homography", listed(in["abcd"])}).dump();
  };
  s["subdivide"] = [](const Json& in) { return object(levels_of(operand(in))); };
  s["continuity"] = [](const Json& in) {
    return ask({"continuity", operand(in["from"]), operand(in["to"])}).dump();
  };
  s["join_check"] = [](const Json& in) {
    return object({{"start", ask({"continuity", operand(in["from"]), operand(in)}).dump()},
                   {"end", ask({"continuity", operand(in), operand(in["to"])}).dump()}});
  };
  s["join"] = [](const Json& in) {
    std::vector<std::string> words{"join", operand(in["from"]), operand(in["to"]), "--continuity",
                                   in["continuity"].text()};
    for (const std::string key : {"weights", "handles", "slides"}) {
      if (in.has(key)) {
        words.insert(words.end(), {"--" + key, listed(in[key])});
      }
    }
    return ask(words).dump();
  };
}

void add_algebra_solvers(Solvers& s) {
  s["bernstein"] = [](const Json& in) {
    const auto degree =
        static_cast<std::size_t>(in[in.has("t") ? "degree" : "max_degree"].number());
    std::vector<std::vector<double>> rows(degree + 1);
    std::vector<double> values;
    for (std::size_t n = 0; n <= degree; ++n) {
      for (std::size_t k = 0; k <= n; ++k) {
        rows[n].push_back(binomial(n, k));
      }
      values.push_back(point_at(bernstein(degree, n), in.has("t") ? in["t"].number() : 0));
    }
    return object({{"binomials", text(rows)}, {"values", text(values)}});
  };
  s["mass_sum"] = [](const Json& in) {
    MassPoint sum{{}, 0};
    for (const Json& term : in["terms"].items()) {
      sum = sum + mass_point(term);
    }
    return object({{"result", text(sum)}});
  };
  s["mass_scale"] = [](const Json& in) {
    return object({{"result", text(in["factor"].number() * mass_point(in["mass_point"]))}});
  };
  s["de_casteljau"] = [](const Json& in) {
    const RationalCurve curve = curve_of(in["control"]);
    const double t = in["t"].number();
    return object({{"N1", text(part(curve, 0, t).control[1].point)},
                   {"N2", text(part(curve, t, 1).control[1].point)},
                   {"N3", text(value_at(curve, t).point)},
                   {"velocity", text(jet_at(curve, t).value().velocity)}});
  };
  s["rescale"] = [](const Json& in) {
    const RationalCurve curve = in["factor"].number() * curve_of(in["control"]);
    return object({{"control", text(curve)}, {"at_half", text(value_at(curve, 0.5).point)}});
  };
  s["subdivision_matrices"] = [](const Json& in) {
    const Halving one = halving(in["weight"].number());
    const Halving two = halving(one.weight);
    return object({{"T0", text(one.first)},
                   {"T1", text(one.second)},
                   {"first_of_level2", text(product(two.first, one.first))},
                   {"last_of_level2", text(product(two.second, one.second))},
                   {"weights", text(Point{one.weight, two.weight})}});
  };
  s["level_line"] = [](const Json& in) {
    const Axis line =
        level_line(in["point"].point(), in["direction"].point(), in["offset"].number());
    return object({{"H", text(line.point)}});
  };
}

void add_arc_solvers(Solvers& s) {
  s["circle_through_points"] = [](const Json& in) {
    const std::vector<Point> p = in["points"].points();
    const Circle circle = circle_through(p[0], p[1], p[2]).value();
    return object({{"centre", text(circle.centre)}, {"radius", text(circle.radius)}});
  };
  s["circle_from_tangents"] = [](const Json& in) {
    const std::vector<Point> p = in["points"].points();
    const auto found = circle_from_tangents(p[0], p[1], p[2], end_weights(in));
    return !found ? object({{"centre", "null"}})
                  : object({{"centre", text(found->circle.centre)},
                            {"radius", text(found->circle.radius)},
                            {"weight_small_arc", text(found->weight)},
                            {"weight_large_arc", text(-found->weight)}});
  };
  s["circle_from_centre"] = [](const Json& in) {
    const auto arc = circle_arc(in["centre"].point(), in["start"].point(), in["end"].point(),
                                in["large"].boolean());
    return object({{"control", text(arc.value())}, {"at_half", text(value_at(*arc, 0.5).point)}});
  };
  s["semicircle_weight"] = [](const Json& in) {
    const auto weight =
        half_circle_weight(in["start"].point(), in["end"].point(), in["vector"].point());
    return object({{"weight", text(weight.value())}});
  };
  s["semicircle_vector"] = [](const Json& in) {
    const RationalCurve half = half_circle(in["start"].point(), in["end"].point(), end_weights(in));
    return object({{"vector", text(half.control[1].point)},
                   {"centre", text(conic_of(half).centre.value())},
                   {"radius", text(conic_of(half).a)}});
  };
  s["conic_arc_subdivide"] = [](const Json& in) {
    const auto make = in["type"].text() == "ellipse" ? ellipse : hyperbola;
    const auto arc = conic_arc(make({}, {1, 0}, in["a"].number(), in["b"].number()),
                               mass_point(in["start"]).point, mass_point(in["end"]));
    return object(arc ? levels_of(text(*arc)) : Members{{"control", "null"}});
  };
}

constexpr Accuracy to_rounding{1e-14, 1e-14, false};

TEST(Reference, RationalExamples) {
  Solvers solvers;
  add_command_solvers(solvers);
  add_algebra_solvers(solvers);
  add_arc_solvers(solvers);
  // Steps of methods that the library does not use. Their results are compared.
  const std::set<std::string> left_out{"conic_reduction.after_theorem_7",
                                       "conic_reduction.after_theorem_8",
                                       "conic_reduction.after_theorem_11",
                                       "conic_reduction.after_theorem_12",
                                       "conic_reduction.after_theorem_15",
                                       "conic_reduction.after_corollary_2",
                                       "conic_reduction.r",
                                       "conic_reduction.theta",
                                       "conic_reduction.k2_final",
                                       "conic_reduction.poles",
                                       "conic_arc_subdivide.P3"};
  check_examples("reference/rational.json", solvers, left_out);
}

TEST(CurveCommand, SaysWhyThereIsNoJoinOrNoCubics) {
  const std::vector<std::pair<std::vector<std::string>, std::string>> calls{
      {{"cubics", "[[0,6,1],[-13,0,-1.25],[-1,-1,1]]"}, "pole at t = 0.333333"},
      {{"cubics", "[[0,6,1],[-13,0,-1],[-1,-1,1]]"}, "pole at t = 0.5"},
      {{"nearest", "[[1,1,0],[0,0,1],[1,-1,0]]", "0,0"}, "pole at t = 0"},
      {{"describe", "[[1,1,0],[0,0,0]]"}, "with a weight"},
      {{"join", "[[0,0,1],[1,1,1],[1,0,0]]", "M5 5H6"}, "at infinity"},
      {{"join", "M0 0H1", "M1 0V1"}, "already meet"},
      {{"join", "M0 0H1", "M-5 0H-4"}, "loop or a cusp"},
      {{"join", "M0 0H0", "M5 5H6"}, "single point"},
      {{"join", "M0 0C0 1 1 1 1 1", "M5 5H6"}, "retracted handle"},
      {{"join", "M0 0H1", "M5 5H6", "--handles", "-1,1"}, "must be positive"},
      {{"join", "M0 0H1", "M5 5H6", "--weights", "1,1"}, "six weights"},
      {{"join", "M0 0H1", "M5 5H6", "--weights", "1,1,-9,1,1,1", "--handles", "1,1"}, "pole"},
      {{"join", "M0 0H1", "M5 5H6", "--continuity", "C2", "--slides", "1,1"}, "fix the slides"}};
  for (auto [words, reason] : calls) {
    words.insert(words.begin(), "curve");
    const Outcome run = run_courbe(words);
    EXPECT_EQ(run.status, 2) << reason;
    EXPECT_TRUE(contains(run.err, reason)) << run.err;
  }
}

TEST(CurveCommand, MeasuresAndSplitsRationalCurves) {
  // The loop of x³ + y³ = 6xy has an area of 6.
  EXPECT_NEAR(ask({"describe", "[[0,0,1],[2,0,0],[0,2,0],[0,0,1]]"})["signed_area"].number(), 6,
              1e-10);
  const std::string half_circle = "[[1,0,1],[0,1,0],[-1,0,1]]";
  EXPECT_NEAR(ask({"describe", half_circle})["length"].number(), pi, 1e-11);
  EXPECT_NEAR(ask({"intersect", half_circle, "M0.6 0V2"})["intersections"][0]["t"].number(),
              1.0 / 3, 1e-9);
  expect_match(ask({"split", half_circle})["curves"][0], Json("[[1,0,1],[1,1,0.5],[0,1,0.5]]"),
               to_rounding);
  EXPECT_NEAR(ask({"describe", "[[0,0,1],[1,1,2],[2,-1,2],[3,0,1]]"})["inflection_t"][0].number(),
              0.5, 1e-12);
  expect_match(ask({"describe", "M0 0A5 3 0 0 1 10 0"})["conic"]["foci"], Json("[[1,0],[9,0]]"),
               to_rounding);
}

}  // namespace
}  // namespace courbe::test
