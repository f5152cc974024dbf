#include <gtest/gtest.h>

#include "courbe/font/source.hpp"
#include "courbe/support/files.hpp"
#include "font/family.hpp"
#include "helpers/brute_force.hpp"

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
    EXPECT_EQ(mended(after), glif("a", after)) << option;
    EXPECT_EQ(mended(before, "mend:start-points"), glif("a", before)) << option;
  }
}

TEST(Mend, SmoothsAKinkOnlyWithinTheTolerance) {
  const auto kinked = [](const std::string& height) {
    return contour("0 0 curve;400 0 line;400 200;300 " + height + ";200 300 curve;100 " + height +
                   ";0 200");
  };
  EXPECT_EQ(mended(kinked("298")), glif("a", kinked("300")));
  for (const char* height : {"297", "294", "292"}) {
    const std::string smooth = mended(kinked(height));
    EXPECT_LE(sampled_distance(path_in(smooth), path_in(glif("a", kinked(height))), 400), 1.001);
    EXPECT_EQ(run_courbe({"check", "-", "--only", "kink", "--fail-on", "info"}, smooth).status, 0);
  }
  EXPECT_EQ(mended(kinked("292"), "mend:tolerance=0.2"), glif("a", kinked("292")));
  EXPECT_EQ(mended(kinked("292"), "mend:tolerance=4"), glif("a", kinked("300")));
  EXPECT_EQ(mended(kinked("298"), "mend:kinks=false"), glif("a", kinked("298")));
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
  ASSERT_EQ(run_courbe({"run", family, "-f", "mend", "-i"}).status, 0);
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
  EXPECT_EQ(
      Json(run_courbe({"check", "-", "--json"}, run_courbe({"run", "-", "-f", "mend"}, plain).out)
               .out)["files"][0]["findings"]
          .size(),
      0);
  const std::string marked = drawing("marker-mid='url(#m)'");
  EXPECT_EQ(run_courbe({"run", "-", "-f", "mend"}, marked).out, marked);
}

TEST(Mend, AddsNoErrorToARealFont) {
  const Words font{
      "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf", "--unicode", "U+20-U+52F", "--only",
      "near-axis,missing-extremum,collinear-lines,zero-length-segment,self-intersection,direction"};
  Words after = font;
  after.insert(after.end(), {"-f", "mend"});
  const std::vector<Json> left = findings_of(after);
  EXPECT_LT(5 * left.size(), findings_of(font).size());
  for (const Json& finding : left) {
    EXPECT_NE(finding["level"].text(), "error");
  }
}

}  // namespace
}  // namespace courbe::test
