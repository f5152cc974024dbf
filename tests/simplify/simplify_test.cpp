#include "courbe/simplify/simplify.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "courbe/drawing/spelling.hpp"
#include "courbe/geometry/area.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/pathdata/read.hpp"
#include "courbe/pathdata/write.hpp"
#include "helpers/brute_force.hpp"
#include "helpers/curves.hpp"

namespace courbe::test {
namespace {

/// The path as a reader of the output would get it.
Path as_written(const Outline& outline) { return parse_path(path_data(outline)); }

Path simplified(const Path& path, double tolerance, std::optional<Stroke> stroke = {},
                Keep keep = {}) {
  Drawing drawing = drawing_of(path);
  drawing.outlines[0].placements[0].stroke = stroke;
  drawing.outlines[0].keep = std::move(keep);
  simplify(drawing, tolerance);
  EXPECT_TRUE(drawing.outlines[0].changed);
  return as_written(drawing.outlines[0]);
}

template <class Curve>
Contour sampled(int steps, const Curve& at) {
  Contour contour(at(0.0));
  for (int i = 1; i <= steps; ++i) {
    contour.line_to(at(static_cast<double>(i) / steps));
  }
  return contour;
}

Contour wandering(Random& random, int count, double reach) {
  Contour contour(random.point(100));
  for (int i = 0; i < count; ++i) {
    const Segment segment =
        random.segment(contour.end_point(), random.below(4) == 0 ? reach / 50 : reach);
    const int parts = 1 + random.below(3);
    for (int k = 0; k < parts; ++k) {
      contour.append(part(segment, k / static_cast<double>(parts), (k + 1.0) / parts));
    }
  }
  return contour;
}

/// A lower bound on the Fréchet distance. A closed result may start near any point of the source.
double least_frechet(const Contour& source, const Contour& result, double tolerance) {
  const std::vector<Segment> segments = source.segments();
  double least = sampled_frechet(segments, result.segments(), 1000).low;
  for (std::size_t i = 1; i < segments.size() && source.closed() && least > tolerance; ++i) {
    if (distance(source.node(i), result.start_point()) <= tolerance) {
      std::vector<Segment> turned = segments;
      std::rotate(turned.begin(), turned.begin() + static_cast<std::ptrdiff_t>(i), turned.end());
      least = std::min(least, sampled_frechet(turned, result.segments(), 1000).low);
    }
  }
  return least;
}

TEST(Simplify, KeepsItsPromiseOnRandomPathsAtEveryEffort) {
  Random random(5);
  for (int trial = 0; trial < 90; ++trial) {
    SCOPED_TRACE(trial);
    const double tolerance = std::pow(10, random.between(-1.5, 0.5));
    Contour contour = wandering(random, 4, 40);
    contour.close(trial % 2 == 0 ? Closure::closed : Closure::open);
    Drawing drawing = drawing_of({contour});
    simplify(drawing, tolerance, static_cast<Effort>(trial % 3));
    const Path result = as_written(drawing.outlines[0]);
    ASSERT_TRUE(drawing.outlines[0].changed);
    EXPECT_LE(drawing.deviation(), tolerance);
    EXPECT_LE(sampled_distance({contour}, result), drawing.deviation() + 2e-3);
    EXPECT_EQ(result[0].closed(), contour.closed());
    EXPECT_LE(least_frechet(contour, result[0], tolerance), tolerance);
  }
}

TEST(Simplify, KeepsItsPromiseOnAwkwardSegments) {
  for (const auto& [name, segment] : awkward_segments()) {
    for (const double tolerance : {3.0, 0.3, 0.01}) {
      SCOPED_TRACE(testing::Message() << name << " at " << tolerance);
      const Path path =
          transformed(Path{Contour(std::span(&segment, 1), Closure::open)},
                      Affine::translation({0.123456, 7.654321}) * Affine::rotation(10));
      EXPECT_LE(sampled_distance(path, simplified(path, tolerance), 256), tolerance + 5e-4);
    }
  }
}

TEST(Simplify, HoldsOnThePageAtTheLargestPlacement) {
  Random random(6);
  const Path path{wandering(random, 5, 40)};
  Drawing drawing = drawing_of(path);
  const Affine large = Affine::rotation(20) * Affine::scaling(40, 3);
  drawing.outlines[0].placements.push_back({large});
  simplify(drawing, 1);
  EXPECT_LE(sampled_distance(transformed(path, large),
                             transformed(as_written(drawing.outlines[0]), large), 128),
            1.01);
  EXPECT_LE(drawing.deviation(), 1);
}

TEST(Simplify, FindsTheCircleInItsSamples) {
  Contour circle = sampled(200, [](double t) {
    return Point{50, 50} + 40 * direction(2 * pi * (t == 1 ? 0 : t));
  });
  circle.close();
  const Path result = simplified({circle}, 0.05);
  EXPECT_LE(write_path_data(result, Grid(3)).size(),
            sizeof("M90 50a1 1 0 0 1-80 0 1 1 0 0 1 80 0z") + 2);
}

TEST(Simplify, NeverLengthensAPath) {
  Drawing drawing = drawing_of(parse_path("M0 0h9v9z"));
  drawing.outlines[0].source_bytes = 9;
  simplify(drawing, 0.01);
  EXPECT_FALSE(drawing.outlines[0].changed);
}

TEST(Simplify, KeepsASpikeThatDoublesBack) {
  const Path result = simplified(parse_path("M0 0L30.001 0L10.001 0L20.001 0"), 0.1);
  EXPECT_EQ(result, parse_path("M0 0H30H10H20"));
}

TEST(Simplify, KeepsUprightLinesUprightAndCornersSharp) {
  const Path result =
      simplified(parse_path("M10.047 10.051H90.449V50.452C70 70 30 70 10.047 50.452Z"), 0.1);
  int uprights = 0;
  for (const Segment& segment : result[0]) {
    const Point step = end_point(segment) - start_point(segment);
    uprights += std::holds_alternative<Line>(segment) &&
                        (std::abs(step.x) < 1e-9 || std::abs(step.y) < 1e-9)
                    ? 1
                    : 0;
  }
  EXPECT_EQ(uprights, 3);
  EXPECT_EQ(result[0].size(), 4U);
}

TEST(Simplify, LeavesUprightLinesAtWholeCoordinatesInPlace) {
  // 99 is within the tolerance of 100 and 101, and takes a byte less.
  for (const double start : {0, 3, 98, 100, 950}) {
    for (const double side : {100, 101, 1001}) {
      const double end = start + side;
      Contour square({start, start});
      for (const Point corner : {Point{start + 40, start + 0.5}, Point{end, start}, Point{end, end},
                                 Point{start, end}}) {
        square.line_to(corner);
      }
      square.close();
      const Box result = bounds(simplified({square}, 2.5));
      EXPECT_EQ(result.min.x, start) << side;
      EXPECT_EQ(result.max, (Point{end, end})) << start;
    }
  }
}

TEST(Simplify, LeavesJunctionsAtWholeCoordinatesInPlace) {
  const Path source = parse_path("M49 0H100L150 .5 201 0V101H49ZM201 0H301V101H201Z");
  const Path result = simplified(source, 2.5);
  ASSERT_EQ(result[0].size(), 4U);
  for (std::size_t i = 0; i < source.size(); ++i) {
    EXPECT_EQ(bounds(result[i]).min.x, bounds(source[i]).min.x);
    EXPECT_EQ(bounds(result[i]).max, bounds(source[i]).max);
  }
}

TEST(Simplify, LeavesNoKinkInASmoothCurve) {
  for (const int waves : {3, 5, 8}) {
    const Contour wave = sampled(3000, [=](double t) {
      return Point{900 * t, (60 + 90 * t) * std::sin(waves * pi * t)};
    });
    const Contour result = simplified({wave}, 0.5)[0];
    EXPECT_LE(result.size(), 3U * waves);
    for (std::size_t i = 1; i < result.size(); ++i) {
      if (std::min(length(result[i - 1]), length(result[i])) > 10) {
        EXPECT_LE(
            std::abs(to_degrees(turn_angle(end_tangent(result[i - 1]), start_tangent(result[i])))),
            3);
      }
    }
  }
}

TEST(Simplify, JoinsSmoothlyTheEndsOfAFillThatAllButMeet) {
  Drawing drawing =
      drawing_of(parse_path("M7.757.727a.663.663 0 1 0 .001 1.325.663.663 0 0 0 0-1.325"));
  drawing.outlines[0].placements[0].fill = FillRule::nonzero;
  simplify(drawing, 0.012);
  const Contour dot = as_written(drawing.outlines[0])[0];
  EXPECT_LT(distance(dot.start_point(), dot.end_point()), 1e-9);
  EXPECT_LE(
      std::abs(to_degrees(turn_angle(end_tangent(dot[dot.size() - 1]), start_tangent(dot[0])))), 3);
}

TEST(Simplify, KeepsSpecksAndSlivers) {
  const Path path =
      parse_path("M5.01 5.01h.2v.2h-.2zM0 20.04L50 20.04L25 20.14zM70.01 70.01l-.1.3h.2z");
  const Path result = simplified(path, 0.5);
  ASSERT_EQ(result.size(), path.size());
  for (std::size_t i = 0; i < path.size(); ++i) {
    EXPECT_GE(signed_area(result[i]) / signed_area(path[i]), 0.5);
  }
}

/// Where the outer edges of a stroke meet at the start of segment `i`.
Point miter_tip(const Contour& contour, std::size_t i, double width) {
  const Point in = end_tangent(contour[i - 1]);
  const Point out = start_tangent(contour[i]);
  return contour.node(i) + width / 2 / std::abs(cross(in, out)) * (in - out);
}

TEST(Simplify, KeepsTheTipOfAMiter) {
  Random random(7);
  for (int trial = 0; trial < 40; ++trial) {
    Contour vee(random.point(1));
    vee.line_to(Point{12, 2} + random.point(0.5));
    vee.line_to(Point{0, 5} + random.point(0.5));
    const Contour result = simplified({vee}, 0.5, Stroke{.width = 30, .miter_limit = 40})[0];
    ASSERT_EQ(result.size(), 2U);
    EXPECT_LE(distance(miter_tip(result, 1, 30), miter_tip(vee, 1, 30)), 0.5);
  }
}

TEST(Simplify, KeepsATinySegmentThatTurnsAFlatCap) {
  const Path path = parse_path("M0 0L100.0001 0l0 .04");
  EXPECT_LT(distance(end_tangent(simplified(path, 0.25, Stroke{.width = 60})[0].segments().back()),
                     {0, 1}),
            0.01);
  EXPECT_EQ(
      simplified(path, 0.25, Stroke{.width = 60, .join = LineJoin::round, .cap = LineCap::round})[0]
          .size(),
      1U);
}

TEST(Simplify, AddsNoHookUnderAWidePen) {
  const Path path = parse_path(
      "M51.989 51.91C63 43 53.7604 34.196 53.7604 34.196c0-13.0876-10.032-17.4726-15.2722-18.8704");
  const Contour result = simplified(
      path, 0.036, Stroke{.width = 2, .join = LineJoin::round, .cap = LineCap::round})[0];
  for (const Segment& segment : result) {
    EXPECT_GT(dot(end_tangent(segment), unit(derivative_at(segment, 0.9))), 0.85);
  }
}

TEST(Simplify, KeepsAHookUnderAWidePenAsItIs) {
  const Path path = parse_path(
      "M44.001 20c-8 0-10 3-15.9685 1.0571C28.033 21.0571 25.033 26.0571 24.969 31.0571");
  const Contour result = simplified(path, 0.036, Stroke{.width = 2, .join = LineJoin::round})[0];
  const auto kept = std::get<Cubic>(result[result.size() - 1]);
  EXPECT_LT(distance(kept.p0, {28.0325, 21.0571}), 1e-9);
  EXPECT_LT(distance(kept.p1, {28.033, 21.0571}), 1e-9);
}

TEST(Simplify, SurvivesAFitThatRunsAway) {
  const Path path = parse_path("M0 0l1 .1 1 .3 1 .6 1 1 151.5 1 2 0H0z");
  for (const double tolerance : {0.2, 0.57, 2.0}) {
    EXPECT_LE(sampled_distance(path, simplified(path, tolerance, Stroke{.width = 2})), tolerance);
  }
}

TEST(Simplify, KeepsEveryNodeUnderMarkers) {
  const Path path{sampled(9, [](double t) { return Point{10.00001 * t, 0}; })};
  EXPECT_EQ(simplified(path, 0.1, {}, {.nodes = 5})[0].size(), 9U);
}

TEST(Simplify, KeepsStartAndLengthUnderDashes) {
  Contour zigzag = sampled(400, [](double t) {
    return Point{40 * t, std::lround(400 * t) % 2 * 0.08};
  });
  zigzag.line_to({40, 30});
  zigzag.close();
  const Contour result = simplified({zigzag}, 0.25, Stroke{.dashed = true})[0];
  EXPECT_NEAR(length(result), length(zigzag), 0.25);
  EXPECT_LE(distance(result.start_point(), zigzag.start_point()), 0.25);
}

TEST(Simplify, KeepsAThinBoxThatPaintIsScaledTo) {
  const Path result =
      simplified(parse_path("M0 10.013L100 10.053"), 0.25, Stroke{}, {.bounds = true});
  EXPECT_NEAR(bounds(result).height(), 0.04, 4e-4);
}

TEST(Simplify, CutsALongContourWithoutAKinkOrAGap) {
  const auto at = [](double t) { return (100 + 300 * t) * direction(6 * pi * t); };
  const Contour result = simplified({sampled(30000, at)}, 0.3)[0];
  EXPECT_LE(result.size(), 30U);
  EXPECT_LE(sampled_distance({sampled(600, at)}, {result}, 16), 0.3 + 0.05);  // The chords' sag
  for (std::size_t i = 1; i < result.size(); ++i) {
    EXPECT_LE(
        std::abs(to_degrees(turn_angle(end_tangent(result[i - 1]), start_tangent(result[i])))), 3);
  }
}

TEST(Simplify, DrawsALineThroughDenseNoise) {
  Random random(11);
  const Contour noise = sampled(20000, [&](double t) {
    return Point{20 * t, random.between(0, 0.3)};
  });
  EXPECT_LE(simplified({noise}, 0.5)[0].size(), 6U);
}

// Skipping nodes can leave no way through a zigzag. That must not cost the whole contour a decimal.
TEST(Simplify, KeepsTheGridOnADenseRandomWalk) {
  Random random(12);
  for (int trial = 0; trial < 4; ++trial) {
    double y = 0;
    const Contour walk = sampled(3000, [&](double t) {
      return Point{300 * t, y += random.between(-1.5, 1.5)};
    });
    const Contour result = simplified({walk}, 0.23, Stroke{1.5, LineJoin::round})[0];
    std::size_t off_grid = 0;
    for (std::size_t i = 0; i <= result.size(); ++i) {
      off_grid += std::abs(Grid(1).snap(result.node(i).y) - result.node(i).y) > 1e-6 ? 1 : 0;
    }
    EXPECT_LT(off_grid, result.size() / 20);
    EXPECT_LT(result.size(), 1800U);
  }
}

/// Two regions either side of a ragged border, which they walk in opposite directions.
class SharedBorder : public testing::Test {
 protected:
  SharedBorder() {
    Random random(8);
    for (int i = 0; i <= 120; ++i) {
      border_.push_back({100 + 9 * std::sin(i / 7.0) + random.between(-0.6, 0.6), i * 1.7});
    }
  }

