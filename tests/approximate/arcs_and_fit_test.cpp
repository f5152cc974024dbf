// Results that are within the tolerance and that a user would still reject.

#include <gtest/gtest.h>

#include <cmath>

#include "courbe/approximate/arcs.hpp"
#include "courbe/approximate/refit.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/pathdata/read.hpp"
#include "helpers/brute_force.hpp"
#include "helpers/curves.hpp"

namespace courbe::test {
namespace {

std::vector<Segment> segments_of(const char* data) { return parse_path(data)[0].segments(); }

std::vector<Segment> only_arcs(const std::vector<Segment>& source, double tolerance) {
  const Conversion result = to_biarcs(source, tolerance).value();
  EXPECT_LE(result.deviation, tolerance);
  EXPECT_LE(sampled_distance(source, result.segments, 64), 1.02 * tolerance);
  return result.segments;
}

double degrees_between(Point a, Point b) { return to_degrees(std::abs(turn_angle(a, b))); }

double largest_turn(const std::vector<Segment>& run) {
  double most = 0;
  for (std::size_t i = 1; i < run.size(); ++i) {
    most = std::max(most, degrees_between(end_tangent(run[i - 1]), start_tangent(run[i])));
  }
  return most;
}

TEST(OnlyArcs, MakesACornerOfATurnFarBelowTheTolerance) {
  EXPECT_EQ(only_arcs(segments_of("M0 0C100 0 100.01 0 100 .01L100 50"), 0.05),
            segments_of("M0 0L100 .01L100 50"));
}

TEST(OnlyArcs, LeavesNothingThatAMachineRefuses) {
  std::vector<std::vector<Segment>> sources{segments_of("M0 0L0 0C0 50 50 100 100 100L100 100H200"),
                                            segments_of("M0 0C100 100 .1 100 100 0"),
                                            segments_of("M0 0A50 .3 20 1 1 1 1")};
  Random random(3);
  for (int i = 0; i < 12; ++i) {
    sources.push_back({random.segment({}, 30)});
  }
  for (const auto& source : sources) {
    for (const Segment& segment : only_arcs(source, 0.25)) {
      const auto* arc = std::get_if<Arc>(&segment);
      EXPECT_GT(length(segment), 0.01);
      EXPECT_TRUE(arc == nullptr || arc->radii.x > 0.01);
    }
  }
}

TEST(OnlyArcs, TakesNoMoreArcsThanAreNeeded) {
  const std::vector<Segment> source = segments_of("M100 0A100 40 0 0 1 0 40");
  for (const auto& [tolerance, count] : {Point{0.25, 3}, {0.05, 5}, {0.01, 8}}) {
    const std::vector<Segment> arcs = only_arcs(source, 0.99 * tolerance);
    EXPECT_EQ(arcs.size(), count);
    EXPECT_LT(largest_turn(arcs), 0.001);
    EXPECT_LT(degrees_between(start_tangent(arcs.front()), {0, 1}), 0.001);
    EXPECT_LT(degrees_between(end_tangent(arcs.back()), {-1, 0}), 0.001);
    EXPECT_EQ(end_point(arcs.back()), (Point{0, 40}));
  }
}

/// `count` of the sides of a regular polygon of 48, with a radius of 30.
std::vector<Segment> facets(int count) {
  std::vector<Segment> lines;
  for (int i = 0; i < count; ++i) {
    lines.emplace_back(Line{30 * direction(i * pi / 24), 30 * direction((i + 1) % 48 * pi / 24)});
  }
  return lines;
}

TEST(OnlyArcs, RecognisesACircleInCurvesAndInLines) {
  const std::vector<Segment> cubics = segments_of(
      "M30 0C30 16.569 16.569 30 0 30C-16.569 30 -30 16.569 -30 0C-30 -16.569 -16.569 -30 0 -30"
      "C16.569 -30 30 -16.569 30 0Z");
  const std::vector<Segment> three_quarters(cubics.begin(), cubics.end() - 1);
  for (const auto& [source, tolerance, count] : {std::tuple(cubics, 0.02, 2),
                                                 {facets(48), 0.1, 2},
                                                 {facets(12), 0.1, 1},
                                                 {three_quarters, 0.05, 1}}) {
    const std::vector<Segment> arcs = only_arcs(source, tolerance);
    ASSERT_EQ(arcs.size(), count);
    for (const Segment& arc : arcs) {
      EXPECT_NEAR(std::get<Arc>(arc).radii.x, 30, 1e-3);
    }
  }
  EXPECT_EQ(only_arcs(facets(48), 0.02), facets(48));
}

TEST(RecoverArcs, KeepsSmoothNodesSmooth) {
  const std::vector<Segment> source = segments_of("M0 40Q-8 -5 5.75 -25.5Q19.5 -46 59 -46");
  EXPECT_LE(largest_turn(recover_arcs(source, 1, 5).segments), 1);
}

std::vector<Segment> fitted(const std::vector<Point>& points, double tolerance) {
  return fit_spline(points, tolerance, default_fit_corner).segments;
}

TEST(FitSpline, DoesNotSwingOutAcrossALongGap) {
  for (const std::vector<Point>& points :
       {std::vector<Point>{{0, 0}, {50, 1}, {51, 3}, {52, 6}, {300, 90}},
        std::vector<Point>{{-200, 90}, {0, 0}, {2, 1}, {4, 3}, {5, 5}, {5.5, 8}}}) {
    for (const Point p : sample(fitted(points, 0.1), 32)) {
      EXPECT_LT(distance_to_polyline(p, points), 0.5);
    }
  }
}

TEST(FitSpline, SeesALineThroughNoiseAndPixels) {
  std::vector<Point> noisy;
  for (double i = 0; i <= 2000; ++i) {
    noisy.push_back({i / 20 + 0.4 * std::sin(i * i), 0.4 * std::cos(i * i)});
  }
  std::vector<Point> pixels;
  for (double i = 0; i <= 100; ++i) {
    pixels.push_back({i, std::floor(i / 4 + 0.5)});
  }
  for (const std::vector<Point>& points : {noisy, pixels}) {
    EXPECT_EQ(fitted(points, 1), (std::vector<Segment>{Line{points.front(), points.back()}}));
  }
  // The same noise on an arc, which no line fits, makes no spur either.
  for (Point& p : noisy) {
    p = (60 + p.y) * direction(p.x / 60);
  }
  EXPECT_LT(largest_turn(fitted(noisy, 1)), 1);
}

}  // namespace
}  // namespace courbe::test
