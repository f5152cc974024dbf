// What the reader finds out about each outline, and what the writer puts back.
#include "courbe/pathdata/read.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "courbe/svg/file.hpp"
#include "helpers/process.hpp"

namespace courbe::test {
namespace {

const std::string head = "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 100 100'>";
const std::string p = "<path id='p' class='c' d='M0 0L1 0L1 1'/>";

Drawing read(const std::string& content) { return svg::read(head + content + "</svg>").drawing; }

/// The outline with the id `p`.
Outline probe(const std::string& content) {
  const Drawing drawing = read(content);
  const auto found = std::ranges::find(drawing.outlines, "p", &Outline::name);
  return drawing.outlines.at(found - drawing.outlines.begin());
}

double widest_stroke(const Outline& outline) {
  double widest = 0;
  for (const Placement& placement : outline.placements) {
    widest = std::max(widest, placement.stroke ? placement.stroke->width : 0);
  }
  return widest;
}

long count_direct(const Outline& outline) {
  return std::ranges::count(outline.placements, true, &Placement::direct);
}

TEST(SvgRead, FindsTheLargestScaleOfAnOutline) {
  const std::string box = "<rect width='80' height='20' ";
  const std::vector<std::pair<std::string, double>> cases{
      {"<defs>" + p + "</defs><use href='#p'/><use href='#p' transform='scale(7)'/>", 7},
      {"<symbol id='s' viewBox='0 0 2 2'>" + p + "</symbol><use href='#s' width='40'/>", 20},
      {"<symbol viewBox='0 0 2 2'>" + p + "</symbol>", 50},
      {"<svg width='10' viewBox='0 0 1 1' preserveAspectRatio='xMinYMin slice'>" + p + "</svg>",
       100},
      {"<clipPath id='k' clipPathUnits='objectBoundingBox'>" + p +
           "</clipPath><g clip-path='url(#k)'>" + box + "transform='scale(2)'/></g>",
       160},
      {"<mask id='k'>" + p + "</mask>" + box + "transform='scale(3)' style='mask:url(\"#k\")'/>",
       3},
      {"<pattern id='a' viewBox='0 0 1 1' width='.5' height='1'>" + p +
           "</pattern><pattern id='k' href='#a' patternTransform='scale(2)'/>" + box +
           "fill='url(#k)'/>",
       40},
      {"<marker id='k'>" + p + "</marker><line stroke-width='6' marker-end='url(#k)'/>", 6},
      {"<defs>" + p + "</defs><filter id='k'><feImage href='#p'/></filter>" + box +
           "transform='scale(9)' filter='url(#k)'/>",
       9},
      {"<style>.c:hover{transform:scale(4)}</style>" + p, 4},
      {"<style>@keyframes k{to{transform:scale(5)}}g{animation:k 1s}</style><g>" + p + "</g>", 5},
      {"<style>@keyframes a\\62{to{transform:scale(5)}}g{animation:ab 1s}</style><g>" + p + "</g>",
       5},
      {"<g><animateTransform attributeName='transform' type='scale' values='1;8;2'/>" + p + "</g>",
       8},
      {"<g style='scale:3' transform='scale(2)'>" + p + "</g>", 6},
      {"<g id='a b'>" + p + "</g><use href='#a%20b' transform='scale(2)'/>", 2}};
  for (const auto& [content, stretch] : cases) {
    const Outline outline = probe(content);
    EXPECT_NEAR(outline.stretch(), stretch, 1e-9) << content;
    EXPECT_EQ(outline.keep.everything, std::nullopt) << content;
  }
}

TEST(SvgRead, KnowsTheStylesOfThousandsOfPastedDrawings) {
  std::string content;
  for (int i = 0; i < 5000; ++i) {
    const std::string n = std::to_string(i);
    content.append("<style>.c{stroke:red}[data-n='").append(n).append("']{stroke-width:").append(n);
    content.append(";animation:1s k")
        .append(n)
        .append("}@keyframes k")
        .append(n)
        .append("{to{transform:scale(2.")
        .append(n);
    content.append(")}}</style><path class='c' data-n='").append(n).append("' d='M0 0L1 1'/>");
  }
  const Drawing drawing = read(content);
  EXPECT_TRUE(drawing.warnings.empty());
  EXPECT_EQ(widest_stroke(drawing.outlines.at(4321)), 4321);
  EXPECT_NEAR(drawing.outlines.at(4321).stretch(), 2.4321, 1e-9);
}

TEST(SvgRead, FollowsTheCascadeToTheWidestStroke) {
  const std::vector<std::pair<std::string, double>> cases{
      {"<style>#p{stroke-width:3}.c{stroke-width:9}</style>", 3},
      {"<style>.c{stroke-width:3}.c{stroke-width:9}.c{stroke-width:3}</style>", 3},
      {"<style>#p{stroke-width:3}.c{stroke-width:9 !important}</style>", 9},
      {"<style>.c{stroke-width:9}/* } */.c{STROKE-WIDTH:4px}</style>", 4},
      {"<style>svg>path{stroke-width:9}</style>", 2},
      {"<style>svg [id^='p']{stroke-width:9}</style>", 9},
      {"<style>style+g path{stroke-width:.5em;font-size:10px}</style>", 5},
      {"<style>@media print{path{stroke-width:9}}</style>", 9},
      {"<style>path:hover{stroke-width:1}</style>", 2},
      {"<style>path{stroke:none}</style>", 0},
      {"<style>path{stroke-width:initial}</style>", 1},
      {"<set href='#p' attributeName='stroke-width' to='9'/>", 9}};
  for (const auto& [style, width] : cases) {
    const Outline outline = probe(style + "<g stroke='red' stroke-width='2'>" + p + "</g>");
    EXPECT_DOUBLE_EQ(widest_stroke(outline), width) << style;
    EXPECT_EQ(count_direct(outline), 1) << style;
    EXPECT_EQ(outline.keep.everything, std::nullopt) << style;
  }
}

TEST(SvgRead, ShowsOnlyWhatIsDrawn) {
  EXPECT_EQ(count_direct(probe("<g display='none'>" + p + "</g>")), 0);
  EXPECT_EQ(count_direct(probe("<g visibility='hidden'>" + p + "</g>")), 0);
  EXPECT_EQ(count_direct(probe("<switch><g/>" + p + "</switch>")), 0);
  EXPECT_EQ(count_direct(probe("<switch><g requiredExtensions='x'/>" + p + "</switch>")), 1);
  const Outline used = probe(
      "<clipPath id='k'><use href='#p'/></clipPath><g clip-path='url(#k)'/>"
      "<defs>" +
      p + "</defs><use href='#p' x='5'/><use href='#p' y='6'/>");
  EXPECT_EQ(count_direct(used), 2);
  EXPECT_EQ(used.to_page(), Affine::translation({5, 0}));
  const Outline turned = probe(
      "<style>.c{transform:rotate(.5turn);transform-origin:center;transform-box:fill-box}</style>" +
      p);
  EXPECT_EQ(turned.to_page()({0, 0}), (Point{1, 1}));
  EXPECT_LT(turned.tolerance_share, 1);
}

TEST(SvgRead, KeepsWhatAUseDependsOn) {
  const std::string arrow =
      "<marker id='k' orient='auto' markerWidth='3' markerHeight='4'>"
      "<circle r='99'/></marker>";
  EXPECT_EQ(probe(arrow + "<g stroke-width='2' marker-end='url(#k)'>" + p + "</g>").keep.nodes, 10);
  EXPECT_EQ(probe("<marker id='k'/><g style='marker:url(#k)'>" + p + "</g>").keep.nodes, 0);
  EXPECT_EQ(probe("<marker id='k'/><g marker-mid='url(#k)'><g marker-mid='x'>" + p + "</g></g>")
                .keep.nodes,
            0);
  EXPECT_LT(probe("<filter id='k'><feSpecularLighting/></filter><g filter='url(#k)'>" + p + "</g>")
                .tolerance_share,
            1);
  EXPECT_EQ(probe(p).keep.nodes, std::nullopt);
  EXPECT_TRUE(probe(p + "<text><textPath href='#p'>a</textPath></text>").keep.length);
  EXPECT_TRUE(probe(p + "<g><animateMotion><mpath href='#p'/></animateMotion></g>").keep.length);
  const std::string painted = "<linearGradient id='k' href='#a'/><g fill='url(#k)'>" + p + "</g>";
  EXPECT_TRUE(probe(painted).keep.bounds);
  EXPECT_FALSE(
      probe("<linearGradient id='a' gradientUnits='userSpaceOnUse'/>" + painted).keep.bounds);
}

TEST(SvgRead, LeavesAloneWhatCannotBeKnownAndSaysWhy) {
  for (const std::string& content :
       {"<script>go()</script>" + p, "<g onload='go()'/>" + p,
        "<style>@import 'a.css';</style>" + p, "<style>g{.c{stroke:red}}</style>" + p,
        "<style>.c{d:path('M0 0')}</style>" + p, "<style>:not([d$='1']){fill:red}</style>" + p,
        "<style>:root{--m:url(#k)}</style>" + p,
        "<animate href='#p' attributeName='d' to='M0 0'/>" + p,
        "<g stroke='red' style='stroke-width:var(--w)'>" + p + "</g>",
        "<g style='transform:rotateX(9deg)'>" + p + "</g>",
        "<g transform='scale(1e200)'><g transform='scale(1e200)'>" + p + "</g></g>",
        "<svg viewBox='0 0 9 9'><set attributeName='viewBox' to='0 0 1 1'/>" + p + "</svg>",
        "<flowRegion>" + p + "</flowRegion>"}) {
    const Drawing drawing = read(content);
    ASSERT_TRUE(drawing.outlines.at(0).keep.everything) << content;
    ASSERT_EQ(drawing.warnings.size(), 1) << content;
    EXPECT_TRUE(contains(drawing.warnings[0].text, *drawing.outlines[0].keep.everything));
  }
}

TEST(SvgRead, EndsOnCyclesAndStaysSmallOnManyUses) {
  EXPECT_EQ(count_direct(probe("<g id='a'>" + p + "<use href='#a' transform='scale(2)'/></g>")), 1);
  EXPECT_EQ(probe("<pattern id='a' href='#b'/><pattern id='b' href='#a'/>"
                  "<mask id='m' mask='url(#m)'><g mask='url(#m)' fill='url(#a)'>" +
                  p + "</g></mask><g mask='url(#m)'/>")
                .placements.size(),
            1);
  std::string content = "<clipPath id='k'>" + p + "</clipPath>";
  for (int i = 1; i <= 1000; ++i) {
    content += "<g clip-path='url(#k)' transform='scale(" + std::to_string(i) + ")'/>";
  }
  const Outline clip = probe(content);
  EXPECT_EQ(clip.placements.size(), 1);
  EXPECT_GE(clip.stretch(), 1000);
  EXPECT_LE(clip.stretch(), 2000);
}

TEST(SvgRead, KeepsTheNamesThatSelectorsSee) {
  const std::string polygon = "<polygon id='p' points='0 0 1 0 1 1'/>";
  EXPECT_EQ(probe("<style>g{fill:red}</style>" + polygon).form, Form::point_list);
  for (const std::string selector : {"polygon", "g :not(path)", ":first-of-type", "[d]"}) {
    EXPECT_EQ(probe("<style>" + selector + "{color:red}</style>" + polygon).form,
              Form::fixed_point_list)
        << selector;
  }
  EXPECT_TRUE(probe("<style>circle{fill:red}</style><circle id='p' r='1'/>").keep.everything);
  EXPECT_TRUE(
      probe("<circle id='p' r='1'><set attributeName='r' to='2'/></circle>").keep.everything);
  EXPECT_FALSE(probe("<circle id='p' r='1'/>").keep.everything);
}

TEST(SvgWrite, ChangesNothingButTheGeometry) {
  const std::string prologue =
      "<!DOCTYPE s:svg [<!ENTITY e \"<s:path d='M0 0h1'/>\">]>\r\n"
      "<s:svg xmlns:s='http://www.w3.org/2000/svg'><!-- <path d=''/> -->&e;";
  svg::File file = svg::read(prologue +
                             "<s:circle  r = '1' a='>' cx=\"2\" ><s:rect width='1' "
                             "height='1'></s:rect></s:circle ><s:line/></s:svg>");
  ASSERT_EQ(file.drawing.outlines.size(), 4);
  EXPECT_TRUE(file.drawing.outlines[0].keep.everything);
  for (std::size_t i = 1; i < 4; ++i) {
    file.drawing.outlines[i].replace(parse_path("m1 2 9 8"), 0, 0);
  }
  EXPECT_EQ(svg::write(file.drawing, *file.original),
            prologue +
                "<s:path  d = 'm1 2 9 8' a='>' ><s:path d='m1 2 9 8'></s:path></s:path >"
                "<s:path d=\"m1 2 9 8\"/></s:svg>");
}

}  // namespace
}  // namespace courbe::test