  Outline region(double outer_x, bool reversed, const Affine& to_page = {}, double noise = 0) {
    Random random(9);
    Contour contour({outer_x, 0});
    for (const Point p : border_) {
      contour.line_to(p + random.point(noise));
    }
    contour.line_to({outer_x, border_.back().y});
    contour.close();
    return {
        .path = {transformed(reversed ? courbe::reversed(contour) : contour, *to_page.inverse())},
        .placements = {{to_page}}};
  }

  /// The widest gap or overlap along the border, after simplifying both.
  static double seam(Outline left, Outline right) {
    Drawing drawing{.outlines = {std::move(left), std::move(right)}};
    const Drawing before = drawing;
    simplify(drawing, 0.5);
    std::vector<std::vector<Point>> sides;
    for (std::size_t i = 0; i < 2; ++i) {
      const Path result =
          transformed(as_written(drawing.outlines[i]), drawing.outlines[i].to_page());
      EXPECT_LE(sampled_distance(transformed(before.outlines[i].path, before.outlines[i].to_page()),
                                 result, 8),
                0.51);
      sides.push_back(sample(result[0].segments(), 64));
    }
    nodes = count_nodes(drawing.outlines[0].path);
    double widest = 0;
    for (const Point p : sides[0]) {
      if (p.x > 85 && p.y > 1 && p.y < 203) {
        widest = std::max(widest, distance_to_polyline(p, sides[1]));
      }
    }
    return widest;
  }

