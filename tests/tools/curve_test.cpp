#include <gtest/gtest.h>

#include "courbe/geometry/bezier_curve.hpp"
#include "courbe/geometry/nearest.hpp"
#include "courbe/pathdata/read.hpp"
#include "courbe/points/read.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/files.hpp"
#include "helpers/curves.hpp"
#include "helpers/encoded.hpp"
#include "helpers/json.hpp"
#include "helpers/process.hpp"

namespace courbe::test {
namespace {

Json answer(std::vector<std::string> words, std::string_view input = "") {
  words.emplace_back("--json");
  const Outcome run = run_courbe(words, input);
  EXPECT_EQ(run.status, 0) << run.err;
  return Json(run.out);
}

void expect_near(const std::vector<Point>& got, const std::vector<Point>& wanted, double within) {
  ASSERT_EQ(got.size(), wanted.size());
  for (std::size_t i = 0; i < got.size(); ++i) {
    EXPECT_LT(distance(got[i], wanted[i]), within) << i;
  }
}

TEST(CurveCommand, PrintsPointsAsText) {
  const std::string nearest = run_courbe({"curve", "nearest", "M0 0H4", "1,1"}).out;
  EXPECT_NE(nearest.find("[1, 0]"), std::string::npos) << nearest;
  const std::string facts = run_courbe({"curve", "describe", "M0 0L4 2"}).out;
  EXPECT_NE(facts.find("[4, 2]"), std::string::npos) << facts;
}

TEST(CurveCommand, GivesTheSameAnswersAtAHigherDegree) {
  const std::string loop = "[[4,2],[7,6],[1,4],[7,3]]";
  const std::string higher = answer({"curve", "elevate", loop, "--degree", "7"})["control"].dump();
  const Json a = answer({"curve", "describe", loop, "--at", "0.3"});
  const Json b = answer({"curve", "describe", higher, "--at", "0.3"});
  EXPECT_EQ(a["type"].number(), 4);
  for (const char* key : {"length", "signed_area", "unsigned_area", "curvature"}) {
    EXPECT_NEAR(a[key].number(), b[key].number(), 1e-10) << key;
  }
  EXPECT_NEAR(b["self_intersections"][0]["t"].number(), 0.5 - std::sqrt(21) / 14, 1e-10);
  EXPECT_TRUE(answer({"curve", "intersect", loop, higher})["overlap"].boolean());
}

TEST(CurveCommand, AnswersOnAQuartic) {
  const std::string quartic = "[[-1,1],[-0.5,-1],[0,1],[0.5,-1],[1,1]]";  // y = x⁴
  const Json facts = answer({"curve", "describe", quartic});
  EXPECT_NEAR(facts["unsigned_area"].number(), 1.6, 1e-11);
  EXPECT_EQ(facts["inflection_t"].size(), 0);
  const Json cut = answer({"curve", "intersect", quartic, "M-1 0.0625H1"})["intersections"];
  ASSERT_EQ(cut.size(), 2);
  EXPECT_NEAR(cut[0]["t"].number(), 0.25, 1e-10);
  const Json touch =
      answer({"curve", "intersect", quartic, "M0 -0.1875L1 0.3125"})["intersections"];
  ASSERT_EQ(touch.size(), 1);
  EXPECT_TRUE(touch[0]["tangent"].boolean());
  EXPECT_NEAR(touch[0]["t"].number(), 0.75, 1e-8);
  EXPECT_EQ(answer({"curve", "intersect", quartic, "M-1 0H1"})["intersections"].size(), 1);
  EXPECT_NEAR(answer({"curve", "nearest", quartic, "-2,1"})["distance"].number(), 1, 1e-12);
  const std::string half = answer({"curve", "extend", quartic, "--from", "0.3"})["control"].dump();
  const Json shared = answer({"curve", "intersect", quartic, half});
  ASSERT_EQ(shared["overlaps"].size(), 1);
  expect_near({shared["overlaps"][0]["t"].point()}, {{0.3, 1}}, 1e-9);
}

TEST(CurveCommand, Constructs) {
  expect_near(answer({"curve", "split", "M0 0Q2 4 4 0"})["left"].points(), {{0, 0}, {1, 2}, {2, 2}},
              1e-12);
  expect_near(
      answer({"curve", "through", "7,7", "22,26", "42,24", "--at", "0.5"})["control"].points(),
      {{7, 7}, {19.5, 36.5}, {42, 24}}, 1e-12);
  expect_near(answer({"curve", "merge", "M0 0Q1 2 2 2", "M2 2Q3 2 4 0"})["control"].points(),
              {{0, 0}, {4.0 / 3, 8.0 / 3}, {8.0 / 3, 8.0 / 3}, {4, 0}}, 1e-12);
  const Json spline = answer({"curve", "convert", "[[3,5],[24,35],[63,23],[78,-7]]", "--from",
                              "b-spline", "--to", "power"});
  EXPECT_EQ(spline["x"].numbers(), (std::vector<double>{27, 30, 9, -7}));
  EXPECT_NEAR(answer({"curve", "arc", "5,0", "-3,4", "3,-4"})["radius"].number(), 5, 1e-12);
  const std::vector<Point> leaving =
      answer({"curve", "clothoid", "--parameter", "35.5", "--radius", "32", "--role", "leaving",
              "--start", "1,2", "--start-angle", "90"})["control"]
          .points();
  expect_near({leaving[0], unit(leaving[1] - leaving[0])}, {{1, 2}, {0, 1}}, 1e-12);
  EXPECT_NEAR(to_degrees(turn_angle({0, 1}, leaving[3] - leaving[2])), 35.25733, 1e-5);

  const Scratch scratch;
  EXPECT_EQ(run_courbe({"curve", "arc", "--radius", "2", "-o", scratch / "c.svg"}).status, 0);
  EXPECT_NEAR(answer({"measure", scratch / "c.svg"})["files"][0]["total"]["length"].number(),
              4 * pi, 2e-3);
}

TEST(CurveCommand, DegenerateCurvesGiveNumbersOrAnError) {
  for (const std::string curve :
       {"[[1,1]]", "M1 1C1 1 1 1 1 1", "[[0,0],[1,2],[5,10],[3,6]]", "[[1,1],[9,5],[1,5],[9,1]]",
        "[[0,0],[1e-9,2e-9],[4e-9,3e-9],[6e-9,0]]", "[[1e9,1e9],[2e9,3e9],[0,1e9],[4e9,0],[0,0]]",
        "[[2,2],[2,2],[2,2],[2,2],[2,2]]", "[[0,0],[3,0],[-2,0],[4,0],[1,0]]"}) {
    SCOPED_TRACE(curve);
    const Json facts = answer({"curve", "describe", curve, "--at", "0.5"});
    for (const char* key : {"length", "signed_area", "unsigned_area"}) {
      EXPECT_TRUE(facts[key].is_number()) << key;
    }
    EXPECT_TRUE(answer({"curve", "nearest", curve, "0,1"})["distance"].is_number());
    const Json met = answer({"curve", "intersect", curve, curve});
    EXPECT_EQ(met["overlap"].boolean(), facts["length"].number() > 0);
  }
  for (const auto& [words, cause] : std::vector<std::pair<std::vector<std::string>, std::string>>{
           {{"curve", "descibe", "M0 0H1"}, "did you mean 'describe'"},
           {{"curve", "describe", "[[0,0],[1"}, "character 10"},
           {{"curve", "arc", "0,0", "1,1", "2,2"}, "in line"},
           {{"curve", "split", "M0 0H1", "--degree", "2"}, "--degree does not go"},
           {{"curve", "through", "0,0", "0,0", "1,1"}, "neighbouring points"}}) {
    const Outcome run = run_courbe(words);
    EXPECT_EQ(run.status, 2);
    EXPECT_TRUE(contains(run.err, cause)) << run.err;
  }
}

TEST(Points, AreReadAsPeopleWriteThem) {
  const std::string semicolons = "Mesures du 3 mai\r\nx;y\r\n1,5;-2\r\n;\r\n3;4,25;\r\n";
  for (const std::string& text :
       {std::string("1.5,-2\n3,4.25"), std::string("\xEF\xBB\xBFx\ty\n1,5\t-2\n3\t4,25\n"),
        std::string("% note\n  1.5   -2 # first\n\n+3 425e-2\r"), semicolons,
        encoded(semicolons, "UTF-16LE", "\xFF\xFE"), std::string("\"1,5\",\"-2\"\n3,\"4,25\"\n"),
        std::string("id,Y (mm),X (mm)\n1,\u22122,1.5\n2,4.25,3\n"),
        std::string("x,y\n\uFF11\uFF0E5,-\uFF12\n3,4.25"),
        std::string("A, 1.5, -2\nB, 3, 4.25\n")}) {
    EXPECT_EQ(points::read(text).points, (std::vector<Point>{{1.5, -2}, {3, 4.25}})) << text;
  }
}

TEST(Points, ABadOrAmbiguousLineIsNamed) {
  for (const std::string text :
       {"x y\n1,5,2,5\n3,5,4,5\n", "1,2\n3,4,5\n6,7\n", "1 2\n3,5 4,5\n", "1;2\n3;four\n5;6\n",
        "1,2\n3\n5,6\n", "1;2\n3,4\n5;6\n", "1.5\t2\n1,234\t2\n", "1,2\nnan,3\n4,5\n",
        "x,y\nn/a,3\n4,5\n6,7\n"}) {
    const Outcome run = run_courbe({"fit", "-"}, text);
    EXPECT_EQ(run.status, 2);
    EXPECT_TRUE(contains(run.err, "line 2:")) << text << run.err;
  }
}

TEST(FitCommand, KeepsEveryPointWithinTheTolerance) {
  Random random(8);
  std::vector<Point> points;
  std::string text;
  for (int i = 0; i <= 400; ++i) {
    points.push_back(Point{i / 4.0, 20 * std::sin(i / 40.0)} + random.point(0.1));
    text += std::to_string(points[i].x) + ' ' + std::to_string(points[i].y) + '\n';
  }
  const Json fit = answer({"fit", "-", "--tolerance", "0.3"}, text);
  const Path path = parse_path(fit["d"].text());
  EXPECT_LE(path[0].size(), 6);
  EXPECT_LE(fit["max_error"].number(), 0.3);
  for (const Point point : points) {
    EXPECT_LE(nearest(path, point)->at.distance, fit["max_error"].number() + 1e-5);
  }
  for (const char* spread : {"--single", "--tolerance=0.3"}) {
    const std::string exact = "0,0\n0.816,1.056\n2.625,1.875\n3.312,1.872\n4.704,1.344\n6,0\n";
    EXPECT_LT(answer({"fit", "-", spread}, exact)["max_error"].number(), 0.3);
  }
  EXPECT_EQ(answer({"measure", "-"}, text)["files"][0]["total"]["stored_points"].number(), 401);
}

TEST(FitCommand, HasEachModel) {
  const std::string file = fixture("points/arch.csv");
  EXPECT_LE(answer({"fit", file, "--single"})["mse"].number(), 0.1594);
  EXPECT_NEAR(answer({"fit", file, "--method", "belharra", "--start-angle", "72", "--end-angle",
                      "130"})["mse"]
                  .number(),
              1.3317, 1e-3);
  EXPECT_NEAR(answer({"fit", "-", "--model", "circle"}, "5,0\n3,4\n0,5\n-4,3")["radius"].number(),
              5, 1e-12);
  const Json line = answer({"fit", "-", "--model", "polynomial", "--degree", "1"}, "0,1\n1,3\n4,9");
  EXPECT_NEAR(line["coefficients"][1].number(), 2, 1e-12);
  EXPECT_EQ(run_courbe({"fit", "-", "--model", "circle"}, "0,0\n1,1\n2,2").status, 2);
  EXPECT_EQ(run_courbe({"fit", "-"}, "1,1\n1,1").status, 2);
}

}  // namespace
}  // namespace courbe::test
