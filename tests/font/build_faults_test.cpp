// `check` fails a source if, and only if, it would not build or would collapse.
#include <gtest/gtest.h>

#include <array>

#include "courbe/support/files.hpp"
#include "font/family.hpp"

namespace courbe::test {
namespace {

using Words = std::vector<std::string>;

const std::string thin = box(0, 0, 100, 700);
const std::string thick = box(0, 0, 200, 700);
const std::string open_stem = contour("0 0 move;100 0 line;100 700 line;0 700 line;0 0 line");

void replace_in(const Scratch& scratch, const std::string& file, const std::string& old,
                const std::string& fresh) {
  std::string text = read_file(scratch / file);
  scratch.write(file, text.replace(text.find(old), old.size(), fresh));
}

std::string skipping(const std::string& glyph) {
  return "<dict><key>public.skipExportGlyphs</key><array><string>" + glyph +
         "</string></array></dict>";
}

bool builds(const Scratch& scratch, const std::string& source) {
  const bool is_family = source.ends_with(".designspace");
  return run_program({"fontmake", is_family ? "-m" : "-u", source, "-o",
                      is_family ? "variable" : "otf", "--output-path", scratch / "built"})
             .status == 0;
}

Words errors_of(const std::string& source) {
  Words errors;
  for (const Json& finding : findings_of({source})) {
    if (finding["level"].text() == "error") {
      errors.push_back(finding["check"].text() + ": " + finding["message"].text());
    }
  }
  return errors;
}

TEST(BuildFaults, OfADesignspaceAreFontmakes) {
  // A text in the designspace, what takes its place, and the error if there is one.
  const std::string last = R"(<map input="900" output="1000"/>)";
  const std::vector<std::array<std::string, 3>> cases{
      {last, R"(<map input="400" output="0"/>)" + last, ""},
      {last, R"(<map input="400" output="600"/><map input="500" output="500"/>)" + last,
       "the map of the axis wght falls, from 600 at 400 to 500 at 500"},
      {last, R"(<map input="100" output="10"/>)" + last,
       "the map of the axis wght has the input 100 twice"},
      {last, R"(<map input="800" output="1000"/>)",
       "the map of the axis wght has no input for the axis's maximum, 900"},
      {R"(xvalue="1000")", R"(xvalue="0")", "Light.ufo and Bold.ufo are both at wght=100"},
      {R"(xvalue="1000")", R"(xvalue="1100")", ""},
      {last, last + R"(<map input="950" output="1100"/>)", ""},
      {R"(xvalue="0")", R"(xvalue="500")", "no source is at the default position, wght=100"}};
  for (const auto& [old, fresh, error] : cases) {
    const Scratch scratch;
    const std::string family = write_family(scratch, {{"l", thin}}, {{"l", thick}});
    replace_in(scratch, "in/Family.designspace", old, fresh);
    EXPECT_EQ(errors_of(family), error.empty() ? Words{} : Words{"designspace: " + error});
    EXPECT_EQ(builds(scratch, family), error.empty()) << fresh;
  }
}

TEST(BuildFaults, OfADesignspaceAreListedPicturedAndAccepted) {
  const Scratch scratch;
  const std::string family = write_family(scratch, {{"l", thin}}, {{"l", thick}}, {{"l", thin}});
  replace_in(scratch, "in/Family.designspace", R"(xvalue="500")", R"(xvalue="1000")");
  const Outcome outcome = run_courbe({"check", family, "--report", scratch / "r.html"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_PRED2(contains, outcome.out, family + ":8: error: ");
  EXPECT_PRED2(contains, outcome.out, "in 1 outline of");
  EXPECT_PRED2(contains, read_file(scratch / "r.html"),
               "Bold.ufo and Light.ufo layer support are both at wght=900");
  const std::string known =
      scratch.write("known.json", run_courbe({"check", family, "--json"}).out);
  EXPECT_EQ(run_courbe({"check", family, "--baseline", known}).status, 0);
  EXPECT_EQ(run_courbe({"check", family, "--skip", "designspace"}).status, 0);
}

TEST(BuildFaults, OfContoursAreFontmakes) {
  for (const auto& [outline, is_sound] :
       {std::pair(open_stem, false), std::pair(thin + contour("300 0 move;400 90 line"), false),
        std::pair(thin + contour("300 0 move"), true)}) {
    const Scratch scratch;
    const std::string ufo = write_ufo(scratch, "A.ufo", {{"l", outline}});
    EXPECT_EQ(errors_of(ufo).size(), is_sound ? 0 : 1) << outline;
    EXPECT_EQ(builds(scratch, ufo), is_sound) << outline;
  }
}

// Later versions of fontmake refuse this; 2.4.1 gives the character to the first glyph.
TEST(BuildFaults, IncludeTwoGlyphsForOneCharacter) {
  const Scratch scratch;
  const std::string ufo = write_ufo(scratch, "A.ufo", {{"i", thin}, {"l", thin}});
  replace_in(scratch, "A.ufo/glyphs/l.glif", "006C", "0069");
  EXPECT_EQ(errors_of(ufo), Words{"duplicate-character: i and l both stand for U+0069"});
  scratch.write("A.ufo/lib.plist", plist(skipping("l")));
  EXPECT_EQ(errors_of(ufo), Words{});
  EXPECT_TRUE(builds(scratch, ufo));
}

TEST(BuildFaults, AreNoneInAGlyphThatIsNeitherExportedNorUsed) {
  for (const bool is_used : {false, true}) {
    const Scratch scratch;
    const std::string ufo =
        write_ufo(scratch, "A.ufo",
                  {{"_part", open_stem}, {"l", is_used ? R"(<component base="_part"/>)" : thin}});
    scratch.write("A.ufo/lib.plist", plist(skipping("_part")));
    EXPECT_EQ(digest_of(findings_of({ufo})),
              Words{is_used ? "_part open-contour error" : "_part open-contour info"});
    EXPECT_EQ(builds(scratch, ufo), !is_used);
  }
}

TEST(BuildFaults, FollowTheDesignspacesOwnListOfUnexportedGlyphs) {
  const Scratch scratch;
  const std::string family = write_family(scratch, {{"l", thin}, {"draft", oval(0, 0, 99, 99)}},
                                          {{"l", thick}, {"draft", thin}});
  scratch.write("in/Light.ufo/lib.plist", plist(skipping("draft")));
  EXPECT_EQ(errors_of(family).size(), 1);
  EXPECT_FALSE(builds(scratch, family));
  replace_in(scratch, "in/Family.designspace", "</designspace>",
             "<lib>" + skipping("draft") + "</lib></designspace>");
  EXPECT_EQ(errors_of(family), Words{});
  EXPECT_TRUE(builds(scratch, family));
}

TEST(BuildFaults, IncludeAComponentThatCollapsesBetweenMasters) {
  const auto errors = [](const std::string& in_light, const std::string& in_bold) {
    const Scratch scratch;
    const auto glyphs = [](const std::string& placing) -> Glyphs {
      return {{"l", thin}, {"q", R"(<component base="l" )" + placing + "/>"}};
    };
    return errors_of(write_family(scratch, glyphs(in_light), glyphs(in_bold)));
  };
  const std::string mirrored = R"(xScale="-1")";
  EXPECT_EQ(errors(mirrored, mirrored), Words{});
  EXPECT_EQ(errors("", R"(xScale="3" yScale="0.2")"), Words{});
  EXPECT_EQ(errors("", mirrored),
            Words{"incompatible: the component l is not mirrored in Light.ufo (wght=100) but "
                  "mirrored in Bold.ufo (wght=900)"});
  const Words turned{
      "underweight: the component l turns, and loses 100% of its area between Light.ufo (wght=100) "
      "and Bold.ufo (wght=900)"};
  EXPECT_EQ(errors("", R"(xScale="-1" yScale="-1")"), turned);
  EXPECT_EQ(errors(mirrored, R"(yScale="-1")"), turned);
}

TEST(BuildFaults, IncludeAContourStoredFromAnotherPointWhichMendPutsRight) {
  const Scratch scratch;
  const std::string usual = contour("0 500 curve;0 0 line;500 0;500 500");
  const Glyphs light{{"l", contour("0 500 curve;0 0 line;200 0;200 500")}};
  for (const char* points :
       {"500 0;500 500;0 500 curve;0 0 line", "500 500;0 500 curve;0 0 line;500 0",
        "0 0 line;500 0;500 500;0 500 curve"}) {
    const std::string family = write_family(scratch, light, {{"l", contour(points)}});
    EXPECT_NE(errors_of(family), Words{}) << points;
    EXPECT_PRED2(contains, run_courbe({"run", family, "-f", "mend", "-i"}).err, "[start-points]");
    EXPECT_EQ(read_file(scratch / "in/Bold.ufo/glyphs/l.glif"), glif("l", usual));
    EXPECT_EQ(errors_of(family), Words{});
  }
}

}  // namespace
}  // namespace courbe::test
