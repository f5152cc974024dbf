// Checking and filtering masters together.
#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "courbe/approximate/joint_quadratics.hpp"
#include "courbe/geometry/implied.hpp"
#include "courbe/interpolate/blend.hpp"
#include "courbe/interpolate/match.hpp"
#include "courbe/interpolate/model.hpp"
#include "courbe/support/files.hpp"
#include "font/family.hpp"
#include "helpers/brute_force.hpp"
#include "helpers/curves.hpp"

namespace courbe::test {
namespace {

using Lines = std::vector<std::string>;

const std::string stem = box(0, 0, 100, 700);
const std::string bold_stem = box(0, 0, 200, 700);
const std::string dot_above = box(300, 500, 400, 600);

Lines faults_between(const std::string& light, const std::string& bold) {
  const Scratch scratch;
  return digest_of(findings_of({write_family(scratch, {{"a", light}, {"b", stem}, {"c", dot_above}},
                                             {{"a", bold}, {"b", stem}, {"c", dot_above}})}));
}

TEST(DesignSpaceCheck, FindsEachFaultBetweenMasters) {
  EXPECT_EQ(faults_between(stem + dot_above, bold_stem + dot_above), Lines{});
  const std::string counter = contour("40 100 line;40 600 line;60 600 line;60 100 line");
  EXPECT_EQ(faults_between(stem + counter, counter + bold_stem), Lines{"a contour-order error"});
  EXPECT_EQ(faults_between(stem, bold_stem + dot_above), Lines{"a incompatible error"});
  EXPECT_EQ(faults_between(stem, contour("0 0 line;200 0 line;200 700 line")),
            Lines{"a incompatible error"});
  EXPECT_EQ(faults_between("<component base=\"b\"/>", "<component base=\"c\"/>"),
            Lines{"a incompatible error"});
  EXPECT_EQ(faults_between(stem + dot_above, dot_above + bold_stem),
            Lines{"a contour-order error"});
  EXPECT_EQ(faults_between(stem, contour("200 0 line;200 700 line;0 700 line;0 0 line")),
            Lines{"a start-point error"});
  EXPECT_EQ(faults_between(stem, contour("0 0 line;0 700 line;200 700 line;200 0 line")),
            (Lines{"a direction warning", "a start-point error"}));
  EXPECT_EQ(faults_between(contour("0 0 line;400 0 line;400 20 line;0 20 line"),
                           contour("0 0 line;300 240 line;288 256 line;-12 16 line")),
            Lines{"a underweight warning"});
  EXPECT_EQ(
      faults_between(contour("0 0 line;500 0 line;500 400;300 400 qcurve;270 400;0 300 qcurve"),
                     contour("0 0 line;500 0 line;330 370;300 400 qcurve;150 550;0 550 qcurve")),
      Lines{"a interpolation-kink warning"});
}

TEST(DesignSpaceCheck, LocatesFaultsAndReportsACommonOneOnce) {
  const Scratch scratch;
  const std::string crooked = contour("0 0 line;200 0 line;201 700 line;0 700 line");
  const std::string family =
      write_family(scratch, {{"all", crooked}, {"one", stem}, {"sparse", stem}},
                   {{"all", crooked}, {"one", stem}}, {{"one", crooked}});
  const std::vector<Json> findings = findings_of({family});
  ASSERT_EQ(digest_of(findings), (Lines{"all near-axis warning", "one near-axis warning"}));
  EXPECT_TRUE(findings[0]["in_every_master"].boolean());
  EXPECT_EQ(findings[0]["location"]["wght"].number(), 100);
  EXPECT_EQ(findings[1]["location"]["wght"].number(), 500);
  EXPECT_EQ(findings[1]["masters"][0].text(), "Light.ufo layer support (wght=500)");
}

TEST(DesignSpaceCheck, FindsATwistThatOnlyTheBlendHas) {
  // The tooth leans right in one master and left in the other, and its sides cross on the way.
  const auto toothed = [](const std::string& tip) {
    return contour("0 0 line;900 0 line;900 100 line;500 100 line;" + tip +
                   ";400 100 line;0 100 line");
  };
  const Scratch scratch;
  const std::string family = write_family(scratch, {{"a", toothed("900 400 line;1000 600 line")}},
                                          {{"a", toothed("-100 600 line;0 400 line")}});
  const std::vector<Json> findings = findings_of({family, "--only", "self-intersection"});
  ASSERT_EQ(digest_of(findings), Lines{"a self-intersection error"});
  EXPECT_EQ(findings[0]["location"]["wght"].number(), 500);
}

TEST(DesignSpaceCheck, DiscreteAxesPartTheMasters) {
  const Scratch scratch;
  write_ufo(scratch, "A.ufo", {{"a", stem}});
  write_ufo(scratch, "B.ufo", {{"a", oval(300, 300, 200, 200) + box(600, 0, 700, 90)}});
  const std::string family =
      write_designspace(scratch, "F.designspace", {{"A.ufo", 0}, {"B.ufo", 0, "", 1}});
  EXPECT_EQ(findings_of({family}).size(), 0);
  EXPECT_EQ(
      Json(run_courbe({"run", family, "-f", "quadratic", "--json"}).out)["files"][0]["warnings"]
          .size(),
      0);
}

TEST(DesignSpaceCheck, PicturesNameAndShowBothMasters) {
  const Scratch scratch;
  const std::string family =
      write_family(scratch, {{"a", stem + dot_above}}, {{"a", dot_above + bold_stem}});
  EXPECT_EQ(run_courbe({"check", family, "--report", scratch / "r.html"}).status, 1);
  const std::string page = read_file(scratch / "r.html");
  EXPECT_PRED2(contains, page, "<span class=\"master1\">Bold.ufo (wght=900)");
  EXPECT_PRED2(contains, page, "<g class=\"master1\"><path d=\"");
  EXPECT_NE(run_courbe({"render", family, "--show", "outline,masters"}).out,
            run_courbe({"render", family, "--show", "outline"}).out);
}

TEST(VariationModel, AgreesWithFontTools) {
  const std::vector<Normalized> masters{{0, 0},   {1, 0},      {0, 1},  {1, 1},   {0, 0.7},
                                        {1, 0.7}, {0.55, 0.6}, {-1, 0}, {-0.5, 1}};
  const Outcome peer = run_python(
      "from fontTools.varLib.models import VariationModel\n"
      "places = [(0,0),(1,0),(0,1),(1,1),(0,.7),(1,.7),(.55,.6),(-1,0),(-.5,1)]\n"
      "model = VariationModel([dict(a=a, b=b) for a, b in places], axisOrder='ab')\n"
      "print([model.interpolateFromMasters(dict(a=a / 7, b=b / 7), [i * i for i in range(9)])\n"
      "       for a in range(-7, 8) for b in range(8)])");
  const std::vector<double> expected = Json(peer.out).numbers();
  const VariationModel model(masters);
  for (int i = 0; i < 15 * 8; ++i) {
    const int row = i / 8;
    const std::vector<double> weights = model.weights_at({(row - 7) / 7.0, i % 8 / 7.0});
    double value = 0;
    for (std::size_t m = 0; m < weights.size(); ++m) {
      value += weights[m] * static_cast<double>(m * m);
    }
    EXPECT_NEAR(value, expected.at(i), 1e-9) << i;
  }
}

Contour random_loop(Random& random, Point centre, int count) {
  Contour loop(centre);
  for (int i = 0; i < count; ++i) {
    loop.append(
        Cubic{{}, centre + random.point(90), centre + random.point(90), centre + random.point(90)});
  }
  loop.close();
  return loop;
}

TEST(MasterMatching, UndoesAnyShuffleAndAnyRestart) {
  Random random(5);
  for (int round = 0; round < 50; ++round) {
    Path first;
    for (int i = 0; i < 7; ++i) {
      first.push_back(random_loop(random, random.point(2000), 4));
    }
    std::vector<std::size_t> places(first.size());
    std::iota(places.begin(), places.end(), 0);
    for (std::size_t i = 1; i < places.size(); ++i) {
      std::swap(places[i], places[random.below(i + 1)]);
    }
    Path second(first.size());
    for (std::size_t i = 0; i < places.size(); ++i) {
      second[places[i]] = transformed(first[i], Affine::translation(random.point(5)));
    }
    EXPECT_EQ(best_order(first, second).partners, places);
    const Contour moved =
        restarted(round % 2 == 0 ? first[0] : reversed(first[0]), random.below(5));
    EXPECT_EQ(best_start(first[0], moved).value().applied_to(moved), first[0]);
  }
}

TEST(JointQuadratics, HoldTheBoundForEveryBlend) {
  Random random(7);
  for (int round = 0; round < 60; ++round) {
    // Smooth runs of two cubics, and among them cusps, loops, points and retracted handles.
    std::vector<Contour> masters;
    for (int m = 0; m < (round == 0 ? 14 : 1 + round % 3); ++m) {
      const Point node = random.point(100);
      const Point handle = node + random.point(60);
      const Point start = random.point(100);
      const std::vector<Segment> run{
          round % 7 == 1 && m == 0
              ? Cubic{node, node, node, node}
              : Cubic{start, round % 5 == 0 ? start : random.point(100), handle, node},
          Cubic{node, node + random.between(0.3, 2) * (node - handle), random.point(100),
                random.point(100)}};
      masters.emplace_back(run, Closure::open);
    }
    const double tolerance = round % 4 == 3 ? 0.05 : 1;
    const auto result = to_quadratics(masters, tolerance, round % 2 == 0);
    ASSERT_TRUE(result) << round;
    EXPECT_LE(result->deviation, tolerance);
    for (const double share : {0.0, 0.3, 0.5, 1.0}) {
      const auto blend = [&](const std::vector<Contour>& all) {
        return shifted(all.front(), all.front(), all.back(), share).segments();
      };
      ASSERT_TRUE(are_compatible(result->masters.front(), result->masters.back()));
      EXPECT_LE(sampled_distance(blend(masters), blend(result->masters), 160),
                result->deviation + 0.005)
          << round;
    }
    EXPECT_EQ(result->masters[0].end_point(), masters[0].end_point());
    EXPECT_LT(distance(end_tangent(result->masters[0][result->masters[0].size() - 1]),
                       end_tangent(masters[0][1])),
              1e-9);
  }
}

const Glyphs light_glyphs{
    {"o", oval(300, 300, 200, 250)}, {"I", stem}, {"e", oval(250, 250, 240, 260)}};
const Glyphs bold_glyphs{
    {"o", oval(320, 300, 300, 120)}, {"I", bold_stem}, {"e", oval(300, 250, 290, 270)}};

TEST(SourceQuadratics, BuildIntoASoundFontWithFewerPointsThanCu2qu) {
  const Scratch scratch;
  const std::string family =
      write_family(scratch, light_glyphs, bold_glyphs, {{"e", oval(270, 250, 250, 280)}});
  ASSERT_EQ(run_courbe({"run", family, "-f", "quadratic", "-o", scratch / "out"}).status, 0);
  const auto built = [&](const std::string& space, const std::string& name, const Lines& flags) {
    Lines words{"fontmake", "-m", space, "--output-dir", scratch / name};
    words.insert(words.end(), flags.begin(), flags.end());
    const Outcome outcome = run_program(words);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    const std::string font = scratch / name + (name == "static" ? "/Bold.ttf" : "/Family-VF.ttf");
    EXPECT_EQ(run_program({"ots-sanitize", font}).status, 0);
    return Json(run_courbe({"measure", font, "--text", "oIe", "--json"}).out)["files"][0]["total"];
  };
  const std::string converted = scratch / "out/Family.designspace";
  const Json ours = built(converted, "ours", {"-o", "variable", "--keep-direction"});
  const Json theirs = built(family, "theirs", {"-o", "variable"});
  EXPECT_LT(built(converted, "static", {"-o", "ttf-interpolatable"})["signed_area"].number(), 0);
  EXPECT_NEAR(ours["signed_area"].number() / theirs["signed_area"].number(), 1, 0.005);
  EXPECT_LT(ours["stored_points"].number(), theirs["stored_points"].number());
  EXPECT_EQ(findings_of({scratch / "out/Family.designspace"}).size(), 0);
  EXPECT_EQ(
      run_courbe({"run", scratch / "out/Family.designspace", "-f", "quadratic", "--check"}).status,
      0);

  ASSERT_EQ(run_courbe({"run", scratch / "out/Family.designspace", "-f", "cubic", "-i"}).status, 0);
  EXPECT_PRED2(contains, read_file(scratch / "out/Bold.ufo/lib.plist"), "<string>cubic</string>");
  EXPECT_EQ(findings_of({scratch / "out/Family.designspace", "--only", "direction"}).size(), 0);
}

TEST(SourceQuadratics, ReverseALayerThatWasNotConvertedWithItsFont) {
  const Scratch scratch;
  const std::string light = write_ufo(scratch, "Light.ufo", light_glyphs, bold_glyphs);
  ASSERT_EQ(run_courbe({"run", light, "-f", "quadratic", "-i"}).status, 0);
  ASSERT_EQ(run_courbe({"run", light, "--layer", "support", "-f", "quadratic", "-i"}).status, 0);
  EXPECT_EQ(Json(run_courbe({"measure", light, "--layer", "support", "--text", "I", "--json"})
                     .out)["files"][0]["total"]["signed_area"]
                .number(),
            -140000);
}

TEST(SourceQuadratics, LeaveAnIncompatibleGlyphAloneAndTheSourceUnmarked) {
  const Scratch scratch;
  Glyphs bold = bold_glyphs;
  bold["e"] = bold_stem;
  const std::string family = write_family(scratch, light_glyphs, bold);
  const Outcome outcome = run_courbe({"run", family, "-f", "quadratic", "-o", scratch / "out"});
  EXPECT_PRED2(contains, outcome.err, "e is left alone: its masters are incompatible");
  EXPECT_PRED2(contains, outcome.err, "not marked as TrueType");
  EXPECT_EQ(differences(snapshot(scratch / "in"), snapshot(scratch / "out")),
            (Lines{"Bold.ufo/glyphs/o.glif", "Light.ufo/glyphs/o.glif"}));
}

TEST(SourceFilters, LeaveAloneAGlyphWhoseMastersWouldPart) {
  const Scratch scratch;
  // Each master would lose one node, but not the same one.
  const std::string family = write_family(
      scratch,
      {{"a", contour("0 0 line;200 0 line;400 0 line;400 400 line;200 600 line;0 400 line")},
       {"o", oval(0, 0, 20, 20)}},
      {{"a", contour("0 0 line;200 -200 line;400 0 line;400 400 line;200 400 line;0 400 line")},
       {"o", oval(0, 0, 400, 400)}});
  const Snapshot before = snapshot(scratch / "in");
  EXPECT_PRED2(contains, run_courbe({"run", family, "--glyph", "a", "-f", "merge", "-i"}).err,
               "a is left alone: its masters would become incompatible");
  EXPECT_PRED2(contains, run_courbe({"run", family, "--glyph", "o", "-f", "flatten", "-i"}).err,
               "o is left alone: its masters would become incompatible");
  EXPECT_EQ(snapshot(scratch / "in"), before);
}

}  // namespace
}  // namespace courbe::test