  static inline std::size_t nodes = 0;

 private:
  std::vector<Point> border_;
};

TEST_F(SharedBorder, StaysSharedInEitherDirection) {
  for (const bool reversed : {true, false}) {
    EXPECT_LT(seam(region(0, false), region(200, reversed)), 1e-6);
    EXPECT_LT(nodes, 60U);
  }
}

TEST_F(SharedBorder, AllowsForTheSourcesRounding) {
  EXPECT_LT(seam(region(0, false), region(200, true, {}, 0.01)), 1e-6);
  EXPECT_LT(nodes, 60U);
}

TEST_F(SharedBorder, AllowsForTheDriftOfRelativeSteps) {
  Outline drifted = region(200, true);
  drifted.path = transformed(drifted.path, Affine::translation({0.2, -0.1}));
  EXPECT_LT(seam(region(0, false), drifted), 1e-6);
  EXPECT_LT(nodes, 70U);
}

TEST_F(SharedBorder, StaysSharedAcrossTransforms) {
  const Affine map =
      Affine::translation({3.14159, 2.71828}) * Affine::rotation(30) * Affine::scaling(2, 2);
  EXPECT_LT(seam(region(0, false), region(200, true, map)), 0.03);
  EXPECT_LT(nodes, 60U);
}

TEST_F(SharedBorder, StaysPutBesideAnOutlineThatCannotMove) {
  Outline kept = region(200, true);
  kept.keep.everything = "it is animated";
  EXPECT_LT(seam(region(0, false), kept), 0.02);

  Outline already_short = region(200, true);
  already_short.source_bytes = 1;
  EXPECT_LT(seam(region(0, false), already_short), 0.02);
}

TEST(Simplify, KeepsAnIslandAndItsHoleAlike) {
  Random random(10);
  std::vector<Segment> ring =
      sampled(90, [&](double t) {
        return t == 0 || t == 1 ? Point{30, 0} : random.between(29.5, 30.5) * direction(2 * pi * t);
      }).segments();
  const Contour island(ring, Closure::closed);
  std::rotate(ring.begin(), ring.begin() + 17, ring.end());
  Drawing drawing{
      .outlines = {{.path = {island}}, {.path = {reversed(Contour(ring, Closure::closed))}}}};
  simplify(drawing, 0.5);
  const Path a = as_written(drawing.outlines[0]);
  const Path b = as_written(drawing.outlines[1]);
  EXPECT_LT(a[0].size(), 45U);
  EXPECT_LT(sampled_distance(a, b), 1e-6);
  EXPECT_NEAR(signed_area(a), -signed_area(b), 1e-6);
}

}  // namespace
}  // namespace courbe::test
