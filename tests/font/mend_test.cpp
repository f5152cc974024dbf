#include <fmt/format.h>
#include <gtest/gtest.h>

#include "courbe/font/source.hpp"
#include "courbe/support/files.hpp"
#include "font/family.hpp"
#include "helpers/brute_force.hpp"
#include "helpers/curves.hpp"

namespace courbe::test {
namespace {

using Words = std::vector<std::string>;

const std::string frame = box(0, 0, 400, 400);
const std::string counter = contour("100 100 line;100 300 line;300 300 line;300 100 line");

std::string mended(const std::string& outline, const std::string& filter = "mend") {
  return run_courbe({"run", "-", "-f", filter}, glif("a", outline)).out;
}

Path path_in(const std::string& text) {
  return font::Family(font::SourceKind::glif, "a.glif", text, {}).draw().outlines[0].path;
}

TEST(Mend, GivesTheOneRightRepair) {
  const std::vector<std::array<std::string, 3>> repairs{
      {"direction", frame + box(100, 100, 300, 300), frame + counter},
      {"direction",
       contour("0 0 line;0 400 line;400 400 line;400 0 line") + box(100, 100, 300, 300),
       frame + counter},
      {"duplicates", frame + counter + counter, frame + counter},
      {"zero-length", contour("0 0 line;400 0 line;400 0 line;400 400 line;0 400 line"), frame},
      {"flat", contour("0 0 line;100 0;300 0;400 0 curve;400 400 line;0 400 line"), frame},
      {"collinear", contour("0 0 line;100 0 line;300 0 line;400 0 line;400 400 line;0 400 line"),
       frame},
      {"near-axis", contour("0 0 line;400 1 line;400 400 line;0 400 line"), frame},

      {"extrema", contour("0 0 curve;400 0 line;400 200;0 200"),
       contour("0 0 curve;400 0 line;400 100;300 150;200 150 curve smooth=\"yes\";100 150;0 100")},
  };
  for (const auto& [option, before, after] : repairs) {
    EXPECT_EQ(mended(before, "mend:" + option), glif("a", after)) << option;
    const bool is_plain =
        option == "direction" || option == "duplicates" || option == "zero-length";
    EXPECT_EQ(mended(before), glif("a", is_plain ? after : before)) << option;
    EXPECT_EQ(mended(before, "mend:all"), glif("a", after)) << option;
    EXPECT_EQ(mended(before, "mend:all," + option + "=false"), glif("a", before)) << option;
    EXPECT_EQ(mended(after, "mend:all"), glif("a", after)) << option;
    EXPECT_EQ(mended(before, "mend:start-points"), glif("a", before)) << option;
  }
}

TEST(Mend, SmoothsAKinkThatIsMarkedSmoothWithinTheTolerance) {
  const auto kinked = [](const std::string& height, const std::string& flag = " smooth=\"yes\"") {
    return contour("0 0 curve;400 0 line;400 200;300 " + height + ";200 300 curve" + flag +
                   ";100 " + height + ";0 200");
  };
  EXPECT_EQ(mended(kinked("298"), "mend:all"), glif("a", kinked("300")));
  EXPECT_EQ(mended(kinked("298", ""), "mend:all"), glif("a", kinked("298", "")));
  for (const char* height : {"297", "294", "292"}) {
    EXPECT_LE(sampled_distance(path_in(mended(kinked(height), "mend:all")),
                               path_in(glif("a", kinked(height))), 400),
              1.001);
  }
  EXPECT_EQ(mended(kinked("292"), "mend:all,tolerance=0.2"), glif("a", kinked("292")));
  EXPECT_EQ(mended(kinked("292"), "mend:all,tolerance=4"), glif("a", kinked("300")));
}

TEST(Mend, LeavesWhatIsMeantAndKeepsThicknesses) {
  const Scratch scratch;
  const std::string harm = fixture("sources/harm.ufo");
  EXPECT_EQ(run_courbe({"run", harm, "-f", "mend", "--check"}).status, 0);
  EXPECT_EQ(run_courbe({"run", fixture("sources/oblique.ufo"), "-f", "mend:all", "--check"}).status,
            0);
  ASSERT_EQ(run_courbe({"run", harm, "-f", "mend:all", "-o", scratch / "out.ufo"}).status, 0);
  EXPECT_EQ(differences(snapshot(harm), snapshot(scratch / "out.ufo")),
            (Words{"glyphs/equal.glif", "glyphs/frac.glif"}));
  EXPECT_EQ(path_in(read_file(scratch / "out.ufo/glyphs/equal.glif")),
            path_in(glif("a", box(100, 200, 500, 240) + box(100, 360, 500, 400))));

  // The two sides of each stem of a frame are in different contours.
  const std::string leaning = contour("0 0 line;400 0 line;401 400 line;0 400 line") +
                              contour("100 100 line;100 300 line;301 300 line;300 100 line");
  EXPECT_EQ(mended(leaning, "mend:all"), glif("a", frame + counter));
  // One side would need more than the tolerance.
  const std::string bar = contour("0 100 line;400 101 line;400 142 line;0 140 line");
  EXPECT_EQ(mended(bar, "mend:all"), glif("a", bar));
}

TEST(Mend, LeavesOpenContoursHiddenFlawsAndUnexportedGlyphs) {
  const std::string crooked = contour("10 10 line;300 11 line;200 300 line");
  const Scratch scratch;
  const std::string ufo = write_ufo(scratch, "A.ufo",
                                    {{"frame", frame},
                                     {"covered", crooked + "<component base=\"frame\"/>"},
                                     {"open", contour("0 0 move;0 0 line;1 400 line;300 400 line")},
                                     {"draft", counter}});
  scratch.write(
      "A.ufo/lib.plist",
      plist(
          "<dict><key>public.skipExportGlyphs</key><array><string>draft</string></array></dict>"));
  EXPECT_EQ(run_courbe({"run", ufo, "-f", "mend:all", "--check"}).status, 0);
  EXPECT_NE(mended(crooked, "mend:all"), glif("a", crooked));
}

TEST(Mend, ListsEachRepairWithItsGlyphMasterAndPlace) {
  const Scratch scratch;
  const std::string family =
      write_family(scratch, {{"a", frame}},
                   {{"a", contour("400 400 line;0 400 line;0 0 line;400 0 line;400 0 line")}});
  const std::vector<Json> repairs =
      Json(run_courbe({"run", family, "-f", "mend", "--json"}).out)["files"][0]["repairs"].items();
  ASSERT_EQ(repairs.size(), 2);
  EXPECT_EQ(repairs[0]["repair"].text(), "zero-length");
  EXPECT_EQ(repairs[0]["segment"].number(), 3);
  EXPECT_EQ(repairs[1]["outline"].text(), "a");
  EXPECT_EQ(repairs[1]["master"].text(), "Bold.ufo (wght=900)");
  EXPECT_EQ(repairs[1]["point"].point(), (Point{0, 0}));
  EXPECT_EQ(repairs[1]["line"].number(), 9);
  EXPECT_PRED2(contains, run_courbe({"run", family, "-f", "mend", "-i"}).err,
               scratch /
                   "in/Bold.ufo/glyphs/a.glif:9: a in Bold.ufo (wght=900), contour 0, segment 2, "
                   "at (0, 0): started the contour here");
  EXPECT_EQ(
      Json(run_courbe({"run", family, "-f", "mend", "--json"}).out)["files"][0]["repairs"].size(),
      0);
}

/// A rounded block with a counter, on whole numbers, some of which have slipped.
std::string slipped_glyph(Random& random, int width) {
  const auto slip = [&](int value) {
    return value + (random.below(4) == 0 ? static_cast<int>(random.below(5)) - 2 : 0);
  };
  const auto at = [&](int x, int y, const char* type = "") {
    const int slipped_x = slip(x);
    return fmt::format("{} {}{};", slipped_x, slip(y), type);
  };
  const char* smooth = " curve smooth=\"yes\"";
  std::string outer;
  for (const std::string& point :
       {at(0, 20, " curve"), at(200, 20, " line"), at(width, 20, " line"),
        at(width, 300, " line smooth=\"yes\""), at(width, 360), at(width - 40, 420),
        at(width - 100, 460, smooth), at(width - 250, 560), at(0, 500)}) {
    outer += point;
  }
  std::string inner;
  for (const std::string& point : {at(100, 100, " line"), at(100, 300, " line"),
                                   at(300, 300, " line"), at(300, 100, " line")}) {
    inner += point;
  }
  return contour(outer.substr(0, outer.size() - 1)) + contour(inner.substr(0, inner.size() - 1));
}

// fontTools reads the result.
TEST(Mend, KeepsItsPromisesOnRandomSlips) {
  Random random(11);
  Glyphs light;
  Glyphs bold;
  for (int i = 0; i < 150; ++i) {
    light[fmt::format("g{}", i)] = slipped_glyph(random, 400);
    bold[fmt::format("g{}", i)] = slipped_glyph(random, 500);
  }
  const Scratch scratch;
  const std::string family = write_family(scratch, light, bold);
  const Json result =
      Json(run_courbe({"run", family, "-f", "mend:all", "-o", scratch / "out", "--json"})
               .out)["files"][0];
  EXPECT_GT(result["repairs"].size(), 300);
  EXPECT_LE(result["deviation"].number(), 1);
  EXPECT_EQ(
      run_courbe({"run", scratch / "out/Family.designspace", "-f", "mend:all", "--check"}).status,
      0);
  const Outcome judged = run_python(R"(
import cmath, math, sys, ufoLib2
def turns(glyph):
    p = [(complex(q.x, q.y), q.smooth) for q in glyph[0]]
    return [(z, abs(cmath.phase((p[(i + 1) % len(p)][0] - z) / (z - p[i - 1][0])))) for i, (z, smooth) in enumerate(p) if smooth]
for master in "Light", "Bold":
    old, new = (ufoLib2.Font.open(f"{folder}/{master}.ufo") for folder in sys.argv[1:])
    for glyph in new:
        assert all(q.x % 1 == q.y % 1 == 0 for c in glyph for q in c), glyph.name
        nodes = [complex(q.x, q.y) for q in glyph[0] if q.type]
        assert all(abs(z - nodes[i - 1]) > 9 for i, z in enumerate(nodes)), glyph.name
        for z, turn in turns(old[glyph.name]):
            (now,) = [t for w, t in turns(glyph) if abs(w - z) < 1.5]
            assert now <= max(turn, math.radians(1)) + 1e-9, glyph.name
)",
                                    {scratch / "in", scratch / "out"});
  EXPECT_EQ(judged.err, "");
}

TEST(Mend, KeepsHolesThatOnlyLookReversed) {
  const std::string poking = frame + contour("100 100 line;100 300 line;402 300 line;402 100 line");
  EXPECT_EQ(mended(poking), glif("a", poking));
  const Scratch scratch;
  const std::string ufo =
      write_ufo(scratch, "A.ufo",
                {{"frame", frame},
                 {"cutter", counter},
                 {"both", "<component base=\"frame\"/><component base=\"cutter\"/>"},
                 {"mixed", counter + "<component base=\"frame\"/>"}});
  EXPECT_EQ(run_courbe({"run", ufo, "-f", "mend", "--check"}).status, 0);
}

TEST(Mend, TreatsAllMastersAlike) {
  const auto with_node = [](const std::string& y) {
    return contour("0 0 line;400 0 line;400 400 line;200 " + y + " line;0 400 line");
  };
  const Scratch scratch;
  const std::string family =
      write_family(scratch,
                   {{"needed", with_node("400")},
                    {"needless", with_node("400")},
                    {"start", frame},
                    {"turned", frame},
                    {"doubled", frame},
                    {"arch", contour("0 0 curve;400 0 line;400 200;0 200")}},
                   {{"needed", with_node("500")},
                    {"needless", with_node("400")},
                    {"start", contour("400 400 line;0 400 line;0 0 line;400 0 line")},
                    {"turned", contour("400 0 line;0 0 line;0 400 line;400 400 line")},
                    {"doubled", contour("0 0 line;0 0 line;400 0 line;400 400 line;0 400 line")},
                    {"arch", contour("0 0 curve;500 0 line;500 310;0 290")}});
  EXPECT_GE(findings_of({family}).size(), 6);
  ASSERT_EQ(run_courbe({"run", family, "-f", "mend:all", "-i"}).status, 0);
  EXPECT_EQ(digest_of(findings_of({family})), Words{});
  EXPECT_EQ(read_file(scratch / "in/Light.ufo/glyphs/needed.glif"),
            glif("needed", with_node("400")));
  for (const char* name : {"needless", "start", "turned", "doubled"}) {
    EXPECT_EQ(read_file(scratch / "in/Bold.ufo/glyphs/" + name + ".glif"), glif(name, frame));
  }
}

TEST(Mend, WorksOnSvgAndSparesMarkers) {
  const auto drawing = [](const std::string& attributes) {
    return "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 1000 1000'><marker id='m'><path "
           "d='M0 0L5 2L0 4z'/></marker><path " +
           attributes + " d='M0 0H100H200L200.2 200C150 260 50 260 0 200ZM50 50H90V90H50Z'/></svg>";
  };
  const std::string plain = drawing("transform='scale(2)'");
  EXPECT_GE(Json(run_courbe({"check", "-", "--json"}, plain).out)["files"][0]["findings"].size(),
            4);
  const auto left_by = [&](const std::string& filter) {
    return Json(run_courbe({"check", "-", "--json"},
                           run_courbe({"run", "-", "-f", filter}, plain).out)
                    .out)["files"][0]["findings"]
        .size();
  };
  EXPECT_EQ(left_by("mend:all,collinear,near-axis,extrema"), 0);
  EXPECT_EQ(left_by("mend:all"), 3);  // Those are `info`.
  const std::string marked = drawing("marker-mid='url(#m)'");
  EXPECT_EQ(run_courbe({"run", "-", "-f", "mend"}, marked).out, marked);
}

TEST(Mend, AddsNoErrorToARealFont) {
  const Words font{
      "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf", "--unicode", "U+20-U+52F", "--only",
      "near-axis,missing-extremum,collinear-lines,zero-length-segment,self-intersection,direction"};
  Words after = font;
  after.insert(after.end(), {"-f", "mend:all"});
  const auto count = [](const Words& words, const std::string& level) {
    return std::ranges::count(findings_of(words), level,
                              [](const Json& finding) { return finding["level"].text(); });
  };
  EXPECT_LT(count(after, "warning"), count(font, "warning"));
  EXPECT_EQ(count(after, "error"), 0);
}

}  // namespace
}  // namespace courbe::test
