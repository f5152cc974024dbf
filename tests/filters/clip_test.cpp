// `clip` keeps the picture, as librsvg draws it with the clips and without them.

#include <gtest/gtest.h>

#include <array>

#include "courbe/geometry/area.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/svg/file.hpp"
#include "helpers/picture.hpp"
#include "helpers/process.hpp"

namespace courbe::test {
namespace {

std::string page_with(const std::string& content) {
  return R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">)" + content + "</svg>";
}

Outcome clipped(const std::string& content, std::vector<std::string> flags = {"-f", "clip"}) {
  flags.insert(flags.begin(), {"run", "-"});
  Outcome outcome = run_courbe(flags, page_with(content));
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  return outcome;
}

void expect_same_picture(const std::string& content, const Outcome& result) {
  const Picture before = draw(page_with(content), 200);
  EXPECT_GT(before.ink(), 100) << content;
  EXPECT_EQ(before.differences(draw(result.out, 200), 90), 0) << content << '\n' << result.out;
}

const std::string disc_clip = "<clipPath id='c'><circle cx='50' cy='50' r='30'/></clipPath>";
const std::string clipped_bar = "<rect width='100' height='45' clip-path='url(#c)' ";

TEST(Clip, KeepsThePictureWithoutTheClips) {
  const std::string bar = clipped_bar + "/>";
  const std::vector<std::string> cases{
      disc_clip + bar,
      disc_clip + clipped_bar +
          "transform='rotate(20 50 50)' fill='gold' stroke='teal' stroke-width='6' opacity='.8'/>",
      disc_clip +
          "<path d='M0 50H100' clip-path='url(#c)' stroke='red' stroke-width='30' "
          "stroke-dasharray='9 4'/>",
      "<clipPath id='c' clipPathUnits='objectBoundingBox'><circle cx='.5' cy='.5' "
      "r='.5'/></clipPath>"
      "<g clip-path='url(#c)'><rect x='9' width='30' height='50'/><rect x='50' width='30' "
      "height='60'/></g>",
      "<clipPath id='c' transform='skewX(20)'><path clip-rule='evenodd' d='M9 9H60V60H9ZM20 "
      "20H40V40H20Z'/></clipPath>" +
          bar,

      disc_clip +
          "<defs><rect id='r' width='40' height='40'/></defs><g clip-path='url(#c)'>"
          "<use href='#r' fill='red'/><use href='#r' x='55' y='50'/></g>",
      disc_clip +
          "<g clip-path='url(#c)'><rect id='r' width='40' height='40'/></g><use href='#r' x='60' "
          "y='60'/>",
      disc_clip +
          "<symbol id='s' viewBox='0 0 9 9'><rect width='9' height='5'/></symbol>"
          "<use href='#s' transform='translate(9)' width='60' height='90' clip-path='url(#c)'/>",
      disc_clip +
          "<linearGradient id='g'><stop stop-color='red'/><stop offset='1' "
          "stop-color='#0ff'/></linearGradient>" +
          "<rect x='45' width='300' height='45' clip-path='url(#c)' fill='url(#g)'/>",
      disc_clip +
          "<style>.a{clip-path:url(#c);fill:red}</style><rect class='a' width='100' height='45'/>",
      "<clipPath id='c'><use href='#r'/></clipPath><circle id='r' cx='50' cy='50' r='30' "
      "fill='gold' "
      "clip-path='url(#c)'/>" +
          bar};
  for (const std::string& content : cases) {
    const Outcome result = clipped(content);
    EXPECT_FALSE(contains(result.out, "clipPath") || contains(result.out, "url(#c)")) << result.out;
    EXPECT_FALSE(contains(result.err, "warning")) << result.err;
    expect_same_picture(content, result);
    expect_same_picture(
        content, clipped(content, {"-f", "unstroke", "-f", "clip", "-f", "cubic", "--standalone"}));
  }
}

// librsvg does not follow the clip of a clip, so it draws what must come to the same.
TEST(Clip, FollowsTheClipsOfClips) {
  const std::string half = "<clipPath id='b'><rect width='55' height='100'/></clipPath>";
  const std::string bar = clipped_bar + "/>";
  const std::string both = half + disc_clip + "<g clip-path='url(#b)'>" + bar + "</g>";
  expect_same_picture(
      both,
      clipped(half +
              "<clipPath id='c' clip-path='url(#b)'><circle cx='50' cy='50' r='30'/></clipPath>" +
              bar));
  expect_same_picture(
      both + "<rect x='70' width='9' height='45'/>",
      clipped(half +
              "<clipPath id='c'><circle cx='50' cy='50' r='30' clip-path='url(#b)'/>"
              "<rect x='70' width='9' height='99'/></clipPath>" +
              bar));
}

TEST(Clip, KeepsWithTheReasonWhatCuttingWouldChange) {
  const std::vector<std::array<std::string, 2>> cases{
      {"<text y='50' font-size='40' clip-path='url(#c)'>Text</text>", "text or an image"},
      {"<filter id='f'><feGaussianBlur stdDeviation='5'/></filter>" + clipped_bar +
           "filter='url(#f)'/>",
       "a filter"},
      {"<pattern id='p' width='.2' height='.2'><circle r='9'/></pattern>" + clipped_bar +
           "fill='url(#p)'/>",
       "its box"},
      {"<marker id='m' overflow='visible'><circle r='9'/></marker><path d='M0 50H50H99' "
       "marker-mid='url(#m)' "
       "stroke='red' clip-path='url(#c)'/>",
       "markers"},
      {"<text y='50' font-size='40'><tspan clip-path='url(#c)'>Text</tspan></text>",
       "text or an image"},
      {"<g display='none'><clipPath id='d'><circle r='9'/></clipPath></g><circle r='20' "
       "clip-path='url(#d)'/>",
       "not displayed"},
      {"<path d='M0 50H99' stroke='red' stroke-width='9' vector-effect='non-scaling-stroke' "
       "clip-path='url(#c)'/>",
       "does not scale"},
      {"<style>text{clip-path:url(#c)}</style><text y='50' font-size='40'>Text</text>",
       "text or an image"}};
  for (const auto& [kept, reason] : cases) {
    const std::string content =
        disc_clip + kept + "<rect y='70' width='100' height='9' clip-path='url(#c)'/>";
    const Outcome result = clipped(content);
    EXPECT_PRED2(contains, result.err, reason);
    EXPECT_PRED2(contains, result.out, kept);
    EXPECT_FALSE(contains(result.out, "y='70'")) << "the other user of the clip is cut";
    expect_same_picture(content, result);
  }
}

TEST(Clip, KeepsCurvesAndTrimsHairlines) {
  const auto outlines =
      svg::read(clipped(disc_clip + "<g clip-path='url(#c)'><rect width='100' height='50'/>"
                                    "<path d='M0 68H100' stroke='red' stroke-width='.1'/></g>")
                    .out)
          .drawing.outlines;
  ASSERT_EQ(outlines.size(), 2);
  EXPECT_LE(count_nodes(outlines[0].path), 3);
  EXPECT_NEAR(std::abs(signed_area(outlines[0].path[0])), pi * 30 * 30 / 2, 0.1);
  EXPECT_TRUE(outlines[1].placements[0].stroke);
  EXPECT_NEAR(length(outlines[1].path), 48, 0.01);
}

TEST(Clip, KeepsRingsThatAreThinnerThanTheTolerance) {
  const Path path =
      svg::read(
          clipped("<clipPath id='c'><rect width='50' height='100'/></clipPath>"
                  "<path clip-path='url(#c)' d='M10 10H90V90H10ZM10.02 10.02V89.98H89.98V10.02Z'/>",
                  {"-f", "clip:tolerance=.2"})
              .out)
          .drawing.outlines.at(0)
          .path;
  EXPECT_NEAR(std::abs(signed_area(path.at(0))), 40 * 80 - 39.98 * 79.96, 1e-3);
}

TEST(Clip, CropsToThePageOnRequest) {
  const std::string content = "<circle r='50'/><circle cx='200' r='9'/>";
  EXPECT_EQ(clipped(content).out, page_with(content));
  const auto outlines = svg::read(clipped(content, {"-f", "clip:page"}).out).drawing.outlines;
  ASSERT_EQ(outlines.size(), 1);
  EXPECT_NEAR(std::abs(signed_area(outlines[0].path[0])), pi * 50 * 50 / 4, 0.1);
}

TEST(Clip, LeavesMasksWithAWarning) {
  const std::string content =
      "<mask id='m'><circle r='50' fill='#fff'/></mask><rect width='90' height='90' "
      "mask='url(#m)'/>";
  const Outcome result = clipped(content);
  EXPECT_EQ(result.out, page_with(content));
  EXPECT_PRED2(contains, result.err, "masks");
}

}  // namespace
}  // namespace courbe::test
