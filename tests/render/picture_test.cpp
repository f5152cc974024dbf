#include "courbe/render/picture.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "courbe/pathdata/read.hpp"
#include "courbe/render/palette.hpp"
#include "courbe/support/files.hpp"
#include "helpers/browser.hpp"
#include "helpers/json.hpp"
#include "helpers/picture.hpp"

namespace courbe::test {
namespace {

using render::Colour;
using Words = std::vector<std::string>;

constexpr const render::Palette& palette = render::light_palette;
constexpr const char* dejavu = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf";
constexpr Point panel_corner{24, 64};  ///< of a zoomed picture 1000 wide

bool is(const Picture& picture, std::size_t x, std::size_t y, Colour colour, int level = 40) {
  const std::uint8_t* pixel = &picture.rgb.at(3 * (y * picture.width + x));
  return std::abs(pixel[0] - 255 * colour.red) <= level &&
         std::abs(pixel[1] - 255 * colour.green) <= level &&
         std::abs(pixel[2] - 255 * colour.blue) <= level;
}

int count(const Picture& picture, const Box& box, Colour colour, int level = 40) {
  int found = 0;
  for (auto y = static_cast<std::size_t>(box.min.y); y <= static_cast<std::size_t>(box.max.y);
       ++y) {
    for (auto x = static_cast<std::size_t>(box.min.x); x <= static_cast<std::size_t>(box.max.x);
         ++x) {
      found += is(picture, x, y, colour, level) ? 1 : 0;
    }
  }
  return found;
}

std::size_t height_of(const Picture& picture) { return picture.rgb.size() / 3 / picture.width; }

Picture picture_of(Words words, std::string_view input = "") {
  const Scratch scratch;
  words.insert(words.end(), {"-o", scratch / "out.png"});
  const Outcome outcome = run_courbe(words, input);
  EXPECT_LT(outcome.status, 2) << outcome.err;
  return Picture(read_file(scratch / "out.png"));
}

/// A picture in which a unit of the page is a pixel.
struct View {
  Picture picture;

  explicit View(Picture drawn) : picture(std::move(drawn)) {}
  View(const std::string& data, const std::string& layers, const Words& more = {})
      : picture([&] {
          Words words{"render", "--path", data, "--show", layers, "--zoom", "0,0,952,500"};
          words.insert(words.end(), more.begin(), more.end());
          return picture_of(words);
        }()) {}

