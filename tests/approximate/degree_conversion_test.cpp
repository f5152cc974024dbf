#include <gtest/gtest.h>

#include <algorithm>

#include "courbe/approximate/to_cubics.hpp"
#include "courbe/approximate/to_quadratics.hpp"
#include "courbe/pathdata/read.hpp"
#include "helpers/brute_force.hpp"
#include "helpers/curves.hpp"
#include "helpers/json.hpp"
#include "helpers/process.hpp"

namespace courbe::test {
namespace {

std::vector<Segment> segments_of(std::string_view data) { return parse_path(data)[0].segments(); }

/// The samples' own chords stray from the curves by this share of their size.
constexpr double sampling_error = 2e-5;

void expect_spline(const Segment& segment, double tolerance) {
  const auto spline = to_quadratics(segment, tolerance);
  ASSERT_TRUE(spline.has_value());
  const auto& pieces = spline->segments;
  EXPECT_EQ(start_point(pieces.front()), start_point(segment));
  EXPECT_EQ(end_point(pieces.back()), end_point(segment));
  EXPECT_LT(distance(start_tangent(pieces.front()), start_tangent(segment)), 1e-6);
  EXPECT_LT(distance(end_tangent(pieces.back()), end_tangent(segment)), 1e-6);
  for (std::size_t i = 1; i < pieces.size() && !std::holds_alternative<Line>(pieces[i]); ++i) {
    const auto& after = std::get<Quadratic>(pieces[i]);
    EXPECT_EQ(after.p0, midpoint(std::get<Quadratic>(pieces[i - 1]).p1, after.p1));
  }
  EXPECT_LE(pieces[0].index(), Segment(Quadratic{}).index());
  EXPECT_LE(spline->deviation, tolerance);
  EXPECT_LE(sampled_distance(run_of(segment), pieces),
            spline->deviation + sampling_error * bounds(segment).longer_side());
}

TEST(ToQuadratics, KeepsEndsTangentsAndToleranceOnAwkwardSegments) {
  for (const auto& [name, segment] : awkward_segments()) {
    for (const double tolerance : {10.0, 0.3, 0.01}) {
      SCOPED_TRACE(testing::Message() << name << " at " << tolerance);
      expect_spline(segment, tolerance);
    }
    const auto fine = to_quadratics(segment, 1e-5);
    ASSERT_TRUE(fine.has_value()) << name;
    EXPECT_LE(fine->deviation, 1e-5) << name;
  }
}

TEST(ToQuadratics, HoldsOnRandomSegmentsOfAnyScale) {
  Random random(6);
  for (int i = 0; i < 90; ++i) {
    const double scale = std::array{1e-9, 1.0, 1e9}[i % 3];
    SCOPED_TRACE(i);
    expect_spline(random.segment(random.point(scale), scale), 2e-3 * scale);
  }
}

TEST(ToQuadratics, UndoesElevation) {
  const Quadratic quadratic{{0, 0}, {30, 90}, {120, 0}};
  const auto back = to_quadratics(to_cubic(quadratic), 1e-4).value().segments;
  ASSERT_EQ(back.size(), 1);
  EXPECT_LT(distance(std::get<Quadratic>(back[0]).p1, quadratic.p1), 1e-9);
  EXPECT_EQ(to_quadratics(Cubic{{0, 0}, {1, 1}, {7, 7}, {9, 9}}, 1e-4).value().segments,
            segments_of("M0 0L9 9"));
}

TEST(ToQuadratics, GivesUpOnAnImpossibleTolerance) {
  EXPECT_FALSE(to_quadratics(Cubic{{0, 0}, {0, 50}, {50, 90}, {100, 90}}, 1e-14).has_value());
}

TEST(ToCubics, FindsTheCubicThatASplineCameFrom) {
  const Cubic cubic{{0, 0}, {0, 300}, {150, 500}, {400, 500}};
  for (const double fineness : {0.3, 1e-2, 1e-4}) {
    const auto spline = to_quadratics(cubic, fineness).value().segments;
    ASSERT_GT(spline.size(), 2);
    const auto back = to_cubics(spline, 1, 5).value();
    ASSERT_EQ(back.segments.size(), 1);
    EXPECT_LE(sampled_distance(spline, back.segments), back.deviation + 0.01);
    EXPECT_LE(back.deviation, 1);
  }
}

TEST(ToCubics, KeepsCornersAndExtremaHoweverWideTheTolerance) {
  const auto nodes = [](std::string_view data) {
    std::vector<Point> ends;
    const auto cubics = to_cubics(segments_of(data), 50, 5).value();
    for (const Segment& segment : cubics.segments) {
      EXPECT_TRUE(std::holds_alternative<Cubic>(segment));
      ends.push_back(end_point(segment));
    }
    return ends;
  };
  EXPECT_EQ(nodes("M0 0Q0 40 30 70T100 100T170 70T200 0"),
            (std::vector<Point>{{100, 100}, {200, 0}}));
  EXPECT_EQ(nodes("M0 0Q0 40 30 70Q60 90 100 100"), (std::vector<Point>{{30, 70}, {100, 100}}));
}

TEST(ToCubics, StaysWithinToleranceOnRandomSplines) {
  Random random(4);
  for (int i = 0; i < 40; ++i) {
    std::vector<Segment> run;
    for (int k = 0; k < 3; ++k) {
      const Segment next = random.segment(run.empty() ? Point{} : end_point(run.back()), 100);
      const auto more = k == 0 ? std::vector{next} : to_quadratics(next, 0.1).value().segments;
      run.insert(run.end(), more.begin(), more.end());
    }
    const auto cubics = to_cubics(run, 0.5, 5).value();
    EXPECT_TRUE(std::ranges::all_of(cubics.segments, [](const Segment& s) {
      return std::holds_alternative<Line>(s) || std::holds_alternative<Cubic>(s);
    }));
    EXPECT_LE(cubics.deviation, 0.5);
    EXPECT_LE(sampled_distance(run, cubics.segments, 64), cubics.deviation + 0.05) << i;
  }
}

TEST(ConversionFilters, ImpliedPointsSurviveBeingWritten) {
  const std::vector<std::string> input{"--path", "M0 0C0 331.7 157.3 500 400 500S901 107 777 -33",
                                       "-f", "quadratic"};
  const auto stored_points = [](const Outcome& measured) {
    return Json(measured.out)["files"][0]["total"]["stored_points"].number();
  };
  const auto with = [&](std::vector<std::string> words) {
    words.insert(words.end(), input.begin(), input.end());
    return run_courbe(words);
  };
  EXPECT_EQ(stored_points(run_courbe({"measure", "-", "--json"}, with({"run"}).out)),
            stored_points(with({"measure", "--json"})));
}

TEST(ConversionFilters, CubicElevatesExactlyWhenItMayNotMerge) {
  const auto run = [](const char* filter) {
    return run_courbe({"run", "--path", "M0 0Q0 30 30 60T90 90", "--tolerance", "2", "-f", filter})
        .out;
  };
  EXPECT_EQ(parse_path("M0 0C0 20 10 40 30 60C50 80 70 90 90 90"), [&] {
    const std::string out = run("cubic:merge=false");
    const std::size_t start = out.find(" d=\"") + 4;
    return parse_path(out.substr(start, out.find('"', start) - start));
  }());
  EXPECT_NE(run("cubic"), run("cubic:merge=false"));
}

}  // namespace
}  // namespace courbe::test
