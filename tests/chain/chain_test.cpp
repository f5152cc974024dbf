#include "courbe/chain/chain.hpp"

#include <gtest/gtest.h>

#include "courbe/chain/filter_builder.hpp"
#include "courbe/drawing/spelling.hpp"
#include "courbe/pathdata/read.hpp"
#include "courbe/support/error.hpp"
#include "helpers/process.hpp"

namespace courbe::test {
namespace {

struct Options {
  std::vector<double> by{1, 0};
  int times = 1;
};

std::vector<Filter> own_filters() {
  const auto nudge = [](const Path& path, const Options& options, Job& job) {
    const Point shift = options.times * Point{options.by[0], options.by[1]};
    job.moved_by(norm(shift));
    return transformed(path, Affine::translation(shift));
  };
  return {FilterBuilder<Options>("nudge", "Move a little.")
              .option("by", &Options::by, "the step")
              .option("times", &Options::times, "the number of steps", {1, 9})
              .for_each_path(nudge)};
}

std::string error_of(std::string_view step) {
  try {
    (void)parse_step(own_filters(), step);
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

TEST(Chain, AppliesStepsInOrderAndAddsTheirDeviations) {
  Drawing drawing = drawing_of(parse_path("M0 0L10 10"));
  drawing.outlines[0].placements[0].to_page = Affine::scaling(2, 2);
  const Chain chain{
      {parse_step(own_filters(), "nudge:by=3,4,times=2"), parse_step(own_filters(), "nudge")}};
  chain.apply(drawing);
  EXPECT_EQ(drawing.outlines[0].path, parse_path("M7 8L17 18"));
  EXPECT_DOUBLE_EQ(drawing.deviation(), 2 * (10 + 1));
}

TEST(Chain, CountsTheRoundingOnOutput) {
  Drawing drawing = drawing_of(parse_path("M0 0L10 10"));
  const Chain chain{{parse_step(own_filters(), "nudge:by=0.123456789,0")}, Distance{1}};
  chain.apply(drawing);
  chain.round(drawing);
  EXPECT_EQ(path_data(drawing.outlines[0]), "m.12 0 10 10");
  EXPECT_NEAR(drawing.deviation(), 0.123456789 + 0.003456789, 1e-6);
}

std::string written(const char* data, const char* step, std::optional<int> decimals = {}) {
  Drawing drawing = drawing_of(parse_path(data));
  const Chain chain{{parse_step(standard_filters(), step)}, Distance{2}};
  chain.apply(drawing);
  chain.round(drawing, decimals);
  return path_data(drawing.outlines[0]);
}

TEST(Chain, WritesTheNumbersOfAGridAsTheyAre) {
  EXPECT_EQ(written("M.13 0L500.4 300.9", "round:grid=0.125"), "m.125 0 500.25 300.875");
  EXPECT_EQ(written("M.31 0L.69 9", "round:grid=0.1"), "m.3 0 .4 9");
}

TEST(Chain, KeepsToTheDigitsAskedForAfterAFilterThatRounds) {
  EXPECT_EQ(written("M.131 0L5.4 3.9", "round:digits=2", 0), "m0 0 5 4");
}

TEST(Chain, KeepsTheDigitsAskedForBesideAHugeNumber) {
  EXPECT_EQ(written("M1.26 2.5L1e18 5.01", "round:digits=1"), "M1.3 2.5L1e+18 5");
  EXPECT_EQ(written("M1.26 2.5L1e18 5.01", "reverse", 1), "M1e+18 5L1.3 2.5");
}

TEST(Chain, LeavesAHalfEllipseThatIsOnTheGrid) {
  for (const char* step : {"round:digits=0", "round:grid=1"}) {
    for (const char* data : {"M0 0A1 1 0 0 1 2 0", "M0 0A4 2 0 0 1 8 0"}) {
      EXPECT_EQ(parse_path(written(data, step)), parse_path(data)) << step;
    }
  }
}

TEST(Chain, LetsNoHugeNumberTakeTheDigitsOfTheOthers) {
  for (const char* data : {"M1.25 2.5L7.75 3.5L1e18 5", "M1.25 2.5L7.75 3.5M1e18 0h1e17",
                           "M1.25 2.5Q4 4 7.75 3.5A1e50 1e50 0 0 1 9 9Z"}) {
    Drawing drawing = drawing_of(parse_path(data));
    const Chain chain{{parse_step(own_filters(), "nudge:by=0,1")}, Distance{0.1}};
    chain.apply(drawing);
    chain.round(drawing);
    const Path back = parse_path(path_data(drawing.outlines[0]));
    EXPECT_EQ(back[0].node(0), (Point{1.25, 3.5})) << data;
    EXPECT_EQ(back[0].node(1), (Point{7.75, 4.5})) << data;
    EXPECT_LE(drawing.deviation(), 1 + rounding_share * 0.1) << data;
  }
}

TEST(Chain, LeavesAloneWhatMustBeKept) {
  Drawing drawing = drawing_of(parse_path("M0 0L10 10"));
  drawing.outlines[0].keep.everything = "a script may read it";
  Chain{{parse_step(own_filters(), "nudge")}}.apply(drawing);
  EXPECT_FALSE(drawing.outlines[0].changed);
}

TEST(Chain, ExplainsAWrongStep) {
  EXPECT_EQ(error_of(""), "no filter is given; choose from nudge");
  EXPECT_TRUE(contains(error_of("nuge"), "did you mean 'nudge'"));
  EXPECT_TRUE(contains(error_of("nudge:tims=2"), "did you mean 'times'"));
  EXPECT_TRUE(contains(error_of("nudge:times=1.5"), "option times: '1.5' is not a whole number"));
  EXPECT_TRUE(contains(error_of("nudge:times=10"), "above the most allowed, 9"));
}

TEST(Distance, ReadsEachUnit) {
  const Page page{.size = 200, .pixel = 0.5};
  EXPECT_DOUBLE_EQ(Distance::parse("0.05%").on(page), 0.1);
  EXPECT_DOUBLE_EQ(Distance::parse("3").on(page), 3);
  EXPECT_DOUBLE_EQ(Distance::parse("3px").on(page), 1.5);
  EXPECT_DOUBLE_EQ(Distance::parse("25.4 mm").on(page), 48);
  EXPECT_DOUBLE_EQ(Distance::parse("72pt").on(page), Distance::parse("1in").on(page));
  for (const char* bad : {"", "0", "-1", "nan", "1e999", "1 mile"}) {
    EXPECT_THROW((void)Distance::parse(bad), Error) << bad;
  }
}

}  // namespace
}  // namespace courbe::test
