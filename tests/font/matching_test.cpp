#include <gtest/gtest.h>

#include "courbe/support/files.hpp"
#include "font/family.hpp"

namespace courbe::test {
namespace {

/// The text of the glyph `a` in the light master and the bold, after the filter, and the messages.
std::array<std::string, 3> matched(const std::string& light, const std::string& bold,
                                   const std::string& filter = "mend") {
  const Scratch scratch;
  const Glyphs parts{{"b", box(0, 0, 50, 50)}, {"c", box(0, 0, 90, 20)}};
  const auto with_parts = [&](const std::string& outline) {
    Glyphs glyphs = parts;
    glyphs["a"] = outline;
    return glyphs;
  };
  const std::string family = write_family(scratch, with_parts(light), with_parts(bold));
  const Outcome outcome = run_courbe({"run", family, "-f", filter, "--in-place"});
  const Snapshot once = snapshot(scratch / "in");
  EXPECT_EQ(run_courbe({"run", family, "-f", filter, "--in-place"}).status, 0);
  EXPECT_EQ(differences(once, snapshot(scratch / "in")), std::vector<std::string>{});
  return {read_file(scratch / "in/Light.ufo/glyphs/a.glif"),
          read_file(scratch / "in/Bold.ufo/glyphs/a.glif"), outcome.err};
}

void expect_match(const std::string& light, const std::string& bold, const std::string& new_light,
                  const std::string& new_bold) {
  const auto [one, other, messages] = matched(light, bold);
  EXPECT_EQ(one, glif("a", new_light)) << messages;
  EXPECT_EQ(other, glif("a", new_bold)) << messages;
}

std::string placed(const std::string& base, int x) {
  return "    <component base=\"" + base + "\" xOffset=\"" + std::to_string(x) + "\"/>\n";
}

TEST(Matching, OrdersContoursAndKeepsTheirNames) {
  const std::string light = box(0, 0, 40, 500) + box(0, 600, 40, 640);
  const std::string stem =
      contour("0 0 line name=\"n\";140 0 line;140 500 line;0 500 line", " identifier=\"s\"");
  const std::string dot = box(0, 560, 140, 700);
  expect_match(light, dot + stem, light, stem + dot);
  EXPECT_EQ(matched(light, dot + stem, "mend:order=false")[1], glif("a", dot + stem));
}

TEST(Matching, OrdersComponentsByTheirBasesAndTheirPlaces) {
  const std::string light = placed("b", 0) + placed("c", 100) + placed("b", 300);
  expect_match(light, placed("c", 110) + placed("b", 350) + placed("b", 5), light,
               placed("b", 5) + placed("c", 110) + placed("b", 350));
}

TEST(Matching, SplitsSegmentsAndMakesCurvesOfLines) {
  const std::string noded = contour("0 0 line;100 0 line;400 0 line;400 400 line;0 400 line");
  expect_match(noded, box(0, 0, 800, 400), noded,
               contour("0 0 line;200 0 line;800 0 line;800 400 line;0 400 line"));
  const std::string arched =
      contour("0 0 line;300 0 line;300 300 line;200 330;100 330;0 300 curve");
  expect_match(box(0, 0, 600, 300), arched,
               contour("0 0 line;600 0 line;600 300 line;400 300;200 300;0 300 curve"), arched);
  const std::string halves =
      contour("0 0 curve;400 0 line;400 100;300 150;200 150 curve smooth=\"yes\";100 150;0 100");
  expect_match(
      halves, contour("0 0 curve;800 0 line;800 400;0 400"), halves,
      contour("0 0 curve;800 0 line;800 200;600 300;400 300 curve smooth=\"yes\";200 300;0 200"));
}

TEST(Matching, MendsSeveralFaultsOfOneGlyph) {
  const std::string light =
      contour("0 0 line;40 0 line;40 250 line;40 500 line;0 500 line") + box(0, 600, 40, 640);
  const std::string dot = box(0, 560, 140, 700);
  expect_match(light, dot + contour("140 500 line;140 0 line;0 0 line;0 500 line"), light,
               contour("0 0 line;140 0 line;140 250 line;140 500 line;0 500 line") + dot);
}

TEST(Matching, LeavesAGlyphAloneWhereTwoMatchesAreClose) {
  const std::string chamfered = contour("0 0 line;400 0 line;400 300 line;300 400 line;0 400 line");
  const std::string upright = box(0, 0, 100, 100) + box(0, 300, 100, 400);
  const std::string lying = box(-150, 150, -50, 250) + box(150, 150, 250, 250);
  const std::string lying_noded =
      contour("-150 150 line;-100 150 line;-50 150 line;-50 250 line;-150 250 line") +
      box(150, 150, 250, 250);
  for (const auto& [light, bold] :
       {std::pair(chamfered, box(0, 0, 400, 400)), std::pair(upright, lying_noded)}) {
    const auto [one, other, messages] = matched(light, bold);
    EXPECT_EQ(one + other, glif("a", light) + glif("a", bold));
    EXPECT_PRED2(contains, messages, "in two ways that are about as good");
  }
  expect_match(upright, lying, upright, lying);
}

}  // namespace
}  // namespace courbe::test
