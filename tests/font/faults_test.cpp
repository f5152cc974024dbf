// Compiled fonts that are easy to read or judge wrongly.
#include <gtest/gtest.h>

#include "courbe/support/files.hpp"
#include "font/family.hpp"

namespace courbe::test {
namespace {

using Rows = std::vector<std::string>;

std::string faulty(const std::string& name) { return fixture("fonts/faults/" + name); }

Json measured(Rows arguments) {
  arguments.insert(arguments.begin(), {"measure", "--json"});
  return Json(run_courbe(arguments).out)["files"][0];
}

/// A sample font, after these lines of Python have changed `font`.
std::string altered(const Scratch& scratch, const std::string& sample, const std::string& lines) {
  const Outcome outcome =
      run_python("import sys\nfrom fontTools.ttLib import TTFont\nfont = TTFont(sys.argv[1])\n" +
                     lines + "\nfont.save(sys.argv[2])",
                 {sample, scratch / "altered.ttf"});
  EXPECT_EQ(outcome.err, "");
  return scratch / "altered.ttf";
}

TEST(FontFaults, AreFoundInEveryMaster) {
  const std::vector<Json> reversed =
      findings_of({faulty("reversed-in-bold-master.ttf"), "--only", "direction"});
  ASSERT_EQ(digest_of(reversed), Rows{"T direction error"});
  EXPECT_EQ(reversed[0]["location"]["wght"].number(), 900);
  EXPECT_EQ(
      run_courbe({"check", faulty("reversed-in-bold-master.ttf"), "--axis", "wght=400"}).status, 0);

  const std::vector<Json> started = findings_of({faulty("start-point.ttf")});
  ASSERT_EQ(digest_of(started), Rows{"I start-point error"});
  EXPECT_PRED2(contains, started[0]["message"].text(), "wght=400 and wght=900");
  EXPECT_EQ(findings_of({fixture("fonts/variable.otf"), "--glyph", "I"}).size(), 0);
}

TEST(FontFaults, AreFoundInAnIntermediateMaster) {
  const Scratch scratch;
  const std::string font = altered(
      scratch, fixture("fonts/variable.ttf"),
      "from fontTools.ttLib.tables.TupleVariation import TupleVariation\n"
      "deltas = [(0, 0), (1, 0)] + [(0, 0)] * 6\n"
      "font['gvar'].variations['I'].append(TupleVariation({'wght': (0, .25, .3)}, deltas))");
  const std::vector<Json> findings = findings_of({font, "--glyph", "I", "--only", "near-axis"});
  ASSERT_EQ(findings.size(), 1);
  EXPECT_EQ(findings[0]["location"]["wght"].number(), 525);
}

TEST(FontFaults, AreErrorsOnlyWhereTheFillChanges) {
  EXPECT_EQ(run_courbe({"check", faulty("looped-stroke.ttf")}).status, 0);
  EXPECT_EQ(digest_of(findings_of({faulty("self-overlap-static.ttf")})),
            (Rows{"P self-intersection warning", "T overlap warning"}));
  EXPECT_EQ(digest_of(findings_of({faulty("space-with-ink.ttf")})),
            Rows{"space inked-space error"});
  const std::vector<Json> whole = findings_of({faulty("all-reversed.ttf")});
  ASSERT_EQ(whole.size(), 1);
  EXPECT_PRED2(contains, whole[0]["message"].text(), "the font runs the other way");
}

TEST(FontFaults, NameTheCharacterOfAGlyphWithoutAName) {
  EXPECT_PRED2(contains, run_courbe({"check", faulty("unnamed-glyph.ttf")}).out, "gid1 (U+4E00)");
  EXPECT_EQ(findings_of({faulty("unnamed-glyph.ttf")}).at(0)["unicode"].text(), "U+4E00");
}

TEST(FontFaults, ABaselineAcceptsOnlyWhatItKnows) {
  const Scratch scratch;
  const std::string font = faulty("reversed-in-bold-master.ttf");
  const std::string all = scratch.write("all.json", run_courbe({"check", font, "--json"}).out);
  const std::string some =
      scratch.write("some.json", run_courbe({"check", font, "--json", "--skip", "direction"}).out);
  EXPECT_EQ(run_courbe({"check", font, "--baseline", all}).status, 0);
  EXPECT_EQ(run_courbe({"check", font, "--baseline", some}).status, 1);
}

TEST(FontLimits, AreSaid) {
  const std::string collection = faulty("fault-in-second-face.ttc");
  EXPECT_PRED2(contains, run_courbe({"check", collection}).err, "only face 0 of 2");
  EXPECT_EQ(run_courbe({"check", collection, "--face", "0"}).err, "");
  const Outcome varc = run_courbe({"check", faulty("varc.ttf")});
  EXPECT_EQ(varc.status, 0);
  EXPECT_PRED2(contains, varc.err, "VARC table is not read");

  const Scratch scratch;
  const std::string cubic =
      altered(scratch, fixture("fonts/static.ttf"),
              "glyph = font['glyf']['o']\nglyph.flags = bytearray(f | 0x80 for f in glyph.flags)");
  const Outcome outcome = run_courbe({"check", cubic, "--text", "o"});
  EXPECT_EQ(outcome.status, 0);
  EXPECT_PRED2(contains, outcome.err, "cubic curves in the glyf table are not read");
}

TEST(FontReading, FollowsTheTagTheMatrixAndTheItalicAngle) {
  EXPECT_EQ(measured({faulty("both-outlines.otf"), "--text", "I"})["total"]["signed_area"].number(),
            70000);
  EXPECT_EQ(findings_of({faulty("both-outlines.otf")}).size(), 0);
  EXPECT_EQ(measured({faulty("font-matrix.otf")})["total"]["bounds"].numbers()[2], 500);
  EXPECT_EQ(digest_of(findings_of({faulty("italic.cff"), "--only", "near-axis"})),
            digest_of(findings_of({faulty("italic.otf"), "--only", "near-axis"})));
  EXPECT_FALSE(findings_of({faulty("italic.cff"), "--only", "near-axis"}).empty());
  EXPECT_EQ(measured({fixture("fonts/variable.woff2"), "--axis", "wght=700"})["total"].dump(),
            measured({fixture("fonts/variable.ttf"), "--axis", "wght=700"})["total"].dump());
}

TEST(FontReading, FindsTextThroughEveryKindOfCharacterMap) {
  const auto glyph_for = [](const std::string& font, const std::string& text) {
    return measured({font, "--text", text})["outlines"][0]["name"].text();
  };
  const std::string varied = faulty("variation-selector.ttf");
  EXPECT_EQ(glyph_for(varied, "\u82A6\U000E0101"), "a.alt");
  EXPECT_EQ(glyph_for(varied, "\u82A6\uFE0E"), glyph_for(varied, "\u82A6"));

  // The platform, the encoding, the format and the code, with the character that it stands for.
  const std::vector<std::pair<std::string, std::string>> maps{
      {"3, 0, 4, 0xF041", "A"},      {"1, 0, 0, 0x8E", "\u00E9"},
      {"3, 2, 4, 0x82A0", "\u3042"}, {"3, 3, 4, 0xD6D0", "\u4E2D"},
      {"3, 4, 4, 0xA4A4", "\u4E2D"}, {"3, 5, 4, 0xB0A1", "\uAC00"},
      {"3, 6, 4, 0x8861", "\uAC00"}, {"3, 10, 13, 0x1F600", "\U0001F600"}};
  for (const auto& [map, text] : maps) {
    const Scratch scratch;
    const std::string font =
        altered(scratch, fixture("fonts/static.ttf"),
                "from fontTools.ttLib.tables._c_m_a_p import CmapSubtable\n"
                "platform, encoding, form, code = " +
                    map +
                    "\n"
                    "table = CmapSubtable.newSubtable(form)\n"
                    "table.platformID, table.platEncID, table.language = platform, encoding, 0\n"
                    "table.cmap = {code: 'o'}\nfont['cmap'].tables = [table]");
    EXPECT_EQ(glyph_for(font, text), "o") << map;
  }
}

}  // namespace
}  // namespace courbe::test
