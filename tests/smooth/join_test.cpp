#include "courbe/smooth/join.hpp"

#include <gtest/gtest.h>

#include "courbe/approximate/rational_cubics.hpp"
#include "courbe/chain/chain.hpp"
#include "courbe/drawing/spelling.hpp"
#include "courbe/geometry/curvature.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/pathdata/read.hpp"
#include "courbe/pathdata/write.hpp"
#include "courbe/rational/conic.hpp"
#include "helpers/brute_force.hpp"
#include "helpers/curves.hpp"

namespace courbe::test {
namespace {

double bend(const Segment& segment, double t) {
  const Point velocity = derivative_at(segment, t);
  return cross(velocity, second_derivative_at(segment, t)) / std::pow(norm(velocity), 3);
}

/// Curvatures agree to `share` of themselves, or of one over `size`.
bool meets_g2(const Segment& before, const Segment& after, double share, double size) {
  return distance(end_point(before), start_point(after)) <= 1e-9 * size &&
         std::abs(turn_angle(derivative_at(before, 1), derivative_at(after, 0))) <= share / 10 &&
         std::abs(bend(before, 1) - bend(after, 0)) <=
             share * std::max(std::abs(bend(after, 0)), 1 / size);
}

int count_breaks(const Contour& contour, double share) {
  int count = 0;
  for (std::size_t i = contour.closed() ? 0 : 1; i < contour.size(); ++i) {
    const Segment before = contour[(i + contour.size() - 1) % contour.size()];
    count += !meets_g2(before, contour[i], share, bounds(contour).longer_side());
  }
  return count;
}

/// The farthest that a sample of either path's first contour is from the other path.
double farthest(const Path& a, const Path& b) {
  double most = 0;
  for (const auto& [from, to] : {std::pair(&a, &b), std::pair(&b, &a)}) {
    for (const Point point : sample(from->front().segments(), 32)) {
      most = std::max(most, nearest(*to, point)->at.distance);
    }
  }
  return most;
}

CurveEnd end_with(Point point, double radians, double curvature) {
  const Point tangent = direction(radians);
  return {point, tangent, curvature * perpendicular(tangent), tangent, curvature};
}

TEST(Arcs, ConvertToRationalQuadraticsAndBack) {
  Random random(1);
  for (int i = 0; i < 300; ++i) {
    const Arc arc{random.point(50),
                  random.point(50),
                  {random.between(5, 90), random.between(5, 90)},
                  random.between(0, 180),
                  random.below(2) == 0,
                  random.below(2) == 0};
    const RationalCurve curve = to_rational(arc);
    const Conic conic = conic_of(arc);
    for (const double t : {0.1, 0.5, 0.8}) {
      const Point point = value_at(curve, t).point;
      EXPECT_NEAR(distance(point, conic.foci[0]) + distance(point, conic.foci[1]), 2 * conic.a,
                  1e-9);
      EXPECT_LT(distance(point_at(to_arc(curve).value(), t), point_at(arc, t)), 1e-5);
    }
    EXPECT_LT(distance(value_at(curve, 0.5).point, point_at(arc, 0.5)), 1e-10);
    EXPECT_NEAR(conic_of(curve).b, conic.b, 1e-8);
  }
}

TEST(Conics, HaveTheirFocusAndDirectrixAtAnyScale) {
  Random random(2);
  for (int i = 0; i < 600; ++i) {
    const double scale = std::pow(1e9, i % 3 - 1);
    const double weight = i % 5 == 0 ? 1 : random.between(-3, 3);
    const RationalCurve curve{
        {{random.point(scale)}, {random.point(scale), 2 * weight}, {random.point(scale), 4}}};
    const Conic conic = conic_of(curve);
    ASSERT_FALSE(conic.foci.empty());
    EXPECT_EQ(conic.type == ConicType::parabola, weight == 1);
    for (const RationalCurve& arc : {curve, reduced_form(curve).value()}) {
      const Point point = value_at(arc, 0.3).point;
      const double away = dot(conic.directrices[0].normal, point) + conic.directrices[0].offset;
      EXPECT_NEAR(distance(point, conic.foci[0]), conic.eccentricity * std::abs(away),
                  1e-8 * (scale + norm(point) + conic.a));
    }
  }
}

TEST(RationalToCubics, StaysWithinItsBoundAndKeepsTheEnds) {
  Random random(3);
  for (int i = 0; i < 40; ++i) {
    RationalCurve curve;
    for (int k = 0; k < 3 + i % 6; ++k) {
      curve.control.push_back(
          {random.point(50), k == 1 && i % 4 == 0 ? 0 : random.between(0.2, 4)});
    }
    const double tolerance = i % 2 == 0 ? 0.5 : 0.01;
    const Conversion cubics = to_cubics(curve, tolerance);
    EXPECT_LE(cubics.deviation, tolerance);
    const Path path{Contour(cubics.segments, Closure::open)};
    for (int k = 0; k <= 100; ++k) {
      EXPECT_LE(nearest(path, value_at(curve, k / 100.0).point)->at.distance, cubics.deviation);
    }
    EXPECT_NEAR(bend(cubics.segments.front(), 0), *curvature_at(curve, 0), 1e-8);
    EXPECT_NEAR(bend(cubics.segments.back(), 1), *curvature_at(curve, 1), 1e-8);
    EXPECT_EQ(count_breaks(path[0], 1e-6), 0) << i;
  }
}

TEST(Join, IsG2AtBothEndsAndInsideAsWritten) {
  Random random(4);
  for (int i = 0; i < 240; ++i) {
    SCOPED_TRACE(i);
    const double size = 100 * std::pow(1e9, i / 80 - 1);
    const Segment from = random.segment(random.point(size), size);
    const Segment to = random.segment(random.point(size), size);
    JoinRequest request{std::array{Smoothness::g2, Smoothness::g2, Smoothness::c1,
                                   Smoothness::c2}[static_cast<std::size_t>(i % 4)]};
    for (int k = 0; k < (i % 8 == 1 ? 5 : i % 3 == 0 ? 6 : 0); ++k) {
      request.weights.push_back(random.between(0.5, 2));
    }
    if (i % 8 == 1) {
      request.handles = {size / 3, size / 2};
    }
    const RationalCurve curve = join(end_at(from, 1), end_at(to, 0), request).curve;
    const Conversion cubics = to_cubics(curve, 1e-4 * rough_size(curve));
    const Contour written =
        parse_path(write_path_data({Contour(cubics.segments, Closure::open)}))[0];
    EXPECT_TRUE(meets_g2(from, written[0], 1e-5, size));
    EXPECT_TRUE(meets_g2(written[written.size() - 1], to, 1e-5, size));
    EXPECT_EQ(count_breaks(written, 1e-5), 0);
  }
}

TEST(Join, ChoosesACurveThatBendsOneWayWhereItCan) {
  Random random(5);
  for (int i = 0; i < 100; ++i) {
    const double leaving = random.between(0.3, 1.3);
    const double arriving = random.between(0.3, 1.3);
    const double first = i % 2 == 0 ? 0 : random.between(0, 2);
    const RationalCurve curve =
        join(end_with({}, -leaving, first), end_with({1, 0}, arriving, 0), {}).curve;
    for (int k = 0; k <= 200; ++k) {
      ASSERT_GT(*curvature_at(curve, k / 200.0), -0.02) << i;
    }
  }
}

TEST(Join, ChoosesNoLoop) {
  Random random(6);
  const auto random_end = [&](Point at) {
    const double curvature = random.between(-3, 3);
    return end_with(at, random.between(-3.1, 3.1), curvature);
  };
  for (int i = 0; i < 600; ++i) {
    const CurveEnd from = random_end({});
    const CurveEnd to = random_end({1, 0});
    EXPECT_TRUE(self_intersections(piecewise(join(from, to, {}).curve, 1e-6)).points.empty()) << i;
  }
}

TEST(Join, FollowsACircleBetweenTwoOfItsArcs) {
  const RationalCurve curve = join(end_with({1, 0}, pi / 2, 1), end_with({0, 1}, pi, 1), {}).curve;
  for (int k = 0; k <= 20; ++k) {
    EXPECT_NEAR(*curvature_at(curve, k / 20.0), 1, 2e-3);
  }
}

struct Written {
  Path path;
  double deviation = 0;
  std::vector<Warning> warnings;
};

/// The path after a filter, as its text reads with the default rounding.
Written after(const Path& path, const std::string& step, std::optional<Distance> tolerance = {}) {
  const Chain chain{{parse_step(standard_filters(), step)}, tolerance};
  Drawing drawing = drawing_of(path);
  chain.apply(drawing);
  chain.round(drawing, std::nullopt);
  return {parse_path(path_data(drawing.outlines[0])), drawing.deviation(), drawing.warnings};
}

Written after(const char* data, const std::string& step, std::optional<Distance> tolerance = {}) {
  return after(parse_path(data), step, tolerance);
}

TEST(Blend, GivesASquareFourEqualConvexCorners) {
  const Contour square = after("M0 0H100V100H0Z", "blend:size=30").path[0];
  ASSERT_EQ(square.size(), 16);
  EXPECT_EQ(square[0], Segment(Line{{30, 0}, {70, 0}}));
  for (std::size_t i = 0; i < square.size(); ++i) {
    const Point node = square.node(i);
    EXPECT_LT(distance(square.node((i + 4) % 16), {100 - node.y, node.x}), 1e-3);
    for (int k = 0; k <= 20; ++k) {
      EXPECT_GT(bend(square[i], k / 20.0), -1e-5);
    }
  }
}

TEST(Blend, LeavesNoCornerAtAnySizeOrScale) {
  for (const char* data : {"M0 0H100V100H0Z", "M0 0H100V3H0Z", "M0 0L100 4L0 8Z", "M0 0H50V50H100",
                           "M0 0A50 50 0 0 0 100 0Z", "M0 0C150 80 -50 80 0 0Z",
                           "M0 0Q50 60 100 0A80 40 0 0 0 30 -40L30 -40L20 -10Z",
                           "M0 0A50 50 0 0 0 50 -50A50 50 0 0 0 100 0Z"}) {
    for (const double scale : {1e-9, 1.0, 1e9}) {
      for (const char* size : {"0.5%", "10%", "500%"}) {
        const Path path = transformed(parse_path(data), Affine::scaling(scale, scale));
        const Written result = after(path, std::string("blend:size=") + size);
        EXPECT_EQ(count_breaks(result.path[0], 2e-3), 0) << data << ' ' << scale << ' ' << size;
        EXPECT_EQ(result.path[0].closed(), path[0].closed());
      }
    }
  }
}

TEST(Blend, ShrinksWhereASideIsShortAndKeepsAFold) {
  const Contour bar = after("M0 0H100V10H0Z", "blend:size=30").path[0];
  EXPECT_EQ(bar[0], Segment(Line{{5, 0}, {95, 0}}));
  const Written fold = after("M0 0H100H20", "blend:size=5");
  EXPECT_EQ(fold.path, parse_path("M0 0H100H20"));
  EXPECT_EQ(fold.warnings.size(), 1);
  EXPECT_EQ(
      count_breaks(after("M0 0H50A20 20 0 0 1 70 20V70", "blend:size=5,corner=0").path[0], 2e-3),
      0);
}

TEST(Connect, BridgesTwoContoursOrClosesOne) {
  const Path two = after("M0 0Q20 30 40 30M60 35A30 30 0 0 0 90 0", "connect").path;
  ASSERT_EQ(two.size(), 1);
  EXPECT_FALSE(two[0].closed());
  EXPECT_EQ(count_breaks(two[0], 2e-3), 0);
  for (const char* data : {"M0 0C0 50 80 60 100 0", "M0 0H10", "M0 0A5 5 0 1 1 1 1"}) {
    const Contour closed = after(data, "connect").path[0];
    EXPECT_TRUE(closed.closed()) << data;
    EXPECT_EQ(count_breaks(closed, 2e-3), 0) << data;
  }
  EXPECT_EQ(after("M0 0H1M2 0H3M9 9H8V8Z", "connect").path, parse_path("M0 0H1H2H3M9 9H8V8Z"));
  EXPECT_EQ(after("M0 0H1M3 0H2", "connect:reverse").path, parse_path("M0 0H1H2H3"));
  EXPECT_EQ(after("M0 0H5M9 0H15", "connect:gap=2").path.size(), 2);
  EXPECT_TRUE(after("M0 0H9M9 5H0", "connect:close").path[0].closed());
}

TEST(Harmonize, SlidesANodeToWhereTheCurvaturesAgree) {
  const Contour result =
      after("M0 0C0 50 20 60 50 60C90 60 100 40 100 0", "harmonize", Distance{2}).path[0];
  // The handles are then as the roots of the far handles' heights, 10 and 20.
  EXPECT_NEAR(result.node(1).x, 20 + 70 / (1 + std::sqrt(2)), 0.01);
  EXPECT_EQ(count_breaks(result, 2e-3), 0);
}

TEST(Harmonize, StaysWithinTheToleranceAndKeepsUprightHandles) {
  Random random(7);
  int mended = 0;
  for (int i = 0; i < 60; ++i) {
    SCOPED_TRACE(i);
    Contour oval({100, 0});
    for (int quarter = 0; quarter < 4; ++quarter) {
      const Cubic arc{
          {100, 0}, {100, random.between(48, 62)}, {random.between(48, 62), 100}, {0, 100}};
      oval.append(transformed(arc, Affine::rotation(90 * quarter)));
    }
    oval.close();
    const double tolerance = std::array{0.02, 0.3, 2.0}[static_cast<std::size_t>(i % 3)];
    const Written result = after({oval}, "harmonize", Distance{tolerance});
    EXPECT_LE(result.deviation, tolerance);
    EXPECT_LE(farthest({oval}, result.path), result.deviation + 1e-12);
    ASSERT_EQ(result.path[0].size(), 4);
    for (const Segment& segment : result.path[0]) {
      for (const Point way : {start_tangent(segment), end_tangent(segment)}) {
        EXPECT_LT(std::abs(way.x * way.y), 1e-12);
      }
    }
    EXPECT_TRUE(!result.warnings.empty() || count_breaks(result.path[0], 2e-3) == 0);
    mended += tolerance == 2 && result.warnings.empty();

    const Written inserted = after({oval}, "harmonize:insert", Distance{tolerance});
    EXPECT_EQ(count_breaks(inserted.path[0], 2e-3), 0);
    EXPECT_LE(farthest({oval}, inserted.path), tolerance);
  }
  EXPECT_EQ(mended, 20);
}

TEST(Harmonize, MendsKinksAndLeavesCorners) {
  const Contour kink =
      after("M0 0C0 40 20 60 50 60C80 61 100 40 100 0", "harmonize", Distance{1}).path[0];
  EXPECT_EQ(count_breaks(kink, 2e-3), 0);
  EXPECT_NEAR(start_tangent(kink[1]).y, 0, 1e-12);
  for (const char* data :
       {"M0 0C0 40 20 60 50 60C60 40 90 30 100 0", "M0 0L50 1L100 0", "M1 1L1 1Z"}) {
    EXPECT_EQ(after(data, "harmonize", Distance{50}).path, parse_path(data));
  }
  const char* rounded = "M0 0H50A20 20 0 0 1 70 20V70";
  EXPECT_EQ(after(rounded, "harmonize").warnings.size(), 1);
  EXPECT_EQ(count_breaks(after(rounded, "harmonize:insert").path[0], 2e-3), 0);
}

TEST(SmoothingFilters, SurviveAwkwardSegments) {
  for (const auto& [name, segment] : awkward_segments()) {
    for (const Closure closure : {Closure::open, Closure::closed}) {
      const Path path{Contour(run_of(segment), closure)};
      for (const char* step : {"blend:size=10", "connect", "harmonize:insert"}) {
        const Written result = after(path, step, Distance{0.1});
        for (const Warning& warning : result.warnings) {
          EXPECT_EQ(warning.text.find("not finite"), std::string::npos) << name << ' ' << step;
        }
        EXPECT_LE(length(result.path), 20 * length(path)) << name << ' ' << step;
      }
    }
  }
}

}  // namespace
}  // namespace courbe::test
