// SVG files become the glyphs of a UFO.

#include <gtest/gtest.h>

#include <filesystem>

#include "courbe/support/files.hpp"
#include "courbe/support/text.hpp"
#include "family.hpp"
#include "helpers/picture.hpp"

namespace courbe::test {
namespace {

std::string icon_of(const std::string& content) {
  return R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 20">)" + content + "</svg>";
}

const std::string square_icon = icon_of("<rect x='2' y='2' width='10' height='10'/>");

/// Each glyph's name, code points, advance and box, as ufoLib2 reads them.
std::string glyphs_listed(const std::string& ufo) {
  const Outcome listed = run_python(R"(
import sys, ufoLib2
font = ufoLib2.Font.open(sys.argv[1], lazy=False, validate=True)
for name in sorted(font.keys()):
    glyph = font[name]
    print(name, *[f"{code:X}" for code in glyph.unicodes], glyph.width, *glyph.getBounds(font),
          *[anchor.name for anchor in glyph.anchors])
)",
                                    {ufo});
  return listed.out + listed.err;
}

TEST(IconFont, BuildsAndLooksLikeItsIcons) {
  const Scratch scratch;
  const std::vector<std::string> icons{
      icon_of("<g fill='none' stroke='currentColor' stroke-width='2' stroke-linecap='round'>"
              "<circle cx='9' cy='9' r='6'/><path d='M3 3L18 18M3 18v0'/></g>"),
      icon_of("<rect width='20' height='20' fill='#fff'/><circle cx='10' cy='10' r='12'/>"
              "<rect x='4' y='4' width='9' height='9' fill='#fff'/><circle cx='8' cy='8' r='2'/>"),
      icon_of(
          "<clipPath id='c'><circle cx='10' cy='10' r='8'/></clipPath><g clip-path='url(#c)'>"
          "<path id='p' d='M0 5H20' stroke='#000' stroke-width='4'/><use href='#p' y='8'/></g>"),
      icon_of("<path fill-rule='evenodd' d='M10 1L16 19L1 7H19L4 19Z'/>")};
  for (std::size_t i = 0; i < icons.size(); ++i) {
    scratch.write("icons/i-" + std::to_string(i) + ".svg", icons[i]);
  }
  const Outcome made =
      run_courbe({"run", scratch / "icons", "-o", scratch / "Icons.ufo", "--json"});
  ASSERT_EQ(made.status, 0) << made.err;
  EXPECT_FALSE(contains(made.err, "warning")) << made.err;
  for (const Json& file : Json(made.out)["files"].items()) {
    EXPECT_LT(file["deviation"].number(), 1.5);
  }
  for (const Json& finding : findings_of({scratch / "Icons.ufo"})) {
    EXPECT_NE(finding["level"].text(), "error") << finding.dump();
  }
  const std::string built = scratch / "Icons.otf";
  ASSERT_EQ(run_program({"fontmake", "-u", scratch / "Icons.ufo", "-o", "otf", "--keep-overlaps",
                         "--optimize-cff", "0", "--output-path", built})
                .status,
            0);
  EXPECT_EQ(run_program({"ots-sanitize", built}).status, 0);
  const Outcome drawn = run_python(R"py(
import sys
from fontTools.ttLib import TTFont
from fontTools.pens.svgPathPen import SVGPathPen
font = TTFont(sys.argv[1])
for code in range(0xE000, 0xE004):
    pen = SVGPathPen(font.getGlyphSet())
    font.getGlyphSet()[font.getBestCmap()[code]].draw(pen)
    print(f"<path transform='matrix(.02 0 0 -.02 0 17)' d='{pen.getCommands()}'/>")
)py",
                                   {built});
  const std::vector<std::string_view> paths = split(drawn.out, '\n');
  for (std::size_t i = 0; i < icons.size(); ++i) {
    EXPECT_EQ(draw(icons[i], 200).differences(draw(icon_of(std::string(paths.at(i))), 200), 90), 0)
        << icons[i];
  }
}

TEST(IconFont, KeepsCodePointsAndAllElseOfAnExistingFont) {
  const Scratch scratch;
  const std::string ufo = scratch / "Icons.ufo";
  scratch.write("icons/b.svg", square_icon);
  scratch.write("icons/c.svg", square_icon);
  ASSERT_EQ(run_courbe({"run", scratch / "icons", "-o", ufo}).status, 0);
  std::string glif = read_file(ufo + "/glyphs/c.glif");
  scratch.write("Icons.ufo/glyphs/c.glif",
                glif.insert(glif.find("<outline>"), "<anchor name='top' x='1' y='2'/>"));
  const Snapshot before = snapshot(ufo);
  EXPECT_EQ(run_courbe({"run", scratch / "icons", "-o", ufo, "--check"}).status, 0);
  std::filesystem::remove(scratch / "icons/b.svg");
  scratch.write("icons/A b.svg", square_icon);
  scratch.write("icons/c.svg", icon_of("<rect width='4' height='20'/>"));
  EXPECT_EQ(run_courbe({"run", scratch / "icons", "-o", ufo, "--check"}).status, 1);
  EXPECT_EQ(snapshot(ufo), before);
  ASSERT_EQ(run_courbe({"run", scratch / "icons", "-o", ufo}).status, 0);
  EXPECT_EQ(glyphs_listed(ufo),
            "A_b E002 1000 100 250 600 750\n"
            "b E000 1000 100 250 600 750\n"
            "c E001 1000 0 -150 200 850 top\n");
  EXPECT_EQ(differences(before, snapshot(ufo)).size(), 4);
}

TEST(IconFont, TakesItsMetricsFromFlags) {
  const Scratch scratch;
  const std::string ufo = scratch / "Icons.ufo";
  const std::string icon = scratch.write("a.svg", square_icon);
  ASSERT_EQ(run_courbe({"run", icon, "-o", ufo, "--em", "2000", "--baseline", "400", "--bearings",
                        "30,50"})
                .status,
            0);
  EXPECT_EQ(glyphs_listed(ufo), "a E000 2080 230 400 1230 1400\n");
  EXPECT_PRED2(contains, run_courbe({"run", icon, "-o", ufo, "--em", "1000"}).err,
               "its em is 2000");
  EXPECT_EQ(run_courbe({"run", icon, "--em", "1000"}).status, 2);
}

TEST(IconFont, SaysWhatCannotBeAGlyph) {
  const Scratch scratch;
  scratch.write("icons/a.svg",
                icon_of("<linearGradient id='g'><stop/></linearGradient><text>a</text><circle "
                        "r='9' fill='url(#g)'/>"));
  scratch.write("icons/b.svg", "<svg");
  const Outcome made = run_courbe({"run", scratch / "icons", "-o", scratch / "Icons.ufo"});
  EXPECT_EQ(made.status, 2);
  for (const char* part : {"text and images", "gradient", "b.svg", "1 added"}) {
    EXPECT_PRED2(contains, made.err, part);
  }
  scratch.write("icons/more/a.svg", square_icon);
  EXPECT_PRED2(contains, run_courbe({"run", scratch / "icons", "-o", scratch / "New.ufo"}).err,
               "would both be the glyph 'a'");
  EXPECT_FALSE(std::filesystem::exists(scratch / "New.ufo"));
  scratch.write("Taken.ufo/notes.txt", "mine");
  EXPECT_PRED2(contains,
               run_courbe({"run", scratch / "icons/a.svg", "-o", scratch / "Taken.ufo"}).err,
               "in the way");
}

}  // namespace
}  // namespace courbe::test
