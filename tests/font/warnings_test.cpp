// What is worth a warning in a font source, and how findings are listed.
#include <gtest/gtest.h>

#include "courbe/support/files.hpp"
#include "font/family.hpp"

namespace courbe::test {
namespace {

using Words = std::vector<std::string>;

/// The level of the one finding of a check.
std::string level_of(const std::string& check, const std::string& light,
                     const std::string& bold = "") {
  const Scratch scratch;
  const std::string source = bold.empty() ? write_ufo(scratch, "A.ufo", {{"a", light}})
                                          : write_family(scratch, {{"a", light}}, {{"a", bold}});
  const std::vector<Json> findings = findings_of({source, "--only", check});
  return findings.size() == 1 ? findings[0]["level"].text()
                              : std::to_string(findings.size()) + " findings";
}

std::string arch(const std::string& height, const std::string& flag) {
  return contour("0 0 curve;400 0 line;400 200;300 " + height + ";200 300 curve" + flag + ";100 " +
                 height + ";0 200");
}

TEST(Warnings, AreNotGivenForWhatTheInkHides) {
  EXPECT_EQ(digest_of(findings_of({fixture("sources/buried.ufo"), "--only", "spike"})),
            Words{"L spike info"});
  const std::vector<std::pair<std::string, std::string>> faults{
      {"spike", contour("0 0 line;400 0 line;0 20 line")},
      {"near-axis", contour("0 0 line;400 1 line;200 300 line")},
      {"kink", arch("292", R"( smooth="yes")")},
      {"short-segment", contour("0 0 line;400 0 line;400 1 line;0 300 line")},
      {"collinear-lines", contour("0 0 line;100 0 line;400 0 line;0 300 line")},
      {"missing-extremum", contour("0 0 curve;400 0 line;400 200;0 200")},
      {"alignment", contour("0 1 line;400 1 line;200 300 line")}};
  for (const auto& [check, outline] : faults) {
    EXPECT_EQ(level_of(check, outline), "warning") << check;
    EXPECT_EQ(level_of(check, outline + box(-50, -50, 450, 350)), "info") << check;
  }
  // A thin wedge of white, and a line that is only partly covered.
  EXPECT_EQ(level_of("spike", contour("0 0 line;400 0 line;400 400 line;205 400 line;200 100 "
                                      "line;195 400 line;0 400 line")),
            "warning");
  EXPECT_EQ(level_of("near-axis", faults[1].second + box(-50, -50, 300, 350)), "warning");
}

TEST(Warnings, FollowTheSmoothFlags) {
  EXPECT_EQ(level_of("kink", arch("292", "")), "info");
  EXPECT_EQ(level_of("kink", arch("280", "")), "0 findings");
  EXPECT_EQ(level_of("kink", arch("280", R"( smooth="yes")")), "warning");

  const Scratch scratch;
  const std::string ufo = write_ufo(
      scratch, "A.ufo",
      {{"a", arch("292", R"( smooth="yes")")}, {"b", R"(<component base="a" xScale="-1"/>)"}});
  const std::vector<Json> inherited = findings_of({ufo, "--glyph", "b", "--only", "kink"});
  ASSERT_EQ(digest_of(inherited), Words{"b kink warning"});
  EXPECT_EQ(inherited[0]["file"].text(), ufo + "/glyphs/b.glif");
  EXPECT_EQ(inherited[0]["line"].number(), 6);
}

TEST(Warnings, AreNotGivenForWhatIsMeant) {
  EXPECT_EQ(digest_of(findings_of({fixture("sources/harm.ufo"), "--glyph", "taper"})),
            (Words{"taper near-axis info", "taper near-axis info"}));
  const auto stem = [](const std::string& x) {
    return contour("0 0 line;200 0 line;" + x + " 700 line;0 700 line");
  };
  EXPECT_EQ(level_of("near-axis", stem("201"), stem("200")), "warning");
  EXPECT_EQ(level_of("near-axis", stem("201"), stem("212")), "info");
  const std::string bowed = contour("0 0 curve;400 0 line;400 200;0 200");
  EXPECT_EQ(level_of("missing-extremum", bowed, bowed), "warning");
  EXPECT_EQ(level_of("missing-extremum", bowed, contour("0 200 curve;400 0 line;400 100;200 200")),
            "info");
  EXPECT_EQ(level_of("alignment", box(0, -200, 400, 1)), "info");
  EXPECT_EQ(level_of("alignment", box(0, 1, 400, 200), box(0, 30, 400, 200)), "info");
}

TEST(Warnings, TakeEachMastersOwnHeights) {
  const Scratch scratch;
  const std::string family =
      write_family(scratch, {{"x", box(0, 0, 400, 500)}}, {{"x", box(0, 0, 400, 502)}});
  const auto with_bold_at = [&](const std::string& height) {
    const auto info = [](const std::string& y) {
      return plist("<dict><key>xHeight</key><integer>" + y + "</integer></dict>");
    };
    scratch.write("in/Light.ufo/fontinfo.plist", info("500"));
    scratch.write("in/Bold.ufo/fontinfo.plist", info(height));
    return digest_of(findings_of({family}));
  };
  EXPECT_EQ(with_bold_at("502"), Words{});
  EXPECT_EQ(with_bold_at("500"), Words{"x alignment warning"});
}

TEST(Warnings, AreGivenForAWideCrossingThatOnlySomeMastersHave) {
  const auto tongue = [](const std::string& y) {
    return contour("0 0 line;400 0 line;400 400 line;200 400 line;200 " + y + " line;300 " + y +
                   " line;300 100 line;100 100 line;100 400 line;0 400 line");
  };
  EXPECT_EQ(level_of("self-intersection", tongue("150"), tongue("50")), "warning");
  EXPECT_EQ(level_of("self-intersection", tongue("150"), tongue("97")), "info");
  EXPECT_EQ(level_of("self-intersection", tongue("60"), tongue("50")), "info");
  // A counter that twists leaves no ink of the wrong direction.
  const std::string frame = box(-100, -100, 500, 500);
  EXPECT_EQ(level_of("self-intersection",
                     frame + contour("0 0 line;100 400 line;200 400 line;300 0 line"),
                     frame + contour("0 0 line;200 400 line;100 400 line;300 0 line")),
            "warning");
}

TEST(Listing, NamesTheFileAndLineAndOnlyCountsInfo) {
  const std::string ufo = fixture("sources/harm.ufo");
  const std::string plain = run_courbe({"check", ufo + "/"}).out;
  EXPECT_PRED2(contains, plain, ufo + "/glyphs/equal.glif:7: warning: equal, contour 0, segment 0");
  EXPECT_PRED2(contains, plain,
               ufo + "/glyphs/equal.glif:15: warning: equal, contour 1, segment 2");
  EXPECT_FALSE(contains(plain, " info: "));
  EXPECT_PRED2(contains, run_courbe({"check", ufo, "--all"}).out, "taper.glif:7: info: taper");
  EXPECT_PRED2(contains, run_courbe({"check", ufo, "--fail-on", "info"}).out, " info: taper");
}

}  // namespace
}  // namespace courbe::test
