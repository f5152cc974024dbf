// Filters on regions change no stroke, clip or counter that they are not asked to.

#include <gtest/gtest.h>

#include "courbe/api/rewrite.hpp"
#include "courbe/geometry/area.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/pathdata/read.hpp"
#include "courbe/svg/file.hpp"
#include "helpers/picture.hpp"
#include "helpers/process.hpp"

namespace courbe::test {
namespace {

Chain chain_with(const std::string& step, double tolerance = 0.02) {
  return {{parse_step(standard_filters(), step)}, Distance{tolerance}};
}

struct Refiltered {
  std::string before, after, warnings;
  bool changed;
  std::vector<Outline> outlines;

  Refiltered(const std::string& content, const std::string& step, double tolerance = 0.02)
      : before(R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">)" + content +
               "</svg>") {
    const api::RewriteResult result =
        api::rewrite({"in.svg", before}, {chain_with(step, tolerance)});
    after = result.files.at(0).bytes;
    changed = result.changed;
    outlines = svg::read(after).drawing.outlines;
    for (const Warning& warning : result.warnings) {
      warnings += warning.text + '\n';
    }
  }
};

TEST(SideEffects, LeaveTheShapeAloneWithTheReason) {
  const std::string paint = " fill='gold' stroke='teal' stroke-width='6'/>";
  const std::string ring = "<circle id='r' cx='50' cy='50' r='30' stroke='red' stroke-width='9' ";
  const std::string clip = "<clipPath id='c'><use href='#r'/></clipPath>";
  const std::string tool = "<circle id='t' cx='50' cy='20' r='9'/>";
  const std::string lines = "<g fill='none' stroke='red' stroke-width='.1'>";
  const std::vector<std::array<std::string, 3>> cases{
      {"<path d='M10 10L90 90V10L10 90'" + paint, "union", "its stroke"},
      {"<path d='M10 50C30 10 70 90 90 50'" + paint, "union", "its stroke"},
      {"<path d='M10 10L60 60V10L10 60ZM80 80L80 80z'" + paint, "union", "its stroke"},
      {"<path d='M0 0H50V50H0ZM9 9H20V20H9Z'" + paint, "union", "its stroke"},
      {"<marker id='m'/><path d='M0 0L9 9V0L0 9Z' marker-mid='url(#m)'/>", "union", "markers"},
      {"<clipPath id='c' clipPathUnits='objectBoundingBox'><circle r='1'/></clipPath>" + ring +
           "clip-path='url(#c)'/>",
       "offset:distance=1", "its box"},
      {"<path d='M10 10H90V90'" + paint, "offset:distance=1", "open side"},
      {"<path d='M10 20H90V90'" + paint + tool, "subtract:with=t", "open side"},
      {"<path d='M0 0H50V50H0ZM9 9H20V20H9Z'" + paint + tool, "xor:with=t", "inside its fill"},
      {clip + ring + "fill='none' clip-path='url(#c)'/>", "unstroke", "a clip"},
      {clip + ring + "/><text clip-path='url(#c)'/>", "offset:distance=1", "a clip"},
      {clip + ring + "clip-path='url(#c)'/>" + tool, "subtract:with=t", "a clip"},
      {"<g style='--c:red;stroke:var(--c)'><path style='--c:green' d='M0 9H50'/></g>", "unstroke",
       "variable"},
      {lines + "<g stroke-dasharray='3'><path d='M0 9H10'/><path d='M10 9V30'/></g></g>", "weld",
       "dashes"},
      {lines + "<path d='M0 20H99' stroke-dasharray='3'/></g>" + tool, "subtract:with=t", "dashes"},
      {lines + "<path d='M0 20H99'/></g>" + tool, "union:with=t", "t is kept"},
      {"<g fill='none'>" + ring + "/><circle r='60' stroke='red'/></g>", "union:across",
       "wide stroke"},
      {"<defs><circle id='d' r='9'/></defs><use href='#d' x='50' y='9'/><use href='#d'/>" + tool,
       "subtract:with=t", "several places"},
  };
  for (const auto& [content, step, reason] : cases) {
    const Refiltered result(content, step);
    EXPECT_EQ(result.after, result.before) << step;
    EXPECT_TRUE(contains(result.warnings, reason)) << content << result.warnings;
  }
}

TEST(SideEffects, OffsetMovesNoCopyTheWrongWay) {
  const std::string start =
      "<defs><circle id='d' r='3'/></defs><g fill='none' stroke='red'>"
      "<use href='#d' x='20' y='20'/>";
  for (const char* rest : {"<use href='#d' x='80' y='80'/><rect width='50' height='50'/></g>",
                           "<use href='#d' transform='scale(.5)'/></g>"}) {
    const Refiltered result(start + rest, "offset:distance=1,nested");
    EXPECT_TRUE(contains(result.after, "<circle id='d' r='3'/>"));
    EXPECT_TRUE(contains(result.warnings, "d: left alone"));
  }
}

TEST(SideEffects, SpareDotsAndTheStartOfDashes) {
  const Refiltered dot(
      "<path d='M10 10H60V60ZM80 80L80 80z' stroke='teal' stroke-width='9' "
      "stroke-linecap='round'/>",
      "offset:distance=1");
  EXPECT_EQ(dot.outlines.at(0).path.size(), 2);
  const Refiltered welded(
      "<path d='M0 9H9M9 9V20M50 50z M70 70h0' fill='none' stroke='red' stroke-width='4' "
      "stroke-linecap='round' stroke-linejoin='round'/>",
      "weld");
  EXPECT_EQ(welded.outlines.at(0).path.size(), 3) << welded.after;
  const Refiltered dashed(
      "<path d='M0 0H50V50H0ZM60 0V9H69Z' stroke='red' stroke-dasharray='7 3'/>", "union");
  EXPECT_EQ(dashed.after, dashed.before);
  EXPECT_EQ(dashed.warnings, "");
}

TEST(SideEffects, SpareACounterInAComponent) {
  const auto area_after = [](const std::string& data, const std::string& step) {
    Drawing drawing = drawing_of(parse_path(data));
    drawing.typeface = Typeface{.is_source = true};
    drawing.outlines[0].glyph = Glyph{.master_set = 0, .may_be_hole = true};
    chain_with(step).apply(drawing);
    return signed_area(drawing.outlines[0].path);
  };
  EXPECT_EQ(area_after("M0 0V20H20V0Z", "union"), -400);
  EXPECT_EQ(area_after("M0 0V20H20V0ZM10 10V30H30V10Z", "union"), -700);
  EXPECT_EQ(area_after("M0 0V20H20V0ZM50 0H60V10H50Z", "union"), -300);
  EXPECT_EQ(area_after("M0 0V20H20V0ZM15 0H25V10H15Z", "union"), -300);
  EXPECT_EQ(area_after("M0 0V20H20V0Z", "offset:distance=1"), -400);
}

TEST(Unstroke, CarriesFallbacksOverToTheFill) {
  for (const char* content : {"<path d='M10 50H90' style='stroke:#f00;stroke:color(display-p3 1 0 "
                              "0)' stroke-width='20'/>",
                              "<g stroke='#f00'><path d='M10 50H90' stroke='color(display-p3 1 0 "
                              "0)' stroke-width='20'/></g>"}) {
    const Refiltered result(content, "unstroke");
    EXPECT_TRUE(contains(result.after, "fill:#f00;fill:color(display-p3 1 0 0)")) << result.after;
    EXPECT_EQ(draw(result.before, 100).differences(draw(result.after, 100), 70), 0);
  }
}

TEST(Unstroke, TakesOddDashesAsBrowsersDo) {
  const auto dashes = [](const std::string& attributes) {
    return Refiltered(
               "<g stroke='red' stroke-dasharray='10'><path d='M0 9H40' " + attributes + "/></g>",
               "unstroke")
        .outlines.at(0)
        .path.size();
  };
  EXPECT_EQ(dashes("stroke-dasharray='5 -5'"), 2);
  EXPECT_EQ(dashes("pathLength='0'"), 1);
  // Each is 40 / 8 long, on a line that is stretched to 80.
  EXPECT_EQ(dashes("pathLength='8' stroke-dasharray='1' transform='scale(2)' "
                   "vector-effect='non-scaling-stroke'"),
            8);
}

TEST(Combine, TrimsLinesAndKeepsAClip) {
  const std::string content =
      "<clipPath id='c'><circle id='disc' cx='30' cy='30' r='5'/></clipPath><path d='M0 27H99' "
      "stroke='blue' stroke-width='.1' clip-path='url(#c)'/>";
  const Refiltered inside(content, "intersect:with=disc");
  EXPECT_TRUE(contains(inside.after, "<circle id='disc' cx='30' cy='30' r='5'/>"));
  EXPECT_NEAR(length(inside.outlines.at(1).path), 8, 1e-3);
  EXPECT_NEAR(length(Refiltered(content, "subtract:with=disc").outlines.at(1).path), 91, 1e-3);
}

TEST(Combine, CutsTheInkOfAWideStrokeAsAClipWould) {
  const std::string lines =
      "<g fill='none' stroke='teal' stroke-width='8' stroke-linecap='round'>"
      "<path d='M5 40Q50 90 95 30'/><path d='M20 18H80'/><path d='M45 45H55'/>"
      "<path d='M30 5V95' stroke-dasharray='9 12'/></g>";
  const std::string disc = "M20 50a30 30 0 0 0 60 0a30 30 0 0 0-60 0z";
  for (const auto& [step, shown] :
       {std::pair("intersect:with=t", disc), {"subtract:with=t", "M0 0H100V100H0z" + disc}}) {
    const Refiltered cut(lines + "<path id='t' d='" + disc + "'/>", step);
    const Refiltered clipped("<clipPath id='c'><path d='" + shown +
                                 "'/></clipPath><g clip-path='url(#c)'>" + lines + "</g>",
                             "reverse");
    EXPECT_EQ(cut.warnings, "");
    EXPECT_EQ(draw(clipped.before, 400).differences(draw(cut.after, 400), 70), 0) << cut.after;
    EXPECT_EQ(contains(cut.after, "M45 45H55"), shown == disc) << cut.after;
  }
}

TEST(Combine, KeepsAStrokeThatDoesNotScaleAStroke) {
  const Refiltered result(
      "<path d='M0 50H99' stroke='red' stroke-width='6' vector-effect='non-scaling-stroke'/>"
      "<circle id='t' cx='50' cy='50' r='10'/>",
      "subtract:with=t");
  const Outline& line = result.outlines.at(0);
  EXPECT_TRUE(line.placements.at(0).stroke.value().non_scaling);
  EXPECT_NEAR(length(line.path), 79, 1e-3);
}

TEST(Combine, TakesEveryCopyOfTheNamedOutline) {
  const Refiltered result(
      "<rect width='50' height='50'/><defs><rect id='h' width='5' height='5'/></defs>"
      "<use href='#h' x='9' y='9'/><use href='#h' x='30' y='9'/>",
      "subtract:with=h");
  EXPECT_NEAR(std::abs(signed_area(result.outlines.at(0).path)), 2450, 1e-6);
}

TEST(Union, JoinsThinStrokesThatCrossAndKeepsTheirHoles) {
  const Refiltered result(
      "<g fill='none' stroke='red' stroke-width='.1'><circle cx='30' cy='30' r='20'/><circle "
      "cx='22' cy='30' r='3'/>"
      "<rect x='30' y='20' width='50' height='20'/><circle cx='80' cy='30' r='3' "
      "stroke='blue'/></g>",
      "union:across");
  EXPECT_EQ(result.warnings, "");
  ASSERT_EQ(result.outlines.size(), 3);
  const double shared = 400 * pi / 6 + 10 * std::sqrt(300.0);
  EXPECT_NEAR(std::abs(signed_area(result.outlines[0].path)), 400 * pi + 1000 - shared, 0.05);
}

TEST(Union, ReportsNoChangeIfTheBytesAreTheSame) {
  const std::string content =
      R"(<path d="m30 40c-5 0-10-10-10-10H40S35 40 30 40ZM10 45C5 45 0 30 0 30h20s-5 15-10 15z"/>)";
  const Refiltered result(content, "union", 0.05);
  EXPECT_EQ(result.after, result.before);
  EXPECT_FALSE(result.changed);
}

TEST(Union, JoinsShapesThatEndInTangentHorns) {
  const std::string content =
      R"(<path id="a" d="M20 11.268L100.515 11.268L100.991 11.26L99.995 11.255C90.559 11.268 82.907 18.92 82.907 28.361C82.916 37.794 90.576 45.441 100.017 45.441L54.186 45.454L54.186 154.546L100 154.546C131.637 154.546 154.546 131.637 154.546 100C154.546 109.441 162.199 117.093 171.639 117.093C181.08 117.093 188.732 109.441 188.732 100C188.732 151.465 151.465 188.732 100 188.732L20 188.732Z"/>
<path id="b" d="M188.732 99.994C188.732 90.559 181.08 82.907 171.639 82.907C162.199 82.907 154.546 90.561 154.546 100.001C154.546 68.363 131.637 45.454 100 45.454L100.515 45.454C109.956 45.454 117.608 37.801 117.608 28.361C117.871 18.916 110.432 11.26 100.991 11.26C151.881 11.26 188.732 48.531 188.732 100Z"/>)";
  for (const double tolerance : {0.01, 0.05, 0.1, 0.2}) {
    const Refiltered result("<g transform='scale(.5)'>" + content + "</g>", "union:across",
                            tolerance / 2);
    EXPECT_EQ(result.warnings, "") << tolerance;
    EXPECT_EQ(result.outlines.size(), 1);
    EXPECT_LT(draw(result.before).share_moved(draw(result.after)), 0.005);
  }
}

}  // namespace
}  // namespace courbe::test
