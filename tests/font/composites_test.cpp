// What filters do to glyphs that have components.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include "courbe/support/files.hpp"
#include "font/family.hpp"

namespace courbe::test {
namespace {

using Words = std::vector<std::string>;

std::string part(std::string_view base, std::string_view attributes = "") {
  return fmt::format("\t\t<component base=\"{}\"{}{}/>\n", base, attributes.empty() ? "" : " ",
                     attributes);
}

Json measures_of(const std::string& source, const std::string& glyph, Words arguments = {}) {
  arguments.insert(arguments.begin(), {"measure", "--json", source, "--glyph", glyph});
  return Json(run_courbe(arguments).out)["files"][0]["total"];
}

Glyphs barred(int stem) {
  return {{"I", box(300, 0, 300 + stem, 700)},
          {"bar", box(0, 0, 400, 80)},
          {"Ibar", part("I") + part("bar", R"(xScale="-1" xOffset="550" yOffset="310")")},
          {"own", box(100, 310, 500, 390) + part("I")},
          {"nested", part("Ibar") + part("bar", R"(yOffset="800")")},
          {"counter", box(320, 200, 340, 100) + part("I")}};
}

TEST(Composites, UnionDecomposesThoseThatOverlapInEveryMaster) {
  const Scratch scratch;
  const std::string family = write_family(scratch, barred(80), barred(160));
  const Snapshot before = snapshot(scratch / "in");
  ASSERT_EQ(run_courbe({"run", family, "-f", "union", "-i"}).status, 0);
  EXPECT_EQ(differences(before, snapshot(scratch / "in")),
            (Words{"Bold.ufo/glyphs/Ibar.glif", "Bold.ufo/glyphs/own.glif",
                   "Light.ufo/glyphs/Ibar.glif", "Light.ufo/glyphs/own.glif"}));
  ASSERT_EQ(
      run_program({"fontmake", "-m", family, "-o", "variable", "--output-path", scratch / "v.ttf"})
          .status,
      0);
  for (const char* glyph : {"Ibar", "own"}) {
    const Json blend = measures_of(scratch / "v.ttf", glyph, {"--axis", "wght=500"});
    EXPECT_NEAR(blend["signed_area"].number(), -(120 * 700 + 280 * 80), 1e-6);
    EXPECT_EQ(blend["contours"].number(), 1);
  }
  EXPECT_EQ(run_courbe({"run", family, "-f", "union", "--check"}).status, 0);
}

TEST(Composites, UnionLeavesThoseWhoseMastersWouldPart) {
  Glyphs apart = barred(160);
  apart["Ibar"] = part("I") + part("bar", R"(xScale="-1" xOffset="550" yOffset="900")");
  for (const bool is_sparse : {false, true}) {
    const Scratch scratch;
    const std::string family =
        is_sparse ? write_family(scratch, barred(80), barred(160), {{"I", box(300, 0, 450, 700)}})
                  : write_family(scratch, barred(80), apart);
    const Snapshot before = snapshot(scratch / "in");
    EXPECT_PRED2(contains, run_courbe({"run", family, "--glyph", "Ibar", "-f", "union", "-i"}).err,
                 "Ibar is left alone");
    EXPECT_EQ(snapshot(scratch / "in"), before);
  }
}

TEST(Composites, UnionKeepsTheBlendsWithinTheTolerance) {
  // The bar turns as the stem widens, so their crossings move along curves.
  const auto slashed = [](int stem, int rise) {
    return Glyphs{{"I", box(300, 0, 300 + stem, 700)},
                  {"bar", contour(fmt::format("100 200 line;600 {} line;600 {} line;100 260 line",
                                              200 + rise, 260 + rise))},
                  {"Ibar", part("I") + part("bar")}};
  };
  const Scratch scratch;
  const std::string family = write_family(scratch, slashed(40, 0), slashed(240, 300));
  EXPECT_PRED2(contains, run_courbe({"run", family, "-f", "union", "-n"}).err,
               "Ibar is left alone: without overlaps");
  EXPECT_EQ(run_courbe({"run", family, "-f", "union", "-t", "40", "--check"}).status, 1);
}

TEST(Composites, ACounterAcrossTwoComponentsStays) {
  const std::string hole = box(150, 150, 250, 50);
  const std::string halves = part("half") + part("half", R"(xOffset="200")");
  const Glyphs glyphs{{"half", box(0, 0, 200, 200)},
                      {"hole", hole},
                      {"wrapped", part("hole")},
                      {"own", hole + halves},
                      {"parts", halves + part("wrapped")}};
  const Scratch scratch;
  const std::string ufo = write_ufo(scratch, "A.ufo", glyphs);
  const Snapshot before = snapshot(ufo);
  EXPECT_PRED2(contains,
               run_courbe({"run", ufo, "--glyph", "own,hole", "-f", "offset:distance=5", "-i"}).err,
               "cuts a counter");
  EXPECT_EQ(differences(before, snapshot(ufo)), Words{});
  ASSERT_EQ(run_courbe({"run", ufo, "-f", "union", "-i"}).status, 0);
  for (const char* glyph : {"own", "parts"}) {
    EXPECT_EQ(measures_of(ufo, glyph)["signed_area"].number(), 400 * 200 - 100 * 100);
    EXPECT_EQ(measures_of(ufo, glyph)["contours"].number(), 2);
  }
}

TEST(Composites, TransformGivesTheImageOfEachGlyph) {
  const std::string script = R"(
import math, sys, ufoLib2
from fontTools.misc.transform import Transform
from fontTools.pens.recordingPen import DecomposingRecordingPen
old, new = (ufoLib2.Font.open(path) for path in sys.argv[1:3])
matrix = Transform(*map(float, sys.argv[3].split(",")))
def points(font, name):
    pen = DecomposingRecordingPen(font)
    font[name].draw(pen)
    return [p for _, some in pen.value for p in some] + [(a.x, a.y) for a in font[name].anchors]
print(max(min(math.dist(matrix.transformPoint(p), q) for q in points(new, name))
          for name in sys.argv[4].split(",") for p in points(old, name))))";
  for (const std::string matrix : {"1,0,0.17632,1,-30,0", "-1.5,0.2,0.1,0.7,600,11"}) {
    for (const std::string glyphs : {"I,bar,Ibar,own,nested,counter,blank", "own,Ibar,bar"}) {
      const Scratch scratch;
      Glyphs all = barred(80);
      all["blank"] = "";
      const std::string ufo = write_ufo(scratch, "A.ufo", all);
      for (const std::string name : {"Ibar", "blank"}) {
        scratch.write("A.ufo/glyphs/" + name + ".glif",
                      glif(name, all[name], "<anchor y='900' name='top' x='340'/>"));
      }
      const std::string out = scratch / "B.ufo";
      ASSERT_EQ(
          run_courbe({"run", ufo, "--glyph", glyphs, "-f", "transform:matrix=" + matrix, "-o", out})
              .status,
          0);
      const Outcome apart = run_python(script, {ufo, out, matrix, glyphs});
      ASSERT_EQ(apart.status, 0) << apart.err;
      EXPECT_LT(std::stod(apart.out), 0.03) << matrix << ' ' << glyphs;
      EXPECT_NEAR(measures_of(out, "own")["signed_area"].number(),
                  (matrix[0] == '1' ? 1 : 1.07) * 88000, 20);
    }
  }
}

TEST(Composites, TransformWritesOnlyTheNumbersThatChange) {
  const auto glyph = [](const char* attributes, const char* x) {
    return glif("a", part("b") + part("c", attributes),
                fmt::format("<anchor x='{}' y='100.0'/>", x));
  };
  EXPECT_EQ(run_courbe({"run", "-", "-f", "transform:skew=45"}, glyph("yOffset='310.0'", "5")).out,
            glyph("yOffset='310.0' xOffset='310'", "105"));
  const Scratch scratch;
  const std::string ufo = write_ufo(scratch, "A.ufo", barred(80));
  EXPECT_PRED2(contains,
               run_courbe({"run", ufo, "--glyph", "nested,I", "-f", "transform:skew=9", "-i"}).err,
               "select Ibar too");
}

}  // namespace
}  // namespace courbe::test
