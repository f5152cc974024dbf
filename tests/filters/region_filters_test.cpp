// The filters on regions, from an SVG file to an SVG file.

#include <gtest/gtest.h>

#include "courbe/api/rewrite.hpp"
#include "courbe/geometry/area.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/pathdata/read.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/files.hpp"
#include "courbe/svg/colour.hpp"
#include "courbe/svg/file.hpp"
#include "helpers/encoded.hpp"
#include "helpers/picture.hpp"
#include "helpers/process.hpp"

namespace courbe::test {
namespace {

std::string document(std::string_view content) {
  return R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">)" +
         std::string(content) + "</svg>";
}

Chain chain_of(const std::vector<std::string>& steps) {
  Chain chain{{}, Distance{0.02}};
  for (const std::string& step : steps) {
    chain.steps.push_back(parse_step(standard_filters(), step));
  }
  return chain;
}

struct Filtered {
  std::string text, warnings;

  Filtered(std::string svg, const std::vector<std::string>& steps) {
    const api::RewriteResult result = api::rewrite({"in.svg", std::move(svg)}, {chain_of(steps)});
    text = result.files.at(0).bytes;
    for (const Warning& warning : result.warnings) {
      warnings += warning.text + '\n';
    }
  }

  [[nodiscard]] std::vector<Outline> outlines() const { return svg::read(text).drawing.outlines; }

