#include <gtest/gtest.h>

#include "courbe/chain/chain.hpp"
#include "courbe/geometry/area.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/geometry/plane.hpp"
#include "courbe/pathdata/read.hpp"
#include "courbe/support/error.hpp"
#include "helpers/brute_force.hpp"
#include "helpers/curves.hpp"

namespace courbe::test {
namespace {

Drawing filtered(Drawing drawing, const std::vector<std::string>& steps, double tolerance = 0.05) {
  Chain chain{{}, Distance{tolerance}};
  for (const std::string& step : steps) {
    chain.steps.push_back(parse_step(standard_filters(), step));
  }
  chain.apply(drawing);
  return drawing;
}

Contour after(const Path& path, const std::vector<std::string>& steps, double tolerance = 0.05) {
  return filtered(drawing_of(path), steps, tolerance).outlines[0].path[0];
}

Contour after(const char* data, const std::vector<std::string>& steps, double tolerance = 0.05) {
  return after(parse_path(data), steps, tolerance);
}

int count_corners(const Contour& contour, double degrees) {
  int count = 0;
  for (std::size_t i = contour.closed() ? 0 : 1; i < contour.size(); ++i) {
    const Point in = end_tangent(contour[(i + contour.size() - 1) % contour.size()]);
    count += to_degrees(std::abs(turn_angle(in, start_tangent(contour[i])))) > degrees;
  }
  return count;
}

constexpr const char* wave = "M0 0C60 60 40 -60 100 0";

TEST(Filters, StayWithinTheDeviationThatTheyReport) {
  const std::vector<std::vector<std::string>> chains{
      {"flatten"},
      {"flatten:uniform"},
      {"arcs"},
      {"arcs:only=true"},
      {"unarc"},
      {"round"},
      {"subdivide:n=30", "fit"},
      {"subdivide:n=5,extrema,inflections,crossings", "merge"}};
  for (const auto& [name, segment] : awkward_segments()) {
    const Path source{Contour({&segment, 1}, Closure::open)};
    for (const auto& chain : chains) {
      for (const auto& [tolerance, scale] : {Point{1, 1}, {0.05, 1e-9}, {0.05, 1e9}}) {
        SCOPED_TRACE(testing::Message() << name << ' ' << chain.back() << ' ' << scale);
        const Drawing result =
            filtered(drawing_of(transformed(source, Affine::scaling(scale, scale))), chain,
                     tolerance * scale);
        EXPECT_TRUE(result.warnings.empty());
        EXPECT_LE(result.deviation() / scale, tolerance * (1 + 1e-4));
        const Path back =
            transformed(result.outlines[0].path, Affine::scaling(1 / scale, 1 / scale));
        const std::vector<Point> dense = sample(source[0].segments(), 1000);
        for (const Point point : sample(back[0].segments(), 4)) {
          EXPECT_LE(distance_to_polyline(point, dense), result.deviation() / scale + 1e-3);
        }
        const std::vector<Point> dense_back =
            sample(back[0].segments(), 1 + 2000 / static_cast<int>(back[0].size()));
        for (const Point point : sample(source[0].segments(), 24)) {
          EXPECT_LE(distance_to_polyline(point, dense_back), result.deviation() / scale + 1e-3);
        }
      }
    }
  }
}

TEST(Subdivide, CutsWhereAsked) {
  EXPECT_EQ(after(wave, {"subdivide"}).node(1), (Point{50, 0}));
  EXPECT_EQ(after(wave, {"subdivide:t=0.2,0.7"}).size(), 3);
  EXPECT_EQ(after(wave, {"subdivide:extrema,inflections"}).size(), 4);
  EXPECT_EQ(after("M0 0L4 4V0L0 4Z", {"subdivide:crossings"}).node(1), (Point{2, 2}));
  const Contour even = after(wave, {"subdivide:length=30"});
  EXPECT_EQ(even.size(), 5);
  for (const Segment& part : even) {
    EXPECT_NEAR(length(part), length(even) / 5, 1e-9);
  }
}

TEST(Merge, UndoesSubdivide) {
  const Path path = parse_path(
      "M0 0C10 30 40 30 50 0S80 -40 90 0Q100 40 120 10L150 -35A20 10 30 1 0 170 -30L190 50Z");
  for (const char* cut : {"subdivide", "subdivide:t=0.1,0.35", "subdivide:n=40"}) {
    const Contour merged = after(path, {cut, "merge"});
    ASSERT_EQ(merged.size(), path[0].size()) << cut;
    for (std::size_t i = 0; i < merged.size(); ++i) {
      EXPECT_EQ(merged[i].index(), path[0][i].index());
      EXPECT_LT(distance(point_at(merged[i], 0.3), point_at(path[0][i], 0.3)), 1e-8);
    }
  }
}

TEST(Merge, LeavesMarkedNodesAlone) {
  Drawing drawing = drawing_of(parse_path("M0 0H5H9"));
  drawing.outlines[0].keep.nodes = 1;
  drawing = filtered(drawing, {"merge"});
  EXPECT_FALSE(drawing.outlines[0].changed);
  EXPECT_EQ(drawing.warnings.size(), 1);
}

TEST(Fit, FindsTheCornersOfANoisyStroke) {
  const Path shape = parse_path("M0 0C30 40 70 40 100 0L100 -60C60 -90 40 -30 0 -60Z");
  for (const double noise : {0.0, 0.1, 0.2}) {
    Random random(4);
    std::vector<Point> points = sample(shape[0].segments(), 400);
    for (Point& point : points) {
      point += random.point(noise);
    }
    Contour stroke = polyline(points);
    stroke.close();
    const Contour result = after({stroke}, {"fit"}, 0.5);
    EXPECT_LE(result.size(), noise < 0.15 ? 4 : 8) << noise;
    EXPECT_EQ(count_corners(result, 0.1), 4) << noise;
    EXPECT_LE(sampled_distance({result}, shape, 200), 0.5 + noise);
  }
}

TEST(Fit, KeepsACircleSmoothAndAPolygonAsItIs) {
  const Contour circle =
      after("M50 0A50 50 0 0 1 -50 0A50 50 0 0 1 50 0Z", {"flatten:n=100", "fit"});
  EXPECT_LE(circle.size(), 4);
  EXPECT_EQ(count_corners(circle, 0.1), 0);
  const char* polygon = "M0 0L40 5L80 20L90 60Z";
  EXPECT_EQ(after(polygon, {"fit"}), parse_path(polygon)[0]);
}

TEST(Arcs, RecoversWhatUnarcReplaced) {
  const char* rounded = "M0 0H50A20 20 0 0 1 50 40H0Z";
  const Contour cubics = after(rounded, {"unarc"}, 0.01);
  EXPECT_EQ(cubics.size(), 5);
  EXPECT_GT(after(rounded, {"unarc"}, 1e-6).size(), 10);
  const Contour back = after({cubics}, {"arcs"});
  ASSERT_EQ(back.size(), 4);
  EXPECT_NEAR(std::get<Arc>(back[1]).radii.x, 20, 1e-6);
  EXPECT_EQ(after(wave, {"arcs"}), parse_path(wave)[0]);
  const char* ripple = "M0 0C3 .1 6 -.099999999 9 0";  // in line with its middle, but for rounding
  EXPECT_EQ(after(ripple, {"arcs"}), parse_path(ripple)[0]);
}

TEST(Arcs, OnlyLeavesSmoothCircularArcs) {
  const Contour result =
      after("M0 0C60 60 40 -60 100 0Q150 50 150 0A30 10 0 0 0 90 0", {"arcs:only=true"}, 0.01);
  EXPECT_EQ(count_corners(result, 0.06), 0);
  for (const Segment& segment : result) {
    const auto* arc = std::get_if<Arc>(&segment);
    EXPECT_TRUE(arc != nullptr ? arc->radii.x == arc->radii.y : segment.index() == 0);
  }
}

TEST(Flatten, IsNearTheFewestChords) {
  for (const double tolerance : {0.1, 0.001}) {
    const double fewest = pi / (2 * std::acos(1 - tolerance / 50));
    EXPECT_LE(after("M50 0A50 50 0 0 1 -50 0", {"flatten"}, tolerance).size(), 1.03 * fewest + 1);
  }
  EXPECT_EQ(after(wave, {"flatten:n=7"}).size(), 7);
}

TEST(Transform, WorksOnThePage) {
  Drawing drawing = drawing_of(parse_path("M1 0H2"));
  drawing.outlines[0].placements[0].to_page = Affine::scaling(2, 2);
  drawing = filtered(drawing, {"transform:scale=3,rotate=90,origin=2,0,translate=4,8"});
  EXPECT_EQ(drawing.outlines[0].path, parse_path("M3 4V7"));
  EXPECT_THROW(after(wave, {"transform:scale=0"}), Error);
  EXPECT_THROW(after(wave, {"transform:matrix=1,2"}), Error);
}

TEST(Filters, ReverseExtendAndRound) {
  EXPECT_EQ(signed_area(after("M0 0H4V4Z", {"reverse"})), -8);
  const Contour longer = after(wave, {"extend:by=0.5"});
  EXPECT_LT(distance(longer.start_point(), point_at(parse_path(wave)[0][0], -0.5)), 1e-9);
  EXPECT_LT(distance(longer.end_point(), point_at(parse_path(wave)[0][0], 1.5)), 1e-9);
  for (const char* data : {wave, "M0 0C5 5 9 0 9 0", "M0 0A9 9 0 0 1 9 9"}) {
    EXPECT_NEAR(length(after(data, {"extend:length=7"})), length(parse_path(data)) + 14, 1e-8);
  }
  EXPECT_EQ(after("M0.26 0.74L3.1 9", {"round:digits=1"}), parse_path("M0.3 0.7L3.1 9")[0]);
  EXPECT_EQ(after("M0.26 0.74L3.1 9", {"round:grid=0.5"}), parse_path("M0.5 0.5L3 9")[0]);
}

}  // namespace
}  // namespace courbe::test
