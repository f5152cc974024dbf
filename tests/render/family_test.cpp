// Pictures of a family, and the layers that measure a glyph.

#include <gtest/gtest.h>

#include <algorithm>

#include "courbe/api/formats.hpp"
#include "courbe/pathdata/read.hpp"
#include "courbe/render/scene.hpp"
#include "courbe/support/files.hpp"
#include "courbe/support/transaction.hpp"
#include "helpers/picture.hpp"

namespace courbe::test {
namespace {

Picture rendered(std::vector<std::string> words) {
  const Scratch scratch;
  words.insert(words.begin(), "render");
  words.insert(words.end(), {"-o", scratch / "out.png"});
  const Outcome outcome = run_courbe(words);
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  return Picture(read_file(scratch / "out.png"));
}

/// The width in pixels of each solid stretch of ink in the row that has the most.
std::vector<double> solid_widths(const Picture& picture) {
  constexpr std::size_t heading_height = 50;
  std::vector<double> best;
  for (std::size_t y = heading_height; y < picture.rgb.size() / 3 / picture.width; ++y) {
    std::vector<double> widths{0};
    for (std::size_t x = 0; x < picture.width; ++x) {
      if (picture.rgb[3 * (y * picture.width + x)] < 100) {
        ++widths.back();
      } else {
        widths.push_back(0);
      }
    }
    std::erase_if(widths, [](double width) { return width < 10; });
    best = widths.size() > best.size() ? widths : best;
  }
  return best;
}

TEST(FamilyPicture, HasACellForEachStepAtOneScale) {
  const std::string font = fixture("fonts/variable.ttf");
  const auto width_at = [&](double weight) {
    const api::Input input{
        "font", read_file(font), {}, {.names = {"I"}, .axes = {{"wght", weight}}}};
    return bounds(api::load(input).drawing).width();
  };
  const auto strip =
      solid_widths(rendered({font, "--glyph", "I", "--blend", "wght:5", "--show", "fill"}));
  ASSERT_EQ(strip.size(), 5);
  for (std::size_t i = 0; i < strip.size(); ++i) {
    EXPECT_NEAR(strip[i],
                strip.back() * width_at(400 + 125 * static_cast<double>(i)) / width_at(900), 2);
  }
  const auto grid = solid_widths(rendered({font, "--glyph", "I", "--masters", "--show", "fill"}));
  ASSERT_GE(grid.size(), 2);
  EXPECT_NEAR(grid.front(), grid.back() * width_at(400) / width_at(900), 2);
}

TEST(FamilyPicture, NeedsAFamilyAndOneOfItsAxes) {
  EXPECT_PRED2(contains, run_courbe({"render", fixture("fonts/static.ttf"), "--masters"}).err,
               "need a variable font");
  EXPECT_PRED2(contains,
               run_courbe({"render", fixture("fonts/variable.ttf"), "--blend", "wgth"}).err,
               "wght");
}

TEST(CombSide, DecidesWhetherTeethCrossTheInk) {
  // The view lies within the ring, beside its counter, which is where convex teeth would stand.
  const auto is_combed = [](const std::string& side) {
    const auto picture_with = [&](const std::string& layers) {
      return rendered({"--path",
                       "M-90 0A90 90 0 0 0 90 0A90 90 0 0 0 -90 0ZM-50 0A50 50 0 0 1 50 0A50 50 0 "
                       "0 1 -50 0Z",
                       "--zoom", "50.1,-1,54,1", "--show", layers, "--comb-side", side})
          .part(30, 100, 300, 300);
    };
    return picture_with("fill").differences(picture_with("fill,comb"), 20) > 0;
  };
  EXPECT_TRUE(is_combed("convex"));
  EXPECT_TRUE(is_combed("inside"));
  EXPECT_FALSE(is_combed("outside"));
}

std::vector<long> stem_widths(std::string_view data) {
  std::vector<long> widths;
  for (const Line& stem :
       render::find_stems({.path = parse_path(data), .fill = FillRule::nonzero}, 1000)) {
    widths.push_back(std::lround(distance(stem.p0, stem.p1)));
  }
  std::ranges::sort(widths);
  return widths;
}

TEST(Stems, AreMeasuredAcrossTheInkOnce) {
  using Widths = std::vector<long>;
  EXPECT_EQ(stem_widths("M0 0H80V700H0ZM400 0H490V700H400ZM40 300H440V360H40Z"),
            (Widths{60, 80, 90}));
  EXPECT_EQ(stem_widths("M0 0H100L475 500H375Z"), Widths{80});
  EXPECT_EQ(stem_widths("M-250 0A250 250 0 0 0 250 0A250 250 0 0 0 -250 0ZM-160 0A160 180 0 0 1 "
                        "160 0A160 180 0 0 1 -160 0Z"),
            (Widths{70, 70, 90, 90}));
}

TEST(Anchors, AreReadWithTheirNamesAndDrawn) {
  const std::string ufo = fixture("sources/anchored.ufo");
  const Drawing drawing = api::load({ufo, "", {}, {}, {read_if_present}, true}).drawing;
  const std::vector<std::pair<std::string, Point>> anchors{
      {"top", {296, 560}}, {"bottom", {288, 0}}, {"ogonek", {456, 0}}};
  EXPECT_EQ(drawing.outlines.at(0).anchors, anchors);
  const auto ink_round = [&](const std::string& region, const std::string& layers) {
    return rendered({ufo, "--zoom", region, "--show", layers}).part(400, 440, 200, 200).ink();
  };
  EXPECT_EQ(ink_round("286,550,306,570", "fill"), 0);
  EXPECT_GT(ink_round("286,550,306,570", "fill,anchors"), 50);
  EXPECT_GT(ink_round("66,490,86,510", "fill,coordinates"),
            ink_round("66,490,86,510", "fill") + 50);
}

}  // namespace
}  // namespace courbe::test
