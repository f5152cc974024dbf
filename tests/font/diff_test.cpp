// `diff` of fonts, in sources and in what fontmake builds of them.
#include <gtest/gtest.h>

#include "courbe/support/files.hpp"
#include "family.hpp"

namespace courbe::test {
namespace {

const Glyphs thin_stem{{"I", box(0, 0, 100, 700)}};
const Glyphs thick_stem{{"I", box(0, 0, 300, 700)}};

void replace_in(const Scratch& scratch, const std::string& name, const std::string& from,
                const std::string& to) {
  std::string text = read_file(scratch / name);
  scratch.write(name, text.replace(text.find(from), from.size(), to));
}

/// The designspace in `scratch`, and the variable font that is built of it.
std::vector<std::string> source_and_font(const Scratch& scratch) {
  const std::string source = scratch / "in/Family.designspace";
  const Outcome built =
      run_program({"fontmake", "-m", source, "-o", "variable", "--output-path", scratch / "F.ttf"});
  EXPECT_EQ(built.status, 0) << built.err;
  return {source, scratch / "F.ttf"};
}

Json failing_report(const std::string& a, const std::string& b) {
  const Outcome outcome = run_courbe({"diff", a, b, "--text", "I", "--json"});
  EXPECT_EQ(outcome.status, 1) << a << ' ' << b << outcome.err;
  return Json(outcome.out);
}

TEST(FontDiff, FindsAChangeAwayFromTheDefaultInSourcesAndCompiledFonts) {
  const Scratch plain;
  write_family(plain, thin_stem, thick_stem);
  const std::vector<std::string> originals = source_and_font(plain);
  EXPECT_EQ(run_courbe({"diff", originals[0], originals[1], "--text", "I"}).status, 0);

  // Only this one has a master at 500, and its boldest master has another advance.
  const Scratch changed;
  write_family(changed, thin_stem, thick_stem, {{"I", box(0, 0, 240, 700)}});
  replace_in(changed, "in/Bold.ufo/glyphs/I.glif", "600", "650");
  for (const std::string& b : source_and_font(changed)) {
    for (const std::string& a : originals) {
      const Json report = failing_report(a, b);
      EXPECT_NEAR(report["deviation"].number(), 41, 1);
      EXPECT_EQ(report["location"]["wght"].number(), 500);
      ASSERT_EQ(report["changes"].size(), 1);
      EXPECT_EQ(report["changes"][0]["message"].text(),
                "advance of I (wght=900): 600 in A, 650 in B");
    }
  }
}

TEST(FontDiff, PassesOneVariableGlyphInTrueTypeAndInCff2) {
  const Outcome outcome = run_courbe(
      {"diff", fixture("fonts/variable.ttf"), fixture("fonts/variable.otf"), "--text", "I"});
  EXPECT_EQ(outcome.status, 0) << outcome.out;
}

TEST(FontDiff, FindsABlendThatTwistsBetweenEqualMasters) {
  const Scratch one;
  const Scratch other;
  const std::string a = write_family(one, thin_stem, thick_stem);
  const std::string b = write_family(
      other, thin_stem, {{"I", contour("300 700 line;0 700 line;0 0 line;300 0 line")}});
  EXPECT_EQ(run_courbe({"diff", a, b, "--axis", "wght=900"}).status, 0);
  const Outcome outcome = run_courbe({"diff", a, b});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_PRED2(contains, outcome.out, "over the tolerance of 1, in I (wght=500)");
}

TEST(FontDiff, FindsOtherAxesAndAxisMaps) {
  const Scratch one;
  const Scratch other;
  const std::string a = write_family(one, thin_stem, thick_stem);
  const std::string b = write_family(other, thin_stem, thick_stem);
  replace_in(other, "in/Family.designspace", "<map input=\"900\"",
             R"(<map input="300" output="350"/><map input="500" output="500"/><map input="900")");
  const Json remapped = failing_report(a, b);
  EXPECT_NEAR(remapped["deviation"].number(), 20.5, 0.51);
  EXPECT_EQ(remapped["location"]["wght"].number(), 300);

  const Json lost = failing_report(a, one / "in/Light.ufo");
  EXPECT_EQ(lost["changes"][0]["message"].text(), "axis wght: 100:100:900 in A, none in B");
  EXPECT_EQ(run_courbe({"diff", a, one / "in/Light.ufo", "--outlines-only"}).status, 0);
}

TEST(FontDiff, FindsAnotherAdvanceAndAFilledCounter) {
  const Scratch scratch;
  const std::string outer = box(0, 0, 500, 700);
  const std::string hole = contour("100 100 line;100 600 line;400 600 line;400 100 line");
  const std::string a = write_ufo(scratch, "A.ufo", {{"I", outer + hole}});
  const std::string wide = write_ufo(scratch, "Wide.ufo", {{"I", outer + hole}});
  replace_in(scratch, "Wide.ufo/glyphs/I.glif", "600", "800");
  EXPECT_EQ(failing_report(a, wide)["changes"][0]["b"].number(), 800);
  EXPECT_EQ(run_courbe({"diff", a, wide, "--outlines-only"}).status, 0);

  const std::string inner = box(100, 100, 400, 600);
  const std::string filled = write_ufo(scratch, "Filled.ufo", {{"I", outer + inner}});
  EXPECT_EQ(failing_report(a, filled)["changes"][0]["kind"].text(), "ink");
  const std::string turned =
      write_ufo(scratch, "Turned.ufo",
                {{"I", contour("0 0 line;0 700 line;500 700 line;500 0 line") + inner}});
  EXPECT_EQ(run_courbe({"diff", a, turned}).status, 0);
}

}  // namespace
}  // namespace courbe::test