  [[nodiscard]] bool has(Colour colour, Point at, double reach = 2) const {
    return count(picture, Box{at + panel_corner, at + panel_corner}.inflated(reach), colour) > 0;
  }
  [[nodiscard]] bool is_blank(Point at, double reach = 3) const {
    const Box box = Box{at + panel_corner, at + panel_corner}.inflated(reach);
    return count(picture, box, palette.paper, 2) == square(2 * reach + 1);
  }
};

const std::string arch = "M100 400C100 100 500 100 500 400";  // with its top at (300, 175)
const std::string circle = "M200 250A100 100 0 0 1 400 250A100 100 0 0 1 200 250Z";

TEST(Render, MarksEachKindOfNodeAndItsHandles) {
  const View view("M100 300Q100 100 200 100Q300 100 300 200Q300 400 500 400", "nodes,handles");
  EXPECT_TRUE(view.has(palette.blue, {100, 300}));
  EXPECT_TRUE(view.has(palette.green, {300, 200}, 0));
  EXPECT_TRUE(view.has(palette.green, {200, 100}, 4));  // Implied, so hollow.
  EXPECT_TRUE(view.has(palette.paper, {200, 100}, 0));
  EXPECT_TRUE(view.has(palette.muted, {300, 400}, 3));
  EXPECT_FALSE(view.is_blank({300, 350}));
  EXPECT_TRUE(View("M100 300Q100 100 200 100", "nodes").is_blank({100, 100}));
}

TEST(Render, FillsByTheRuleAndShowsDirectionBoundsAndNumbers) {
  const std::string frame = "M100 100H400V400H100ZM200 200V300H300V200Z";
  const View filled(frame, "fill");
  EXPECT_FALSE(filled.is_blank({150, 150}));
  EXPECT_TRUE(filled.is_blank({250, 250}));
  const View arrows(frame, "direction");
  EXPECT_FALSE(arrows.is_blank({112, 103}, 1));
  EXPECT_TRUE(arrows.is_blank({104, 113}, 1));
  EXPECT_FALSE(View(arch, "bounds").is_blank({120, 175}, 5));
  EXPECT_TRUE(View(frame, "numbers").has(palette.blue, {410, 410}, 8));
}

TEST(Render, PutsTheCombOutsideAtALengthInProportionToCurvature) {
  for (const double scale : {25, 50, 100, 400}) {
    const View view(circle, "comb", {"--comb-scale", fmt::format("{}", scale)});
    const double share = std::min(scale / 100, 1.0);
    for (const double angle : {0.5, 2.0, 4.0}) {
      const auto at = [&](double radius) { return Point{300, 250} + radius * direction(angle); };
      EXPECT_TRUE(view.has(palette.ramp(share), at(100 + 70 * share), 1)) << scale;
      EXPECT_TRUE(view.is_blank(at(107 + 70 * share))) << scale;
      EXPECT_TRUE(view.is_blank(at(92))) << scale;
    }
  }
}

TEST(Render, MarksExtremaInflectionsCrossingsAndContinuity) {
  EXPECT_TRUE(View(arch, "extrema").has(palette.purple, {300, 175}, 0));
  EXPECT_TRUE(
      View("M100 400C400 400 200 100 500 100", "inflections").has(palette.blue, {300, 250}, 1));
  EXPECT_TRUE(View("M100 100L500 400V100L100 400Z", "crossings").has(palette.red, {300, 250}, 1));
  const View joins("M100 100H300A100 100 0 0 1 400 200A100 100 0 0 1 300 300V400", "continuity");
  EXPECT_TRUE(joins.has(palette.purple, {300, 100}, 7));
  EXPECT_TRUE(joins.has(palette.green, {400, 200}, 7));
  EXPECT_FALSE(joins.has(palette.purple, {300, 300}, 7) || joins.has(palette.green, {300, 300}, 7));
}

TEST(Render, PutsFindingsWhereCheckDoesAndEnlargesTinyOnes) {
  const std::string bow = "M100 100L500 400V100L100 400Z";
  const Json finding =
      Json(run_courbe({"check", "--path", bow, "--json"}).out)["files"][0]["findings"][0];
  ASSERT_EQ(finding["level"].text(), "warning");
  const View view(bow, "findings");
  EXPECT_TRUE(view.has(palette.orange, finding["point"].point() + Point{0, 10}, 1));
  const View tiny("M100 100H500V400L499.8 400.2L100 400Z", "findings");
  EXPECT_GT(height_of(tiny.picture),
            height_of(View("M100 100H500V400H100Z", "findings").picture) + 150);
}

TEST(Render, ExplainsASingleCurve) {
  // At the top, the velocity is (600, 0) and the acceleration (0, 1800): the radius is 200.
  const View circles(arch, "osculating");
  EXPECT_TRUE(circles.has(palette.purple, {300, 375}, 1));
  EXPECT_TRUE(circles.has(palette.purple, Point{300, 375} + 200 * direction(0.4)));
  const View steps(arch, "casteljau", {"--at", "0.25"});
  EXPECT_TRUE(steps.has(palette.orange, {200, 100}, 0));
  EXPECT_TRUE(steps.has(palette.blue, {125, 268.75}, 0));
  EXPECT_TRUE(steps.has(palette.red, {162.5, 231.25}, 0));
  const View ellipse("M100 250A250 150 0 0 1 600 250", "conic");
  EXPECT_TRUE(ellipse.has(palette.red, {150, 250}, 0) && ellipse.has(palette.red, {550, 250}, 0));
  EXPECT_FALSE(ellipse.is_blank({500, 370}));
  EXPECT_TRUE(View("M100 400Q300 0 500 400", "conic").has(palette.red, {300, 250}, 0));
}

TEST(Render, DrawsBothBranchesAndTheAsymptotesOfAHyperbola) {
  const View view(Picture(render::draw(drawing_of(parse_path("M560 250L570 298")),
                                       {.style = {.zoom = Box{{}, {952, 500}}},
                                        .layers = {render::Layer::conic},
                                        .conic = hyperbola({500, 250}, {1, 0}, 60, 80)})));
  EXPECT_TRUE(view.has(palette.red, {400, 250}, 0) && view.has(palette.red, {600, 250}, 0));
  EXPECT_TRUE(view.has(palette.orange, {620, 410}, 4) && view.has(palette.orange, {380, 410}, 4));
  EXPECT_FALSE(view.is_blank({425, 310}, 1));
  const Picture verb = picture_of({"curve", "rational", "[[0,0,1],[4,-4,2],[8,0,1]]"});
  EXPECT_GT(count(verb, {{0, 60}, {999, 500}}, palette.orange), 100);
}

TEST(Render, PlotsAConstantCurvatureAsALevelLineAndItsHodographAsACircle) {
  const Picture plot = View(circle, "plot").picture;
  const auto top_at = [&](std::size_t x) {
    std::size_t y = 612;
    while (y < 800 && !is(plot, x, y, palette.blue)) {
      ++y;
    }
    return y;
  };
  EXPECT_LT(top_at(200), 700);
  EXPECT_EQ(top_at(200), top_at(900));
  const Picture hodograph = View(circle, "hodograph").picture;
  Box blue;
  for (std::size_t y = 600; y < 920; ++y) {
    for (std::size_t x = 0; x < 1000; ++x) {
      blue.add(is(hodograph, x, y, palette.blue) ? Box{{1.0 * x, 1.0 * y}, {1.0 * x, 1.0 * y}}
                                                 : Box{});
    }
  }
  EXPECT_GT(blue.width(), 200);
  EXPECT_NEAR(blue.width(), blue.height(), 3);
}

TEST(Render, ShowsPointsBesideTheirFit) {
  const Picture picture = picture_of({"render", "-", "-t", "30", "--zoom", "0,0,952,500"},
                                     "100,100\n300,120\n500,100\n700,100\n");
  const auto has = [&](Colour colour, Point at) {
    return count(picture, Box{at + panel_corner, at + panel_corner}.inflated(1), colour, 70) > 0;
  };
  EXPECT_TRUE(has(palette.red, {300, 120}));
  EXPECT_TRUE(has(palette.blue, {700, 100}));
  const Picture fit = picture_of({"fit", fixture("points/arch.csv"), "--single"});
  EXPECT_GT(count(fit, {{0, 60}, {999, 400}}, palette.red), 20);
}

TEST(Render, ClipsWhatLiesFarOffTheCanvas) {
  const View view("M-1e9-1e9L1e9 1e9L-1e9 1e9Z", "fill,outline");
  EXPECT_TRUE(view.has(palette.ink, {250, 250}, 1));
  EXPECT_FALSE(view.is_blank({100, 300}));
  EXPECT_TRUE(view.is_blank({300, 100}));
  EXPECT_FALSE(View("M-2e7 1e7Q300 -9999500 20000600 1e7", "outline").is_blank({300, 250}, 0));
}

TEST(Render, DrawsGlyphsUprightAndSheetsWorstFirst) {
  const Picture glyph =
      picture_of({"render", dejavu, "--glyph", "L", "--show", "fill", "--width", "150"});
  const double bottom = static_cast<double>(height_of(glyph)) - 19;
  EXPECT_GT(count(glyph, {{85, bottom - 2}, {95, bottom}}, palette.ink, 60), 20);
  EXPECT_EQ(count(glyph, {{85, 18}, {95, 20}}, palette.ink, 60), 0);

  const std::string svg =
      "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 9 9'><path d='M0 0H9V9H0Z'/>"
      "<path d='M0 0L9 9V0L0 9Z'/></svg>";
  const auto faults = [&](const std::string& order, double x) {
    const Picture sheet = picture_of({"render", "-", "--sheet", "--order", order}, svg);
    return count(sheet, {{x, 70}, {x + 440, 500}}, palette.orange) +
           count(sheet, {{x, 70}, {x + 440, 500}}, palette.red);
  };
  EXPECT_GT(faults("worst", 30), 0);
  EXPECT_EQ(faults("worst", 520), 0);
  EXPECT_GT(faults("file", 520), 0);
}

TEST(Render, WritesEachFormatAndThemeAlikeEveryTime) {
  const Scratch scratch;
  for (const std::string name : {"a.png", "a.svg", "a.pdf"}) {
    for (const std::string& file : {scratch / name, scratch / ("again/" + name)}) {
      ASSERT_EQ(run_courbe({"render", "--path", arch, "--show", "+comb", "-o", file}).status, 0);
    }
    EXPECT_EQ(read_file(scratch / name), read_file(scratch / ("again/" + name)));
  }
  EXPECT_TRUE(read_file(scratch / "a.pdf").starts_with("%PDF"));
  EXPECT_FALSE(contains(read_file(scratch / "a.pdf"), "CreationDate"));
  const Picture png(read_file(scratch / "a.png"));
  const Picture svg(run_program({"rsvg-convert", scratch / "a.svg"}).out);
  EXPECT_LT(png.differences(svg, 128), png.ink() / 20);
  const Picture dark = picture_of({"render", "--path", arch, "--theme", "dark", "--width", "2000"});
  EXPECT_EQ(dark.width, 2000);
  EXPECT_TRUE(is(dark, 0, 0, render::dark_palette.paper, 1));
}

TEST(Render, WritesTextOnAMachineWithNoFonts) {
  const Scratch scratch;
  const Outcome outcome =
      run_program({"env", "FONTCONFIG_FILE=" + scratch.write("fonts.conf", "<fontconfig/>"),
                   courbe_executable(), "render",
                   scratch.write("a\xFF\xEF\xBF\xBF.svg", read_file(fixture("dahlia.svg"))), "-o",
                   scratch / "out.png"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_GT(Picture(read_file(scratch / "out.png")).rows(15, 25).ink(), 300);
}

TEST(Render, SurvivesDegenerateDrawingsWithEveryLayer) {
  std::string layers;
  for (const std::string& name : render::layer_names()) {
    layers += (layers.empty() ? "" : ",") + name;
  }
  for (const std::string data :
       {"", "M1 1", "M1 1Z", "M0 0H9", "M0 0V9", "M0 0C0 0 0 0 0 0", "M0 0C9 9 0 9 9 0",
        "M0 0Q1e-300 0 0 1e-300", "M0 0C1e30 0 0 1e30 1 1"}) {
    for (const std::string width : {"1", "200", "600"}) {
      const Outcome outcome =
          run_courbe({"render", "--path", data, "--show", layers, "--width", width});
      EXPECT_EQ(outcome.status, 0) << data << ": " << outcome.err;
    }
  }
}

TEST(Render, RefusesWrongCallsClearly) {
  const Scratch scratch;
  const std::string file = scratch.write("in.svg", read_file(fixture("dahlia.svg")));
  const std::vector<std::pair<Words, std::string>> calls{
      {{"--show", "combe"}, "did you mean 'comb'"},
      {{"--width", "30000", "-o", scratch / "a.png"}, "too large"},
      {{"--zoom", "1,2,3"}, "two opposite corners"},
      {{"--show", "casteljau", "--segment", "9:9"}, "no segment 9"},
      {{"-o", scratch / "a.gif"}, ".png"},
      {{"-o", file}, "is an input too"}};
  for (auto [words, message] : calls) {
    words.insert(words.begin(), {"render", file});
    const Outcome outcome = run_courbe(words);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_TRUE(contains(outcome.err, message)) << outcome.err;
  }
}

TEST(PlainPicture, IsTheWholeDocumentAsLibrsvgPaintsIt) {
  const std::string svg =
      "<svg xmlns='http://www.w3.org/2000/svg' width='200' height='100' viewBox='0 0 20 20'>"
      "<linearGradient id='g'><stop stop-color='red'/><stop offset='1' stop-color='blue'/>"
      "</linearGradient><path d='M0 0H5H20V9H0Z' fill='url(#g)'/><text y='19'>Hi</text></svg>";
  const Picture picture = picture_of({"simplify", "-", "--minify"}, svg);
  EXPECT_EQ(picture.width, 200);
  EXPECT_EQ(picture.differences(Picture(run_program({"rsvg-convert"}, svg).out), 2), 0);
  EXPECT_EQ(picture_of({"run", "-", "-f", "reverse", "--width", "600"}, svg).rgb.size(),
            3 * 600 * 300);
  EXPECT_GT(picture_of({"run", dejavu, "--text", "Ha", "-f", "cubic"}).ink(), 100000);
}

TEST(PlainPicture, LoadsNoOutsideFile) {
  const Scratch scratch;
  const std::string head = "<svg xmlns='http://www.w3.org/2000/svg' width='20' height='20'>";
  const std::string black = scratch.write("black.svg", head + "<path d='M0 0H20V20H0Z'/></svg>");
  const std::string file = scratch.write(
      "in.svg", head + "<image href='black.svg' width='20' height='20'/><image href='file://" +
                    black + "' width='20' height='20'/></svg>");
  ASSERT_EQ(Picture(run_program({"rsvg-convert", file}).out).ink(), 400);
  EXPECT_EQ(picture_of({"simplify", file}).ink(), 0);
}

TEST(DiffPicture, ColoursOnlyWhatMovedAndMarksTheWorstPoint) {
  // The overlay is the left panel, 464 wide, with its corner at (24, 104).
  const Picture picture =
      picture_of({"diff", "--path", "M100 100H400V300H100Z", "--path", "M100 100H400V340H100Z",
                  "--zoom", "0,0,464,400", "--panels", "overlay"});
  const auto has = [&](Colour colour, Point at) {
    return count(picture, Box{at + Point{24, 104}, at + Point{24, 104}}.inflated(1), colour) > 0;
  };
  EXPECT_TRUE(has(palette.ramp(0), {250, 100}));
  EXPECT_TRUE(has(palette.ramp(1), {250, 340}));
  EXPECT_TRUE(has(palette.ramp(0.5), {400, 320}));
  EXPECT_TRUE(has(palette.ink, {400, 300}) || has(palette.ink, {100, 300}));
}

TEST(Report, KeepsNamesAsTextAndFiltersInABrowser) {
  const Scratch scratch;
  std::string svg =
      "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 100 100'>"
      "<path id='&lt;/svg>&lt;i>\"&amp;' d='M0 0L90 90V0L0 90Z'/>";
  for (int i = 0; i < 150; ++i) {
    svg += "<path d='M0 0H50L50.01 .01V50H0Z'/>";
  }
  const std::string file = scratch.write("<i>.svg", svg + "</svg>");
  const Outcome checked =
      run_courbe({"check", file, scratch / "lost.svg", "--only", "self-intersection,short-segment",
                  "--report", scratch / "report.html"});
  EXPECT_EQ(checked.status, 2);
  const std::string page = read_file(scratch / "report.html");
  EXPECT_TRUE(contains(page, "Not checked") && !contains(page, "http"));
  const std::string probe = R"(<script>
    const shown = () => document.querySelectorAll('article:not([hidden])').length;
    const seen = [document.querySelectorAll('i').length, shown()];
    field('more').click();
    seen.push(shown());
    field('info').click();
    seen.push(shown(), document.querySelector('article:not([hidden]) h2 span').textContent === '</svg><i>"&');
    field('info').click();
    field('check').value = 'short-segment';
    update();
    seen.push(field('count').textContent);
    const card = document.querySelector('article:not([hidden])');
    card.querySelector('li').click();
    seen.push(card.querySelector('svg').viewBox.baseVal.width < 36);
    document.title = seen.join('|');
  </script>)";
  const Outcome browser = run_chromium(page + probe, {"--dump-dom"});
  EXPECT_TRUE(contains(browser.out, "<title>0|100|151|1|true|findings: 150, outlines: 150|true<"))
      << browser.out.substr(0, 300);
}

}  // namespace
}  // namespace courbe::test
