// Text is set as HarfBuzz's own command sets it.

#include <gtest/gtest.h>

#include <array>

#include "courbe/drawing/layout.hpp"
#include "courbe/font/font.hpp"
#include "courbe/geometry/intersect.hpp"
#include "courbe/support/files.hpp"
#include "courbe/svg/file.hpp"
#include "helpers/json.hpp"
#include "helpers/process.hpp"

namespace courbe::test {
namespace {

const std::string noto = "/usr/share/fonts/truetype/noto/";
const std::string latin_font = noto + "NotoSans-Regular.ttf";
const std::string arabic_font = noto + "NotoNaskhArabic-Regular.ttf";

/// The index, x and y of each glyph, from left to right.
using SetGlyphs = std::vector<std::array<double, 3>>;

SetGlyphs set_by_courbe(const std::string& file, const std::string& text,
                        font::Selection selection = {}) {
  selection.text = font::parse_text(text);
  selection.shapes_text = true;
  const Drawing drawing = font::read(read_file(file), selection);
  SetGlyphs glyphs;
  for (const auto& [index, offset] : lay_out(drawing).spots) {
    glyphs.push_back(
        {static_cast<double>(drawing.outlines[index].glyph->index), offset.x, offset.y});
  }
  return glyphs;
}

/// `runs` are from left to right.
SetGlyphs set_by_harfbuzz(const std::string& file, const std::vector<std::string>& runs,
                          const std::string& flag = "--direction=invalid") {
  SetGlyphs glyphs;
  double pen = 0;
  for (const std::string& run : runs) {
    const Outcome shaped = run_program(
        {"hb-shape", "--output-format=json", "--no-glyph-names", flag, "--text-file=-", file}, run);
    for (const Json& glyph : Json(shaped.out).items()) {
      glyphs.push_back({glyph["g"].number(), pen + glyph["dx"].number(), glyph["dy"].number()});
      pen += glyph["ax"].number();
    }
  }
  return glyphs;
}

TEST(Shaping, AgreesWithHarfBuzzInThreeScripts) {
  const std::vector<std::array<std::string, 2>> cases{
      {latin_font, "AVATAR To office, x\u0323\u0302 e\u0301"},
      {arabic_font, "بِسْمِ اللَّهِ لا سلام"},
      {noto + "NotoSansDevanagari-Regular.ttf", "हिन्दी क्षत्रिय कर्म"}};
  for (const auto& [file, text] : cases) {
    EXPECT_EQ(set_by_courbe(file, text), set_by_harfbuzz(file, {text})) << text;
  }
}

TEST(Shaping, TakesFeaturesAndAxisPositions) {
  const std::string text = "To office";
  const SetGlyphs switched = set_by_courbe(latin_font, text, {.features = {"-kern", "smcp"}});
  EXPECT_NE(switched, set_by_courbe(latin_font, text));
  EXPECT_EQ(switched, set_by_harfbuzz(latin_font, {text}, "--features=-kern,smcp"));
  for (const char* name : {"fonts/variable.ttf", "fonts/variable.woff2"}) {
    EXPECT_EQ(set_by_courbe(fixture(name), "III", {.axes = {{"wght", 650}}}),
              set_by_harfbuzz(fixture("fonts/variable.ttf"), {"III"}, "--variations=wght=650"));
  }
}

TEST(Shaping, OrdersRunsOfBothDirections) {
  const std::string dejavu = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf";
  EXPECT_EQ(set_by_courbe(dejavu, "سلام 12.5 باب"),
            set_by_harfbuzz(dejavu, {" باب", "12.5", "سلام "}));
  EXPECT_EQ(set_by_courbe(dejavu, "To שלום רב!"), set_by_harfbuzz(dejavu, {"To ", "שלום רב", "!"}));
}

TEST(Shaping, IsForDrawingAndNotForMeasuring) {
  const Outcome drawn = run_courbe({"run", latin_font, "--text", "fi"});
  EXPECT_EQ(svg::read(drawn.out).drawing.outlines.size(), 1);
  const Outcome measured = run_courbe({"measure", latin_font, "--text", "fi", "--json"});
  EXPECT_EQ(Json(measured.out)["files"][0]["outlines"].size(), 2);
  EXPECT_PRED2(contains, run_courbe({"run", latin_font, "--text", "a字"}).err, "U+5B57");
  EXPECT_PRED2(contains, run_courbe({"run", latin_font, "--text", "a", "--features", "zzzz"}).err,
               "no feature zzzz");
}

TEST(Shaping, SetsTheEmOnThePage) {
  // Its I is 714 of 1000 units high.
  const Drawing drawing =
      svg::read(run_courbe({"run", latin_font, "--text", "I", "--size", "20mm"}).out).drawing;
  EXPECT_NEAR(bounds(drawing).height() / Distance::parse("1mm").on(drawing.page), 14.28, 1e-6);
  EXPECT_EQ(run_courbe({"run", latin_font, "--text", "I", "--size", "20"}).status, 2);
}

TEST(Shaping, WeldsJoinedLettersIntoOneCut) {
  const Outcome welded = run_courbe({"run", arabic_font, "--text", "سلسل", "-f", "union:across"});
  const Drawing word = svg::read(welded.out).drawing;
  const Drawing letters = svg::read(run_courbe({"run", arabic_font, "--text", "سلسل"}).out).drawing;
  ASSERT_EQ(word.outlines.size(), 1);
  EXPECT_EQ(word.outlines[0].path.size(), 1);
  EXPECT_TRUE(self_intersections(word.outlines[0].path).points.empty());
  EXPECT_EQ(letters.outlines.size(), 4);
  EXPECT_NEAR(bounds(word).width(), bounds(letters).width(), 0.1);
}

}  // namespace
}  // namespace courbe::test
