#include "courbe/inspect/difference.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "courbe/font/font.hpp"
#include "courbe/geometry/nearest.hpp"
#include "courbe/pathdata/read.hpp"
#include "courbe/support/files.hpp"
#include "courbe/svg/file.hpp"
#include "helpers/json.hpp"
#include "helpers/process.hpp"

namespace courbe::test {
namespace {

constexpr const char* dejavu = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf";

std::string document(const std::string& body) {
  return "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 100 100'>" + body + "</svg>";
}

Difference between(const std::string& a, const std::string& b, double tolerance = 0.05) {
  return difference(svg::read(document(a)).drawing, svg::read(document(b)).drawing, tolerance);
}

std::string path(const std::string& data) { return "<path d='" + data + "'/>"; }

void expect_tight(const Difference& found, double truth) {
  EXPECT_GE(found.deviation(), truth);
  EXPECT_LE(found.deviation(), 1.045 * truth);
}

TEST(Difference, SeesThroughWhatOptimisersDo) {
  const std::string square = path("M10 10H30V30H10Z");
  const std::string disc = "<circle cx='60' cy='60' r='10'/>";
  const std::vector<std::pair<std::string, bool>> same{
      {path("M30 17V30H10V10H30Z") + disc, true},  // another start, in mid-segment
      {path("M10 10V30H30V10Z") + disc, true},     // reversed
      {path("M10 10H30V30H10") + disc, true},      // closed only by the fill
      {disc + square, true},
      {"<rect x='5' y='5' width='10' height='10' transform='scale(2)'/>" + disc, true},
      {square + path("M60 50a10 10 0 0 0 0 20a10 10 0 0 0 0-20"), true},
      {square + disc + "<path d='M0 0H100V100H0Z' fill='none'/>" + path("M5 5h0"), true},
      {path("M60 50a10 10 0 0 0 0 20a10 10 0 0 0 0-20M10 10H30V30H10Z"), false}};
  for (const auto& [body, paired] : same) {
    const Difference found = between(square + disc, body);
    EXPECT_LT(found.deviation(), 1e-4) << body;
    EXPECT_EQ(found.paired, paired) << body;
  }
}

TEST(Difference, NamesTheOutlineAndThePointThatMoved) {
  const std::string rest = path("M50 50H90V90Z");
  const Difference found =
      between(rest + "<path id='roof' d='M10 30L20 10L30 30Z'/>", rest + path("M20 7L30 30H10Z"));
  expect_tight(found, 3);
  ASSERT_EQ(found.outlines.size(), 2);
  EXPECT_EQ(found.outlines[0].deviation, 0);
  EXPECT_EQ(found.outlines[*found.worst].name, "roof");
  EXPECT_LT(distance(*found.outlines[1].point, {20, 8.5}), 1.6);
}

TEST(Difference, FindsASpikeThatLiesOnTheOutline) {
  expect_tight(between(path("M10 10H90V90Z"), path("M10 10H60H40H90V90Z")), 10);
}

TEST(Difference, MeasuresWhatIsDroppedOrAddedFromWhatIsLeft) {
  const std::string ring = "<circle cx='50' cy='50' r='40'/>";
  const std::string dot = "<circle cx='55' cy='50' r='10'/>";  // 35 from the ring at (45, 50)
  for (const Difference& found : {between(ring + dot, ring), between(ring, ring + dot)}) {
    EXPECT_FALSE(found.paired);
    expect_tight(found, 35);
  }
  expect_tight(between(path("M0 0H90V90H0ZM40 40H50V50H40Z"), path("M0 0H90V90H0Z")), 40);
  EXPECT_EQ(between(ring, "").deviation(), infinity);
  EXPECT_EQ(between("", "").deviation(), 0);
}

TEST(Difference, DecidesAHairFromTheTolerance) {
  const std::string small = "<circle cx='50' cy='50' r='20'/>";
  const std::string large = "<circle cx='50' cy='50' r='20.1' transform='rotate(33 50 50)'/>";
  const std::string speck = path("M70.1 50h.00001v.00001z");  // which stops the pairing
  for (const std::string& other : {large, large + speck}) {
    EXPECT_LE(between(small, other, 0.10002).deviation(), 0.10002);
    EXPECT_GE(between(small, other, 0.09998).deviation(), 0.1);
  }
}

TEST(Difference, NeverFallsShortOfTheSampledDistance) {
  unsigned state = 7;
  const auto next = [&] { return ((state = state * 1664525 + 1013904223) >> 8U) % 1000 / 10.0; };
  const auto blob = [&] {
    std::string data = "M";
    for (int i = 0; i < 14; ++i) {
      data += fmt::format("{}{} ", i == 2 ? "C" : "", next());
    }
    return data + "Z";
  };
  for (int round = 0; round < 20; ++round) {
    const std::string one = blob();
    const std::string two = blob();
    const std::string three = blob();
    const Path a = parse_path(one + two);
    const Path b = parse_path(three);
    double sampled = 0;
    for (const auto& [from, to] : {std::pair(&a, &b), std::pair(&b, &a)}) {
      for (const Contour& contour : *from) {
        for (const Segment& segment : contour) {
          for (int i = 0; i <= 400; ++i) {
            sampled = std::max(sampled, nearest(*to, point_at(segment, i / 400.0))->at.distance);
          }
        }
      }
    }
    expect_tight(between(path(one) + path(two), path(three)), sampled * (1 - 1e-12));
  }
}

TEST(Difference, PairsThousandsOfShuffledShapes) {
  constexpr int count = 3001;
  std::string a;
  std::string b;
  const auto tile = [](int i, double lift) {
    return path(fmt::format("M{} {}h1v1z", i % 60 * 1.5, std::floor(i / 60.0) * 1.5 + lift));
  };
  for (int i = 0; i < count; ++i) {
    a += tile(i, 0);
    b += tile(i * 1237 % count, 0.01);
  }
  const Difference found = between(a, b);
  EXPECT_TRUE(found.paired);
  expect_tight(found, 0.01 - 1e-12);
}

TEST(Difference, PairsGlyphsByCodePointOrNameAndScalesTheEm) {
  const Drawing a = font::read(read_file(dejavu), {.text = U"abc"});
  Drawing b = font::read(read_file(dejavu), {.text = U"dba"});
  b.page.size /= 2;
  for (Outline& glyph : b.outlines) {
    const double shift = glyph.name == "b" ? 3 : 0;
    glyph.path = transformed(glyph.path, {0.5, 0, 0, 0.5, shift, 0});
    if (glyph.name == "a") {
      glyph.name = "gid1";
    } else {
      glyph.glyph->code_points.clear();
    }
  }
  const Difference found = difference(a, b, 2);
  ASSERT_EQ(found.outlines.size(), 4);
  EXPECT_EQ(found.outlines[0].deviation, 0);
  EXPECT_EQ(found.outlines[*found.worst].name, "b");
  expect_tight(found, 6);
  EXPECT_EQ(found.missing_glyphs, 2);
}

TEST(DiffCommand, AcceptsTheSimplifiersResultAtItsOwnTolerance) {
  const Scratch scratch;
  const std::string dahlia = fixture("dahlia.svg");
  ASSERT_EQ(run_courbe({"simplify", dahlia, "--minify", "-o", scratch / "small.svg"}).status, 0);
  const Outcome within = run_courbe({"diff", dahlia, scratch / "small.svg", "--json"});
  EXPECT_EQ(within.status, 0) << within.err;
  const Json report(within.out);
  EXPECT_GT(report["deviation"].number(), 0.1);
  EXPECT_LE(report["deviation"].number(), 0.24);
  EXPECT_LT(report["nodes_b"].number(), report["nodes_a"].number() / 2);
  EXPECT_TRUE(report["pixels"].is_null());
  EXPECT_EQ(run_courbe({"diff", dahlia, scratch / "small.svg", "-t", "0.1"}).status, 1);
}

TEST(DiffCommand, CountsPixelsAndSaysWhenNothingPairs) {
  const Scratch scratch;
  const std::string a = scratch.write("a.svg", document(path("M0 0H10V10H0Z")));
  const std::string b =
      scratch.write("b.svg", document(path("M0 0H10V10H0Z") + path("M50 50h2v3h-2z")));
  const Outcome outcome = run_courbe({"diff", a, b, "--pixels", "--json"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_TRUE(contains(outcome.err, "compared as wholes"));
  const Json report(outcome.out);
  EXPECT_EQ(report["pixels"]["total"].number(), 1e6);
  EXPECT_EQ(report["pixels"]["strongly"].number(), 20 * 30);
  EXPECT_EQ(report["point"].point(), (Point{52, 53}));

  EXPECT_EQ(run_courbe({"diff", a}).status, 2);
  EXPECT_EQ(run_courbe({"diff", a, dejavu, "--text", "a"}).status, 2);
  EXPECT_EQ(run_courbe({"diff", a, b, "-o", b}).status, 2);
}

}  // namespace
}  // namespace courbe::test
