// Reading and writing font sources.
#include <gtest/gtest.h>

#include <filesystem>

#include "courbe/font/source.hpp"
#include "courbe/pathdata/read.hpp"
#include "courbe/support/files.hpp"
#include "font/family.hpp"
#include "helpers/encoded.hpp"

namespace courbe::test {
namespace {

namespace fs = std::filesystem;
using Names = std::vector<std::string>;

const std::string crooked = contour("0 0 line;400 0 line;401 300 line;0 300 line");
const Glyphs some_glyphs{
    {"a", crooked},
    {"o", oval(300, 300, 200, 250)},
    {"aa", "<component base=\"a\"/><component base=\"a\" xOffset=\"500\"/>\n"}};

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = text.find(from); at != std::string::npos;
       at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

double area_of(Names arguments) {
  arguments.insert(arguments.begin(), {"measure", "--json"});
  return Json(run_courbe(arguments).out)["files"][0]["total"]["signed_area"].number();
}

std::string filtered(const std::string& text, const std::string& filter) {
  const Outcome outcome = run_courbe({"run", "-", "-f", filter}, text);
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  return outcome.out;
}

TEST(SourceReading, TakesEveryFormOfContour) {
  const auto area = [](const std::string& points) {
    const Scratch scratch;
    return area_of({scratch.write("a.glif", glif("a", contour(points)))});
  };
  // A parabola's segment has two thirds of the triangle of its control points.
  EXPECT_NEAR(area("0 0;300 0;300 300;0 300"), 45000 + 4 * 11250 * 2 / 3.0, 1e-6);
  EXPECT_NEAR(area("300 0;300 300 qcurve;0 0 line"), 30000, 1e-6);
  EXPECT_NEAR(area("300 0;300 300 curve;0 0 curve"), 30000, 1e-6);
  EXPECT_NEAR(area("0 0 move;300.5 0 line;300.5 200 line"), 30050, 1e-6);
}

TEST(SourceReading, BlendsMastersAndTheComponentsOfSparseOnes) {
  const Scratch scratch;
  const std::string user = "<component base=\"I\" yScale=\"2\"/>";
  const std::string family =
      write_family(scratch, {{"I", box(0, 0, 100, 100)}, {"J", user}},
                   {{"I", box(0, 0, 300, 100)}, {"J", user}}, {{"I", box(0, 0, 120, 100)}});
  EXPECT_EQ(area_of({family, "--text", "I"}), 10000);
  EXPECT_EQ(area_of({family, "--text", "I", "--axis", "wght=500"}), 12000);
  EXPECT_EQ(area_of({family, "--text", "I", "--instance", "book"}), 11000);
  EXPECT_EQ(area_of({family, "--text", "J", "--axis", "wght=700"}), 42000);
  EXPECT_EQ(area_of({scratch / "in/Light.ufo", "--layer", "support"}), 12000);
  EXPECT_PRED2(contains, run_courbe({"measure", scratch / "in/Light.ufo", "--layer", "suport"}).err,
               "did you mean 'support'");
  EXPECT_EQ(Json(run_courbe({"measure", scratch / "in", "--json"}).out)["files"].size(), 1);
}

TEST(SourceReading, NamesTheFileAndTheCauseOfDamage) {
  const std::vector<std::array<std::string, 3>> damages{
      {"glyphs/a.glif", "", "glyphs/a.glif: the file is empty"},
      {"glyphs/a.glif", glif("a", crooked).substr(0, 170),
       "glyphs/a.glif: line 7: the document is cut short"},
      {"glyphs/a.glif", glif("a", contour("0 nan line")), "y=\"nan\" is not a number"},
      {"glyphs/a.glif", glif("a", contour("0 0 arc")), "'arc' is not a type"},
      {"glyphs/a.glif", glif("a", contour("0 0;1 1 line")), "a line follows"},
      {"glyphs/a.glif", glif("a", contour("0 0 move;1 0 line;2 0")), "ends off the curve"},
      {"glyphs/a.glif", "<!DOCTYPE glyph [<!ENTITY a 'b'>]><glyph name='&a;'/>",
       "declares an entity"},
      {"glyphs/a.glif", replaced(glif("a", crooked), "UTF-8", "UTF-7"), "save it as UTF-8"},
      {"glyphs/contents.plist", plist("<dict><key>a</key><string>../../a.glif</string></dict>"),
       "not the name of something in the same folder"},
      {"glyphs/contents.plist", plist("<dict><key>a</key><string>b.glif</string></dict>"),
       "glyphs/b.glif: the file is missing"},
      {"layercontents.plist",
       plist("<array><array><string>x</string><string>..</string></array></array>"),
       "not the name of something in the same folder"},
      {"metainfo.plist", plist("<dict><key>formatVersion</key><integer>1</integer></dict>"),
       "version 1"},
      {"lib.plist", "bplist00", "lib.plist: it is a binary"},
  };
  for (const auto& [file, bytes, cause] : damages) {
    const Scratch scratch;
    const std::string ufo = write_ufo(scratch, "A.ufo", some_glyphs);
    scratch.write("A.ufo/" + file, bytes);
    const Outcome outcome = run_courbe({"run", ufo, "-f", "reverse", "-o", scratch / "B.ufo"});
    EXPECT_EQ(outcome.status, 2) << cause;
    EXPECT_PRED2(contains, outcome.err, cause);
    EXPECT_FALSE(fs::exists(scratch / "B.ufo"));
  }
}

TEST(SourceReading, ReportsComponentsThatCannotBeDrawn) {
  const Scratch scratch;
  const std::string ufo =
      write_ufo(scratch, "A.ufo",
                {{"loop", "<component base=\"loop\"/>"}, {"lost", "<component base=\"x\"/>"}});
  EXPECT_EQ(digest_of(findings_of({ufo})),
            (Names{"loop unreadable-glyph error", "lost unreadable-glyph error"}));
}

TEST(SourceWriting, ChangesOneNumberOfOneFile) {
  for (const int version : {2, 3}) {
    const Scratch scratch;
    const std::string ufo = write_ufo(scratch, "A.ufo", some_glyphs, {}, version);
    scratch.write("A.ufo/data/notes.txt", "kept");
    const Snapshot before = snapshot(ufo);
    ASSERT_EQ(run_courbe({"run", ufo, "-f", "mend:all", "-o", scratch / "B.ufo"}).status, 0);
    Snapshot expected = before;
    expected["glyphs/a.glif"] = replaced(before.at("glyphs/a.glif"), "401", "400");
    EXPECT_EQ(snapshot(scratch / "B.ufo"), expected);
    EXPECT_EQ(snapshot(ufo), before);

    const auto date = fs::last_write_time(ufo + "/glyphs/o.glif");
    fs::permissions(ufo + "/glyphs/a.glif", fs::perms(0640));
    EXPECT_EQ(run_courbe({"run", ufo, "-f", "mend:all", "--check"}).status, 1);
    ASSERT_EQ(run_courbe({"run", ufo, "-f", "mend:all", "--in-place"}).status, 0);
    EXPECT_EQ(snapshot(ufo), expected);
    EXPECT_EQ(fs::last_write_time(ufo + "/glyphs/o.glif"), date);
    EXPECT_EQ(fs::status(ufo + "/glyphs/a.glif").permissions(), fs::perms(0640));
    EXPECT_EQ(run_courbe({"run", ufo, "-f", "mend:all", "--check"}).status, 0);
  }
}

TEST(SourceWriting, KeepsTheSpellingOfTheFile) {
  const std::string plain =
      glif("a", oval(300, 300, 200, 250) + crooked, "\t<note>\xC3\xA9</note>\n");
  const std::vector<std::function<std::string(const std::string&)>> spellings{
      [](const std::string& text) { return replaced(text, "\n", "\r\n"); },
      [](const std::string& text) { return replaced(replaced(text, "\"", "'"), "/>", " />"); },
      [](const std::string& text) { return replaced(replaced(text, "\t", ""), "\n", ""); },
      [](const std::string& text) { return "\xEF\xBB\xBF" + replaced(text, "\t", "    "); },
      [](const std::string& text) {
        return encoded(replaced(text, "UTF-8", "ISO-8859-1"), "ISO-8859-1");
      },
      [](const std::string& text) {
        return encoded(replaced(text, "UTF-8", "UTF-16"), "UTF-16LE", "\xFF\xFE");
      }};
  for (const auto& spell : spellings) {
    EXPECT_EQ(filtered(spell(plain), "quadratic"), spell(filtered(plain, "quadratic")));
  }
}

TEST(SourceWriting, KeepsWhatIsSaidOfSurvivingPoints) {
  const auto lib = [](const std::string& entries) {
    return "<anchor name=\"top\" x=\"1\" y=\"2\"/><lib><dict><key>public.objectLibs</key><dict>" +
           entries + "<key>kept</key><dict/></dict></dict></lib>";
  };
  const std::string other =
      "<component base=\"b\"/>\n" + contour("500.123456 0 line;600 0.0 line;550 90 line");
  const std::string corner = "400 0 line name=\"corner\" identifier=\"kept\"";
  const std::string before = glif("a",
                                  contour("0 0 line;0 300 line;400 300 line smooth=\"yes\";" +
                                              corner + ";200 0 line identifier=\"gone\"",
                                          " identifier=\"c\"") +
                                      other,
                                  lib("<key>gone</key><dict/>"));
  EXPECT_EQ(filtered(before, "mend:collinear"),
            glif("a",
                 contour("0 0 line;0 300 line;400 300 line smooth=\"yes\";" + corner,
                         " identifier=\"c\"") +
                     other,
                 lib("")));
  EXPECT_PRED2(contains, filtered(before, "reverse"),
               "x=\"400\" y=\"0\" type=\"line\" name=\"corner\"");
  EXPECT_PRED2(contains, filtered(before, "transform:translate=400,0"),
               "x=\"800\" y=\"0\" type=\"line\" name=\"corner\"");
}

TEST(SourceWriting, ReversingTwiceGivesTheSameBytes) {
  for (const char* points :
       {"0 0;300 0;300 300;0 300", "300 0;300 300 qcurve name=\"a\";0 300;0 0 qcurve",
        "0 0 move;50 90;90 90;100 0 curve;200 0 line name=\"end\"",
        "0 0 qcurve;100 0;100 50 qcurve;100 100;0 100", "5 5 move name=\"dot\""}) {
    const std::string text = glif("a", contour(points));
    EXPECT_EQ(filtered(filtered(text, "reverse"), "reverse"), text);
  }
}

TEST(SourceWriting, TakesMoreOrFewerContoursThanThereWere) {
  const auto after = [](const std::string& outline, const char* data) {
    font::Family family(font::SourceKind::glif, "a.glif", glif("a", outline), {});
    family.apply({{Step{.apply = [data](Drawing& drawing, double /*tolerance*/) {
      drawing.outlines[0].replace(parse_path(data), 0);
    }}}});
    std::vector<Warning> warnings;
    return family.write(font::SourceTarget::copy, warnings)[0].bytes;
  };
  const std::string part = "\t\t<component base=\"b\"/>\n";
  const std::string named = "0 0 line name=\"first\";";
  const std::string two = contour(named + "200 0 line;200 90 line;0 90 line") + part +
                          contour("100 0 line;300 0 line identifier=\"i\";300 90 line;100 90 line");
  EXPECT_EQ(after(two, "M0 0H300V90H0Z"),
            glif("a", contour(named + "300 0 line identifier=\"i\";300 90 line;0 90 line") + part));
  EXPECT_EQ(after(two, "M0 0H200V90H0ZM100 0H300V90H100ZM500 0H600V50H500Z"),
            glif("a", two + box(500, 0, 600, 50)));
  EXPECT_EQ(after(two, ""), glif("a", part));
}

TEST(SourceWriting, TakesTheAnchorsOfFormatOneForAnchors) {
  const std::string anchor = contour("200 400 move name=\"top\"");
  EXPECT_PRED2(contains, filtered(glif("a", anchor + crooked, "", 1), "offset:distance=2"), anchor);
  EXPECT_PRED2(contains, filtered(glif("a", anchor + crooked, "", 1), "transform:scale=2"),
               contour("400 800 move name=\"top\""));
}

TEST(SourceWriting, HoldsTheBoundAsWrittenWithoutArcsAndInEnlargedComponents) {
  for (const char* filter : {"arcs", "simplify", "quadratic:truetype=false", "flatten"}) {
    const Scratch scratch;
    const std::string ufo =
        write_ufo(scratch, "A.ufo",
                  {{"o", oval(300, 300, 200, 200)},
                   {"big", "<component base=\"o\" xScale=\"4\" yScale=\"4\"/>"}});
    const Outcome run = run_courbe({"run", ufo, "-f", filter, "-o", scratch / "B.ufo", "--json"});
    const double bound = Json(run.out)["files"][0]["deviation"].number();
    EXPECT_LE(bound, 1) << filter;
    EXPECT_LE(
        Json(run_courbe({"diff", ufo, scratch / "B.ufo", "--json"}).out)["deviation"].number(),
        1.05 * bound + 1e-3)
        << filter;
  }
}

TEST(SourceWriting, ZipsAndUnzips) {
  const Scratch scratch;
  const std::string ufo = write_ufo(scratch, "A.ufo", some_glyphs);
  ASSERT_EQ(run_courbe({"run", ufo, "-o", scratch / "B.ufoz"}).status, 0);
  ASSERT_EQ(run_courbe({"run", scratch / "B.ufoz", "-f", "mend:all", "-i"}).status, 0);
  ASSERT_EQ(run_courbe({"run", scratch / "B.ufoz", "-o", scratch / "C.ufo"}).status, 0);
  EXPECT_EQ(differences(snapshot(ufo), snapshot(scratch / "C.ufo")), Names{"glyphs/a.glif"});
  EXPECT_EQ(run_python("import sys, ufoLib2\n"
                       "print(ufoLib2.Font.open(sys.argv[1], validate=True)['a'][0][2].x)",
                       {scratch / "B.ufoz"})
                .out,
            "400\n");

  run_python("import sys, zipfile\nzipfile.ZipFile(sys.argv[1], 'a').writestr('A.ufo/../../x', '')",
             {scratch / "B.ufoz"});
  EXPECT_PRED2(contains, run_courbe({"run", scratch / "B.ufoz", "-o", scratch / "D.ufo"}).err,
               "leads outside the archive");
  scratch.write("cut.ufoz", read_file(scratch / "B.ufoz").substr(0, 300));
  EXPECT_PRED2(contains, run_courbe({"check", scratch / "cut.ufoz"}).err, "damaged or cut short");
}

TEST(SourceWriting, BringsEveryMasterIntoTheOutputFolder) {
  const Scratch scratch;
  write_ufo(scratch, "in/space/masters/A.ufo", some_glyphs);
  scratch.write("in/space/masters/A.ufo/features.fea", "include(../shared.fea);");
  scratch.write("in/space/shared.fea", "# shared");
  write_ufo(scratch, "in/B.ufo", some_glyphs);
  write_ufo(scratch, "in/other/B.ufo", some_glyphs);
  const std::string family = write_designspace(
      scratch, "in/space/F.designspace",
      {{"masters/A.ufo", 0}, {"../B.ufo", 500}, {scratch / "in/other/B.ufo", 1000}});
  const Snapshot before = snapshot(scratch / "in");
  ASSERT_EQ(run_courbe({"run", family, "-f", "mend:all", "-o", scratch / "in/out"}).status, 0);
  for (const std::string& file : differences(before, snapshot(scratch / "in"))) {
    EXPECT_TRUE(file.starts_with("out/")) << file;
  }
  for (const char* file : {"masters/A.ufo", "B.ufo", "2-B.ufo", "shared.fea"}) {
    EXPECT_TRUE(fs::exists(scratch / "in/out/" + file)) << file;
  }
  EXPECT_EQ(findings_of({scratch / "in/out/F.designspace"}).size(), 0);
  EXPECT_EQ(run_courbe({"diff", family, scratch / "in/out/F.designspace"}).status, 0);
  EXPECT_EQ(run_courbe({"diff", family, scratch / "in/out/F.designspace", "-t", "0.99"}).status, 1);
}

TEST(SourceWriting, WarnsOfIncludedFilesPastTheLimit) {
  const Scratch scratch;
  write_ufo(scratch, "in/A.ufo", some_glyphs);
  write_ufo(scratch, "in/B.ufo", some_glyphs);
  std::string features;
  for (int i = 0; i <= 1000; ++i) {
    scratch.write("in/" + std::to_string(i) + ".fea", "# part");
    features += "include(" + std::to_string(i) + ".fea);\n";
  }
  scratch.write("in/A.ufo/features.fea", features);
  const std::string family =
      write_designspace(scratch, "in/F.designspace", {{"A.ufo", 0}, {"B.ufo", 1000}});
  EXPECT_PRED2(contains, run_courbe({"run", family, "-f", "mend:all", "-o", scratch / "out"}).err,
               "not copied, such as 1000.fea");
}

TEST(SourceWriting, DiffSeesAChangeInAnyMaster) {
  const Scratch one;
  const Scratch other;
  const Outcome outcome = run_courbe(
      {"diff", write_family(one, {{"I", box(0, 0, 90, 700)}}, {{"I", box(0, 0, 200, 700)}}),
       write_family(other, {{"I", box(0, 0, 90, 700)}}, {{"I", box(0, 0, 205, 700)}})});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_PRED2(contains, outcome.out, "I (wght=900)");
}

TEST(SourceWriting, AFailureChangesNothing) {
  const Scratch scratch;
  const std::string family = write_family(scratch, some_glyphs, some_glyphs);
  scratch.write("in/Bold.ufo/glyphs/o.glif",
                glif("o", some_glyphs.at("o"), "<note>" + std::string(9000, 'x') + "</note>"));
  const Snapshot before = snapshot(scratch / "");
  for (const Names& target : {Names{"-i"}, Names{"-o", scratch / "out"}}) {
    Names words{
        "sh", "-c",       "ulimit -f 8; exec \"$@\"", "-", courbe_executable(), "run", family,
        "-f", "quadratic"};
    words.insert(words.end(), target.begin(), target.end());
    const Outcome outcome = run_program(words);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_PRED2(contains, outcome.err, "o.glif: File too large");
    EXPECT_EQ(differences(before, snapshot(scratch / "")), Names{});
    EXPECT_FALSE(fs::exists(scratch / "out"));
  }
}

TEST(SourceWriting, RefusesWhatWouldLoseFiles) {
  const Scratch scratch;
  const std::string family = write_family(scratch, some_glyphs, some_glyphs);
  const std::string light = scratch / "in/Light.ufo";
  scratch.write("papers.ufo/letter.txt", "dear");
  fs::rename(scratch / "in/Bold.ufo/glyphs/a.glif", scratch / "outside.glif");
  fs::create_symlink(scratch / "outside.glif", scratch / "in/Bold.ufo/glyphs/a.glif");
  const Snapshot before = snapshot(scratch / "");
  const std::vector<std::pair<Names, std::string>> refusals{
      {{family, "-i"}, "symbolic link"},
      {{light, "-o", scratch / "papers.ufo"}, "is in the way"},
      {{light, "-o", light + "/inner.ufo"}, "may not lie in the source"},
      {{family, light, "-i"}, "rewrite one at a time"},
      {{family, "-o", scratch / "x.ufo"}, "give -o a folder"},
      {{light, "-o", scratch / "x.ttf"}, "fonts cannot be written"},
      {{fixture("fonts/static.otf"), "-o", scratch / "x.ufo"}, "except from a font source"}};
  for (auto [arguments, cause] : refusals) {
    arguments.insert(arguments.begin(), {"run", "-f", "reverse"});
    const Outcome outcome = run_courbe(arguments);
    EXPECT_EQ(outcome.status, 2) << cause;
    EXPECT_PRED2(contains, outcome.err, cause);
    EXPECT_EQ(differences(before, snapshot(scratch / "")), Names{});
  }
}

}  // namespace
}  // namespace courbe::test