  /// Of an outline, on the page.
  [[nodiscard]] double area(std::size_t index = 0) const {
    const Outline outline = outlines().at(index);
    return std::abs(signed_area(transformed(outline.path, outline.to_page())));
  }
};

constexpr const char* bent = R"(d="M20 70L50 20Q90 20 80 70Z" stroke-width="9")";

TEST(Unstroke, KeepsThePictureWhateverPaintsIt) {
  const std::string path = std::string("<path ") + bent;
  for (
      const std::string& content : {
          path + R"( fill="none" stroke="teal" stroke-linejoin="bevel"/>)",
          path + R"( fill="gold" stroke="teal" stroke-opacity=".5" fill-opacity=".7"/>)",
          path + R"( fill="gold" stroke="teal" opacity=".5" id="a"><title>t</title></path>)",
          path + R"( fill="gold" stroke="teal" paint-order="stroke"/>)",
          path + R"( fill="teal" stroke="#008080"/>)",
          path +
              R"( fill="none" stroke="red" stroke-dasharray="9 7 3" stroke-dashoffset="-4" stroke-linecap="square"/>)",
          path + R"svg( fill="none" stroke="red" transform="matrix(1 .2 0 .4 0 9)"/>)svg",
          path + R"( style='fill:gold; stroke:teal;stroke-opacity:.6;font-family:"a;b"'/>)",
          "<style>.a{fill:gold!important;stroke:teal;stroke-opacity:.5}</style>" + path +
              R"( class="a"/>)",
          R"(<g color="navy" stroke="currentColor" fill-opacity=".3">)" + path + "/></g>",
          "<defs>" + path + R"( id="a" fill="none"/></defs><use href="#a" stroke="red"/>)",
          R"svg(<linearGradient id="g" gradientUnits="userSpaceOnUse"><stop stop-color="red"/><stop offset="1"/></linearGradient>)svg" +
              path + R"svg( stroke="url(#g)"/>)svg",
          std::string(
              R"(<circle cx="50" cy="50" r="30" fill="gold" stroke="red" stroke-width="8"></circle>)"),
          std::string(R"(<line x1="9" y1="9" x2="80" y2="70" stroke="red" stroke-width="8"/>)"),
      }) {
    SCOPED_TRACE(content);
    const Filtered result(document(content), {"unstroke", "union:across"});
    EXPECT_EQ(result.warnings, "");
    for (const Outline& outline : result.outlines()) {
      EXPECT_FALSE(outline.placements.at(0).stroke) << result.text;
    }
    EXPECT_EQ(draw(document(content), 200).differences(draw(result.text, 200), 70), 0)
        << result.text;
  }
}

TEST(Unstroke, ChangesOnlyTheBytesThatItMust) {
  EXPECT_EQ(
      Filtered(document("\r\n  <rect id='a' width='8' height='6' fill='tan' stroke='red' "
                        "stroke-width='2'/><!-- b -->"),
               {"unstroke"})
          .text,
      document("\r\n  <rect id='a' width='8' height='6' fill='tan' stroke='none'/>"
               "\r\n  <path d='M9-1V7H-1V-1ZM1 1V5H7V1z' fill='red' stroke='none'/><!-- b -->"));
}

TEST(Unstroke, MeasuresDashesAndWidthsAsBrowsersDo) {
  const auto area = [](const std::string& attributes) {
    return Filtered(
               document(R"(<path d="M0 9H40" stroke="red" stroke-width="2" )" + attributes + "/>"),
               {"unstroke"})
        .area();
  };
  EXPECT_NEAR(area(R"(pathLength="4" stroke-dasharray="3 9")"), 60, 0.01);
  EXPECT_NEAR(area(R"(stroke-dasharray="10% 90%")"), 20, 0.01);
  EXPECT_NEAR(area(R"(stroke-dasharray="3 -1")"), 80, 0.01);
  EXPECT_NEAR(area(R"svg(vector-effect="non-scaling-stroke" transform="scale(2 5)")svg"), 160,
              0.01);
  EXPECT_NEAR(area(R"svg(transform="scale(2 .001)")svg"), 0.16, 0.01);
}

TEST(Unstroke, KeepsAHairlineThatIsThinnerThanTheTolerance) {
  const Filtered result(document(R"(<path d="M0 9H40" stroke="red" stroke-width=".01"/>)"),
                        {"unstroke"});
  EXPECT_NEAR(result.area(), 0.4, 0.02);
}

TEST(Unstroke, LeavesAloneWhatItCannotKeepAndSaysWhy) {
  const std::string path = std::string("<path id='a' ") + bent;
  const std::vector<std::pair<std::string, std::string>> cases{
      {"<style>path:hover{stroke:blue}</style>" + path + " stroke='red'/>", "a condition"},
      {"<defs>" + path + "/></defs><use href='#a' stroke='red'/><use href='#a' stroke='blue'/>",
       "several paints"},
      {"<marker id='m'/>" + path + " stroke='red' marker-end='url(#m)'/>", "markers"},
      {"<linearGradient id='g'/>" + path + " stroke='url(#g)'/>", "scaled to its box"},
      {"<style>path:first-child{opacity:1}</style>" + path + " stroke='red'/>", "is left alone"},
      {"<style>#a{opacity:.5}</style>" + path + " stroke='red'/>", "a selector"},
      {path + " stroke='red' stroke-dasharray='1em'/>", "dashes"}};
  for (const auto& [content, reason] : cases) {
    const Filtered result(document(content), {"unstroke"});
    EXPECT_EQ(result.text, document(content));
    EXPECT_TRUE(contains(result.warnings, reason)) << result.warnings;
  }
}

TEST(Unstroke, GivesTheSameInAnyEncoding) {
  const std::string text = document(std::string("<!-- é --><path stroke='red' ") + bent + "/>");
  const std::string wanted = Filtered(text, {"unstroke"}).text;
  const auto wide = [](const std::string& some) { return encoded(some, "UTF-16LE", "\xFF\xFE"); };
  EXPECT_EQ(Filtered(wide(text), {"unstroke"}).text, wide(wanted));
}

constexpr const char* square_a = R"(<rect width="20" height="20"/>)";

TEST(Union, JoinsOnlyNeighboursOfOneOpaquePaint) {
  const auto count = [](const std::string& rest) {
    return Filtered(document(square_a + rest), {"union:across"}).outlines().size();
  };
  const std::string second = R"(<rect x="10" width="20" height="20" )";
  EXPECT_EQ(count(second + "fill='rgb(0 0 0)'/>"), 1);
  EXPECT_EQ(count("<g transform='rotate(9)'>" + second + "/></g>"), 1);
  EXPECT_EQ(count(second + "fill='red'/>"), 2);
  EXPECT_EQ(count(second + "fill-opacity='.5'/>"), 2);
  EXPECT_EQ(count(second + "><title>b</title></rect>"), 2);
  EXPECT_EQ(count("<g opacity='.5'>" + second + "/></g>"), 2);
  EXPECT_EQ(count("<text>a</text>" + second + "/>"), 2);
  EXPECT_EQ(count(second + "id='b'/><use href='#b' y='50'/>"), 2);
  EXPECT_EQ(count(second + "display='none'/>"), 2);
  EXPECT_EQ(count("<circle r='9' fill='red'/>" + second + "/>"), 3);
  EXPECT_NEAR(Filtered(document(square_a + second + "transform='scale(-1 2) translate(-40)'/>"),
                       {"union:across"})
                  .area(),
              1000, 0.1);
}

TEST(Union, LeavesAFileWithNoOverlapsAsItIs) {
  const std::string text = document(
      R"(<circle r="9"/><path d="M0 0V50H50V0z M9 9H20V20z"/><path d="M0 0L9 9V0L0 9" fill="none" stroke="red"/>)");
  EXPECT_EQ(Filtered(text, {"union"}).text, text);
}

TEST(Union, FollowsTheRuleOfAFillAndOfAClip) {
  const std::string data = R"( d="M0 0H20V20H0ZM10 10H30V30H10Z"/>)";
  EXPECT_NEAR(Filtered(document("<path" + data), {"union"}).area(), 700, 1e-6);
  EXPECT_NEAR(Filtered(document("<path fill-rule='evenodd'" + data), {"union"}).area(), 600, 1e-6);
  EXPECT_NEAR(Filtered(document("<clipPath id='c' clip-rule='evenodd'><path" + data +
                                "</clipPath><circle r='50' clip-path='url(#c)'/>"),
                       {"union"})
                  .area(),
              600, 1e-6);
  EXPECT_TRUE(
      contains(Filtered(document("<path stroke='red'" + data), {"union"}).warnings, "its stroke"));
}

TEST(Union, RemovesAGlyphsOverlapsInTheFontsDirection) {
  Drawing font = drawing_of(parse_path("M0 0H20V20H0ZM10 10H30V30H10Z"));
  font.outlines[0].glyph = Glyph{.components = {{.contours = 1}}};
  for (const bool clockwise : {false, true}) {
    Drawing drawing = font;
    drawing.typeface = Typeface{.clockwise = clockwise};
    chain_of({"union"}).apply(drawing);
    EXPECT_EQ(signed_area(drawing.outlines[0].path), clockwise ? -700 : 700);
    EXPECT_TRUE(drawing.outlines[0].glyph->components.empty());
  }
}

TEST(Combine, UsesTheNamedOutlineOnThePageAndDropsIt) {
  const std::string text =
      document(std::string(square_a) +
               "\n  <circle id='hole' r='5' transform='translate(20 10) scale(2)'/>\n");
  const double half = 50 * pi;
  for (const auto& [filter, area] : std::map<std::string, double>{
           {"union", 400 + half}, {"subtract", 400 - half}, {"intersect", half}, {"xor", 400}}) {
    const Filtered result(text, {filter + ":with=hole"});
    EXPECT_NEAR(result.area(), area, 0.05) << filter;
    EXPECT_TRUE(result.text.ends_with("\"/>\n</svg>")) << result.text;
    EXPECT_EQ(result.outlines().size(), 1);
  }
  EXPECT_THROW(Filtered(text, {"subtract:with=whole"}), Error);
  EXPECT_THROW(Filtered(text, {"subtract"}), Error);
}

TEST(Offset, TakesItsDistanceOnThePage) {
  const std::string sheet =
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="50mm" viewBox="0 0 100 100">)";
  EXPECT_NEAR(Filtered(sheet + square_a + "</svg>", {"offset:distance=1mm,join=miter"}).area(), 576,
              0.01);
  EXPECT_NEAR(Filtered(document("<rect width='10' height='5' transform='scale(2 -4)'/>"),
                       {"offset:distance=1"})
                  .area(),
              480 + pi, 0.01);
  const Filtered gone(document(square_a), {"offset:distance=-11"});
  EXPECT_EQ(gone.text, document(""));
  EXPECT_TRUE(contains(gone.warnings, "nothing is left"));
  EXPECT_THROW(Filtered(document(""), {"offset"}), Error);
}

TEST(Offset, MovesHolesOfUnfilledPartsTheOtherWay) {
  const std::string group = "<g fill='none' stroke='red'>";
  const Filtered apart(
      document(group + square_a + "<circle cx='9' cy='9' r='3'/><path d='M0 50H9'/></g>"),
      {"offset:distance=1,nested"});
  EXPECT_NEAR(apart.area(1), 4 * pi, 0.01);
  EXPECT_TRUE(contains(apart.warnings, "open line"));
  const Filtered one(document(group + "<path d='M0 0H20V20H0ZM5 5H15V15H5Z'/></g>"),
                     {"offset:distance=1,join=miter"});
  EXPECT_NEAR(one.area(), 484 - 64, 1e-6);
}

Filtered welded(const std::string& content, const std::string& filter = "weld") {
  return {document("<g fill='none' stroke='red'>" + content + "</g>"), {filter}};
}

double total_length(const Filtered& result) {
  double sum = 0;
  for (const Outline& outline : result.outlines()) {
    sum += length(transformed(outline.path, outline.to_page()));
  }
  return sum;
}

TEST(Weld, JoinsLinesThatMeetIntoOneClosedPath) {
  const std::vector<Outline> outlines =
      Filtered(read_file(fixture("usage/lines.svg")), {"weld"}).outlines();
  ASSERT_EQ(outlines.size(), 1);
  EXPECT_EQ(outlines[0].path, parse_path("M10 10H30H50V50Z"));
}

TEST(Weld, TurnsContoursRoundAndClosesOnlyGapsWithinItsReach) {
  const std::string parts =
      "<path d='M0 0H10'/><text/><path d='M0 10Q9 9 0 .3' transform='translate(10)'/><path d='M10 "
      "11V20'/>";
  EXPECT_EQ(welded(parts).outlines().size(), 3);
  EXPECT_EQ(welded(parts, "weld:gap=.5").outlines().at(0).path,
            parse_path("M0 0H10V.3Q19 9 10 10"));
  EXPECT_EQ(welded(parts, "weld:gap=1.5").outlines().size(), 1);
  EXPECT_EQ(welded("<path d='M0 0H10'/><path d='M10 0V9' stroke='blue'/>").outlines().size(), 2);
  EXPECT_EQ(welded("<path d='M0 0H.2'/>", "weld:gap=1").outlines().at(0).path,
            parse_path("M0 0H.2"));
}

TEST(Weld, DoesNotFillWhatWereLines) {
  const Filtered result(document("<g stroke='red'><line x2='9'/><line x1='9' x2='9' y2='9'/></g>"),
                        {"weld"});
  ASSERT_EQ(result.outlines().size(), 1);
  EXPECT_FALSE(result.outlines()[0].placements.at(0).fill);
}

TEST(Weld, DropsWhatIsDrawnTwice) {
  EXPECT_NEAR(total_length(welded("<path d='M0 0H10'/><path d='M15 0H5'/><path d='M10 0H0'/>")), 15,
              1e-6);
  EXPECT_NEAR(total_length(welded("<circle r='5'/><path d='M3 4A5 5 0 0 0-3-4A5 5 0 0 0 3 4Z'/>"
                                  "<path d='M5 0A5 5 0 0 1 0 5'/>")),
              10 * pi, 1e-6);
  const std::string neighbours = "<rect width='9' height='9'/><rect x='9' width='9' height='9'/>";
  EXPECT_NEAR(total_length(welded(neighbours)), 72, 1e-6);
  EXPECT_NEAR(total_length(welded(neighbours, "weld:shared")), 63, 1e-6);
  EXPECT_NEAR(total_length(welded("<path d='M0 0H10'/><path d='M0 .2H10'/>", "weld:gap=.1")), 20,
              1e-6);
}

TEST(Weld, FindsALineWithinAnotherWhicheverComesFirst) {
  const std::string outer = "<path d='M0 0L30 40'/>";
  const std::string inner = "<path d='M6 8L9 12'/><path d='M24 32L15 20'/>";
  const std::string crossing = "<path d='M0 20H40'/>";
  EXPECT_NEAR(total_length(welded(outer + crossing + inner)), 90, 1e-6);
  EXPECT_NEAR(total_length(welded(inner + crossing + outer)), 90, 1e-6);
}

TEST(Connect, LeavesLinesThatMeetOthersToWeld) {
  const std::string text = read_file(fixture("usage/lines.svg"));
  const Filtered result(text, {"connect"});
  EXPECT_EQ(result.text, text);
  EXPECT_TRUE(contains(result.warnings, "weld"));
}

TEST(Colours, AreReadInEachSpelling) {
  for (const char* text : {"#f80", "#FF8800", "#ff8800ff", "rgb(255, 136, 0)",
                           "RGBA(100% 53.3% 0 / 1)", "hsl(32deg, 100%, 50%)"}) {
    EXPECT_EQ(svg::parse_colour(text).value().rgb, 0xff8800) << text;
  }
  EXPECT_EQ(svg::parse_colour("DarkBlue").value().rgb, 0x00008b);
  EXPECT_EQ(svg::parse_colour("rgba(0,0,0,.25)").value().alpha, 0.25);
  for (const char* text : {"", "#12345", "#ggg", "rgb(1,2)", "url(#a)", "ff0000", "blu"}) {
    EXPECT_FALSE(svg::parse_colour(text)) << text;
  }
}

}  // namespace
}  // namespace courbe::test
