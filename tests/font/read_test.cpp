#include "courbe/pathdata/read.hpp"

#include <gtest/gtest.h>

#include <filesystem>

#include "courbe/drawing/layout.hpp"
#include "courbe/font/font.hpp"
#include "courbe/inspect/check.hpp"
#include "courbe/inspect/measure.hpp"
#include "courbe/pathdata/write.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/files.hpp"
#include "helpers/curves.hpp"
#include "helpers/json.hpp"
#include "helpers/process.hpp"

namespace courbe::test {
namespace {

using font::Selection;

constexpr const char* dejavu = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf";
constexpr const char* garamond = "/usr/share/fonts/opentype/ebgaramond/EBGaramond12-Regular.otf";

std::string sample(const std::string& name) { return fixture("fonts/" + name); }

Drawing open(const std::string& name, const Selection& selection = {}) {
  return font::read(read_file(sample(name)), selection);
}

Path path_of(const std::string& file, const std::string& glyph, Selection selection = {}) {
  selection.names = {glyph};
  return open(file, selection).outlines.at(0).path;
}

std::string refusal(std::string bytes, const Selection& selection = {}) {
  try {
    std::ignore = font::read(std::move(bytes), selection);
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

TEST(FontReading, KeepsImpliedPointsAndScaledComponentsExact) {
  EXPECT_EQ(write_path_data(path_of("static.ttf", "o")),
            "M0 200.5Q0 401 150.5 401T301 200.5 150.5 0 0 200.5z");
  EXPECT_EQ(path_of("static.ttf", "small"), parse_path("M25 0V175H50.25V0Z"));
  EXPECT_EQ(write_path_data(path_of("static.ttf", "../up")), "M0 0V100H100V0zm300 300z");
}

TEST(FontReading, KeepsFractionsInEveryWrapping) {
  const Path stem = parse_path("M-10.75 0h100.5v700.25h-100.5Z");
  EXPECT_EQ(path_of("static.otf", "I"), stem);
  EXPECT_EQ(path_of("static.woff", "I"), stem);
  EXPECT_EQ(path_of("both.ttc", "I", {.face = 1}), stem);
  EXPECT_EQ(path_of("both.ttc", "I"), path_of("static.ttf", "I"));
  EXPECT_EQ(path_of("static.pfa", "I"), parse_path("M-10.75 .5h100v100h-100Z"));
  EXPECT_EQ(run_courbe({"run", "-"}, "\xEF\xBB\xBF" + read_file(sample("static.pfa"))).status, 0);
}

TEST(FontReading, DoesNotRoundVariations) {
  for (const char* file : {"variable.ttf", "variable.woff2", "variable.otf"}) {
    SCOPED_TRACE(file);
    EXPECT_EQ(bounds(path_of(file, "I")).width(), 100);
    EXPECT_EQ(bounds(path_of(file, "I", {.axes = {{"wght", 525}}})).width(), 125.25);
    EXPECT_EQ(bounds(path_of(file, "I", {.instance = "extrabold"})).width(), 201);
  }
}

TEST(FontReading, DescribesTheTypefaceAndItsGlyphs) {
  const Drawing drawing = open("static.ttf", {.names = {"xI", "mirrored", "I"}});
  EXPECT_EQ(drawing.page.size, 1000);
  EXPECT_TRUE(drawing.page.y_up);
  EXPECT_TRUE(drawing.typeface->clockwise);
  EXPECT_FALSE(drawing.typeface->variable());
  EXPECT_EQ(drawing.typeface->cap_height, 700);
  const auto& parts = drawing.outlines[0].glyph->components;
  ASSERT_EQ(parts.size(), 2);
  EXPECT_EQ(parts[1].base_name, "I");
  EXPECT_TRUE(parts[1].holds(1));
  EXPECT_TRUE(drawing.outlines[1].glyph->components.at(0).mirrored);
  EXPECT_EQ(drawing.outlines[2].glyph->code_points, std::vector<char32_t>{'I'});
  EXPECT_EQ(drawing.outlines[2].glyph->advance, 600);

  const Outline accented = open("static.pfa", {.names = {"Iacute"}}).outlines[0];
  ASSERT_EQ(accented.glyph->components.size(), 2);
  EXPECT_EQ(accented.glyph->components[1].base_name, "acute");
  EXPECT_EQ(accented.path[1].start_point(), (Point{20, 330}));
}

TEST(FontReading, AgreesWithFontToolsOnWholeFonts) {
  const Measures truetype = measure(font::read(read_file(dejavu))).total;
  EXPECT_NEAR(truetype.signed_area, -3955766173.3, 0.1);
  EXPECT_EQ(truetype.lines, 71569);
  EXPECT_EQ(truetype.quadratics, 78135);
  const Measures cff = measure(font::read(read_file(garamond))).total;
  EXPECT_NEAR(cff.signed_area, 244206456.55, 0.1);
  EXPECT_EQ(cff.cubics, 79608);
}

TEST(FontReading, SelectsEachGlyphOnceInTheOrderAskedFor) {
  const Drawing drawing =
      open("static.ttf",
           {.text = U"xox\nI", .names = {"gid6"}, .ranges = font::parse_code_ranges("U+41-U+66")});
  std::string names;
  for (const Outline& outline : drawing.outlines) {
    names += outline.name + " ";
  }
  EXPECT_EQ(names, "x o I small e ");
  const Layout layout = lay_out(drawing);
  ASSERT_EQ(layout.spots.size(), 6);
  EXPECT_EQ(layout.spots[2].outline, 0);
  EXPECT_EQ(layout.spots[2].offset, (Point{1200, 0}));
  EXPECT_EQ(layout.spots[4].offset, (Point{600, -1000}));
  EXPECT_EQ(font::parse_text("aé語😀"), U"aé語😀");
  EXPECT_THROW(std::ignore = font::parse_text("\xE9t\xE9"), Error);
  EXPECT_THROW(std::ignore = font::parse_code_ranges("U+5A-U+41"), Error);
}

TEST(FontReading, SheetKeepsGlyphsApart) {
  const Drawing drawing = font::read(read_file(dejavu), {.ranges = {{0x1C4, 0x320}}});
  std::vector<Box> boxes;
  for (const auto& [index, offset] : lay_out(drawing).spots) {
    const Box box = bounds(transformed(drawing.outlines[index].path, Affine::translation(offset)));
    for (const Box& other : boxes) {
      ASSERT_FALSE(box.meets(other)) << drawing.outlines[index].name;
    }
    boxes.push_back(box);
  }
  EXPECT_EQ(boxes.size(), drawing.outlines.size());
}

TEST(FontReading, NamesWhatIsMissing) {
  const std::string variable = read_file(sample("variable.ttf"));
  EXPECT_PRED2(contains, refusal(variable, {.names = {"neded"}}), "did you mean 'needed'");
  EXPECT_PRED2(contains, refusal(variable, {.text = U"Iz"}), "no glyph for U+007A");
  EXPECT_PRED2(contains, refusal(variable, {.face = 1}), "no face 1");
  EXPECT_PRED2(contains, refusal(variable, {.instance = "Thin"}), "Extra Bold");
  EXPECT_PRED2(contains, refusal(variable, {.axes = {{"wdth", 80}}}), "wght");
  EXPECT_PRED2(contains, refusal(variable, {.axes = {{"wght", 950}}}), "from 400 to 900");
  EXPECT_PRED2(contains, refusal(read_file(sample("static.ttf")), {.axes = {{"wght", 400}}}),
               "not variable");
}

TEST(FontReading, RefusesBitmapsAndTruncatedFiles) {
  const std::string bitmaps =
      "STARTFONT 2.1\nFONT dot\nSIZE 8 75 75\nFONTBOUNDINGBOX 1 1 0 0\nCHARS 1\nSTARTCHAR a\n"
      "ENCODING 97\nSWIDTH 500 0\nDWIDTH 1 0\nBBX 1 1 0 0\nBITMAP\n80\nENDCHAR\nENDFONT\n";
  EXPECT_TRUE(font::is_font(bitmaps));
  EXPECT_PRED2(contains, refusal(bitmaps), "only bitmaps");
  for (const char* file :
       {"static.ttf", "static.otf", "static.woff", "variable.woff2", "static.pfa"}) {
    const std::string bytes = read_file(sample(file));
    EXPECT_TRUE(font::is_font(bytes)) << file;
    for (const std::size_t size : {std::size_t{20}, bytes.size() / 3}) {
      EXPECT_PRED2(contains, refusal(bytes.substr(0, size)), "truncated") << file;
    }
  }
  EXPECT_FALSE(font::is_font("<svg/>"));
}

TEST(FontReading, GoesOnPastADamagedGlyph) {
  const Drawing drawing = open("damaged.ttf", {.names = {"I", "o", "small"}});
  EXPECT_TRUE(drawing.outlines[0].glyph->damage.has_value());
  EXPECT_EQ(drawing.outlines[1].path, path_of("static.ttf", "o"));
  EXPECT_PRED2(contains, drawing.outlines[2].glyph->damage.value_or(""), "contain themselves");
  EXPECT_EQ(drawing.warnings.size(), 2);
}

TEST(FontReader, HandsOverEachGlyphOnceWithItsPlace) {
  const font::Reader reader(read_file(dejavu));
  ASSERT_EQ(reader.size(), 6253);
  std::vector<std::vector<std::uint32_t>> taken(reader.size());
  const Drawing rest = reader.for_each([&](std::size_t place, Outline&& outline) {
    taken.at(place).push_back(outline.glyph->index);
  });
  for (std::uint32_t i = 0; i < taken.size(); ++i) {
    ASSERT_EQ(taken[i], std::vector{i});
  }
  EXPECT_TRUE(rest.outlines.empty());
  EXPECT_EQ(rest.page.size, 2048);
}

TEST(FontReader, ServesAgainAfterItsCallerThrows) {
  const font::Reader reader(read_file(sample("damaged.ttf")), {.names = {"small", "o", "I"}});
  const auto refuse = [](std::size_t, Outline&&) { throw Error("enough"); };
  EXPECT_THROW(std::ignore = reader.for_each(refuse), Error);
  const Drawing rest = reader.for_each([](std::size_t, Outline&&) {});
  ASSERT_EQ(rest.warnings.size(), 2);
  EXPECT_TRUE(rest.warnings[0].text.starts_with("small: "));
  EXPECT_TRUE(rest.warnings[1].text.starts_with("I: "));
}

TEST(FontReading, GivesFiniteOutlinesOrAnErrorWhateverByteIsWrong) {
  Random random(1);
  int read = 0;
  for (const char* file : {"static.ttf", "static.otf", "variable.ttf", "variable.otf"}) {
    const std::string sound = read_file(sample(file));
    for (int i = 0; i < 300; ++i) {
      std::string bytes = sound;
      bytes[random.below(static_cast<int>(bytes.size()))] = static_cast<char>(random.below(256));
      try {
        const Drawing drawing = font::read(bytes);
        for (const Finding& finding : check(drawing)) {
          EXPECT_TRUE(is_finite(finding.point));
        }
        EXPECT_TRUE(std::isfinite(measure(drawing).total.length));
        ++read;
      } catch (const Error& error) {
        EXPECT_PRED2(contains, error.what(), "font");
      }
    }
  }
  EXPECT_GT(read, 600);
}

TEST(FontCommands, RunWritesUprightGlyphsByTheirAdvances) {
  const Outcome written = run_courbe({"run", sample("static.ttf"), "--text", "IxI", "-f", "cubic"});
  const Json measured = Json(run_courbe({"measure", "-", "--json"}, written.out).out)["files"][0];
  EXPECT_EQ(measured["outlines"].size(), 3);
  EXPECT_PRED2(contains, measured["outlines"][2]["name"].text(), "I-2");
  EXPECT_EQ(measured["outlines"][2]["bounds"].numbers(),
            (std::vector<double>{1300, -700, 1401, 0}));
}

TEST(FontCommands, MeasurePrintsWhatTheLibraryFindsInTheWholeDrawing) {
  for (const std::string& file : {std::string(garamond), sample("damaged.ttf")}) {
    const Drawing drawing = font::read(read_file(file));
    const DrawingMeasures expected = measure(drawing);
    const Json report = Json(run_courbe({"measure", file, "--json"}).out)["files"][0];
    const std::vector<Json> rows = report["outlines"].items();
    ASSERT_EQ(rows.size(), expected.outlines.size());
    for (std::size_t i = 0; i < rows.size(); ++i) {
      ASSERT_EQ(rows[i]["name"].text(), drawing.outlines[i].name);
      ASSERT_EQ(rows[i]["length"].number(), expected.outlines[i].measures.length);
    }
    EXPECT_EQ(report["total"]["centroid"].point(), expected.total.centroid);
    EXPECT_EQ(report["warnings"].size(), drawing.warnings.size());
  }
}

TEST(FontCommands, AFolderGetsAFileForEachGlyphAndNothingLeavesIt) {
  const Scratch scratch;
  ASSERT_EQ(run_courbe({"run", sample("static.ttf"), "-o", scratch / "out/"}).status, 0);
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch / "out"), {}), 10);
  EXPECT_PRED2(contains, read_file(scratch / "out/_._up.svg"), "id=\"../up\"");
  ASSERT_EQ(
      run_courbe({"run", sample("static.ttf"), sample("static.otf"), "-o", scratch / "two"}).status,
      0);
  EXPECT_TRUE(std::filesystem::exists(scratch / "two/static.otf/I.svg"));
}

TEST(FontCommands, NoFontIsOverwritten) {
  const Scratch scratch;
  const std::string bytes = read_file(sample("static.ttf"));
  const std::string file = scratch.write("a.ttf", bytes);
  EXPECT_EQ(run_courbe({"simplify", file, "--in-place"}).status, 2);
  EXPECT_PRED2(contains, run_courbe({"run", file, "-o", file}).err, "fonts cannot be written");
  EXPECT_EQ(read_file(file), bytes);
}

TEST(FontCommands, ConversionNeedsFewerCurvesThanCu2quAndQu2cu) {
  const auto total = [](const char* file, const char* filter) {
    return Json(run_courbe({"measure", file, "-f", filter, "--json"}).out)["files"][0]["total"];
  };
  const Json quadratic = total(garamond, "quadratic");
  EXPECT_EQ(quadratic["segments"]["cubic"].number(), 0);
  EXPECT_LE(quadratic["segments"]["quadratic"].number(), 0.8 * 170098);
  EXPECT_LE(quadratic["stored_points"].number(), 260373);
  EXPECT_LE(quadratic["deviation"].number(), 1);
  const Json cubic = total(dejavu, "cubic");
  EXPECT_EQ(cubic["segments"]["quadratic"].number(), 0);
  EXPECT_LE(cubic["segments"]["cubic"].number(), 0.92 * 54469);
  EXPECT_LE(cubic["deviation"].number(), 2.048);
}

}  // namespace
}  // namespace courbe::test
