#include "courbe/geometry/intersect.hpp"

#include <gtest/gtest.h>

#include "courbe/geometry/nearest.hpp"
#include "helpers/brute_force.hpp"
#include "helpers/curves.hpp"

namespace courbe::test {
namespace {

const Cubic arch{{0, 0}, {20, 60}, {70, 50}, {100, 0}};

std::size_t sampled_crossings(const Segment& a, const Segment& b) {
  const std::vector<Point> p = sample({&a, 1}, 120);
  const std::vector<Point> q = sample({&b, 1}, 120);
  std::size_t count = 0;
  for (std::size_t i = 0; i + 1 < p.size(); ++i) {
    for (std::size_t k = 0; k + 1 < q.size(); ++k) {
      const auto parts = [](Point from, Point to, Point one, Point other) {
        return (cross(to - from, one - from) > 0) != (cross(to - from, other - from) > 0);
      };
      count += parts(p[i], p[i + 1], q[k], q[k + 1]) && parts(q[k], q[k + 1], p[i], p[i + 1]);
    }
  }
  return count;
}

Contour polygon(const std::vector<Point>& points) {
  Contour contour(points[0]);
  for (std::size_t i = 1; i < points.size(); ++i) {
    contour.line_to(points[i]);
  }
  contour.close();
  return contour;
}

TEST(Intersect, FindsTheCrossingsOfSampledCurvesAtAnyScale) {
  Random random(1);
  for (int i = 0; i < 300; ++i) {
    const Segment a = random.segment(random.point(30), 100);
    const Segment b = random.segment(random.point(30), 100);
    const std::size_t expected = sampled_crossings(a, b);
    for (const double scale : {1.0, 1e-9, 1e9}) {
      const Affine map = Affine::scaling(scale, scale);
      const Intersections found = intersect(transformed(a, map), transformed(b, map));
      ASSERT_EQ(found.points.size(), expected) << i;
      for (const Intersection& met : found.points) {
        EXPECT_LT(distance(point_at(a, met.t), point_at(b, met.u)), 1e-9);
        EXPECT_FALSE(met.tangent);
      }
    }
  }
}

TEST(Intersect, FindsAllNineCrossingsOfTwoCubics) {
  const Cubic a{{0, 0}, {1, 12}, {2, -9}, {3, 3}};
  EXPECT_EQ(intersect(a, Cubic{{-0.1, 0.1}, {12, 1}, {-9, 2}, {3.1, 2.9}}).points.size(), 9);
}

TEST(Intersect, ATouchIsOneTangentPoint) {
  for (const double t : {0.25, 0.37, 0.5, 0.81}) {
    const Point at = point_at(arch, t);
    const Point along = unit(derivative_at(arch, t));
    const Point out = perpendicular(along);
    const Affine frame{along.x, along.y, out.x, out.y, at.x, at.y};
    for (const Segment& shape : {Segment(Line{{-9, 0}, {20, 0}}),
                                 Segment(part(Quadratic{{-9, 9}, {0, -9}, {9, 9}}, 0.1, 1)),
                                 Segment(Arc{{-3, 1}, {4, 2}, {5, 5}, 0, false, true})}) {
      const Intersections found = intersect(arch, transformed(shape, frame));
      ASSERT_EQ(found.points.size(), 1);
      EXPECT_TRUE(found.points[0].tangent);
      EXPECT_NEAR(found.points[0].t, t, 1e-10);
      const auto shifted = [&](double by) {
        return intersect(arch, transformed(shape, Affine::translation(by * out) * frame));
      };
      EXPECT_TRUE(shifted(1e-6).empty());
      EXPECT_EQ(shifted(-1e-6).points.size(), 2);
    }
  }
}

TEST(Intersect, PartsOfOneCurveOverlap) {
  for (const auto& [name, curve] : awkward_segments()) {
    if (name == "point" || name.starts_with("fold")) {
      continue;
    }
    SCOPED_TRACE(name);
    const Intersections found = intersect(part(curve, 0, 0.8), part(curve, 1, 0.2));
    ASSERT_EQ(found.overlaps.size(), 1);
    EXPECT_NEAR(found.overlaps[0].t0, 0.25, 1e-6);
    EXPECT_NEAR(found.overlaps[0].t1, 1, 1e-6);
    EXPECT_NEAR(found.overlaps[0].u0, 1, 1e-6);
    EXPECT_NEAR(found.overlaps[0].u1, 0.25, 1e-6);
    EXPECT_EQ(found.points.size(), name == "loop" || name == "closed loop" ? 1 : 0);
  }
}

TEST(Intersect, AwkwardPairsMeetWhereTheySay) {
  for (const auto& [first, a] : awkward_segments()) {
    for (const auto& [second, b] : awkward_segments()) {
      SCOPED_TRACE(first + " and " + second);
      const Intersections found = intersect(a, b);
      EXPECT_TRUE(found.complete);
      EXPECT_TRUE(start_point(a) != start_point(b) || !found.empty());
      EXPECT_EQ(found.points.size(), intersect(b, a).points.size());
      for (const Intersection& met : found.points) {
        EXPECT_LT(distance(point_at(a, met.t), point_at(b, met.u)), 1e-7);
      }
    }
  }
}

TEST(Intersect, AnEndOnACurveHasAnExactParameter) {
  const Point at = point_at(arch, 0.3);
  const Intersections found = intersect(arch, Cubic{{0, 90}, {50, 90}, at, at});
  ASSERT_EQ(found.points.size(), 1);
  EXPECT_EQ(found.points[0].u, 1);
  EXPECT_NEAR(found.points[0].t, 0.3, 1e-9);
}

TEST(SelfIntersections, NodesAreNotCrossingsButCrossingsOnNodesCountOnce) {
  EXPECT_TRUE(self_intersections({polygon({{0, 0}, {4, 0}, {4, 0}, {4, 4}})}).points.empty());
  const Path bow{polygon({{0, 0}, {2, 2}, {4, 4}, {4, 0}, {2, 2}, {0, 4}})};
  const PathIntersections found = self_intersections(bow);
  ASSERT_EQ(found.points.size(), 1);
  EXPECT_EQ(found.points[0].first, (PathPlace{0, 1, 0}));
  EXPECT_EQ(found.points[0].second, (PathPlace{0, 4, 0}));
  EXPECT_EQ(self_intersections({polygon({{0, 0}, {4, 0}, {2, 0}, {2, 3}})}).overlaps.size(), 1);
}

TEST(SelfIntersections, AgreesWithComparingEveryPair) {
  Random random(2);
  Contour walk;
  for (int i = 0; i < 600; ++i) {
    walk.append(random.segment(walk.end_point(), 10));
  }
  std::size_t expected = 0;
  for (std::size_t i = 0; i < walk.size(); ++i) {
    expected += self_intersection(walk[i]).has_value();
    for (std::size_t k = i + 1; k < walk.size(); ++k) {
      expected += intersect(walk[i], walk[k]).points.size() - (k == i + 1);
    }
  }
  EXPECT_EQ(self_intersections({walk}).points.size(), expected);
  EXPECT_FALSE(self_intersections({walk}, 10).complete);
}

TEST(Nearest, IsNoFartherThanAnySample) {
  Random random(3);
  std::vector<NamedSegment> curves = awkward_segments();
  for (int i = 0; i < 100; ++i) {
    curves.push_back({"random", random.segment({}, 100)});
  }
  for (const auto& [name, curve] : curves) {
    SCOPED_TRACE(name);
    const std::vector<Point> samples = sample({&curve, 1}, 2000);
    for (int i = 0; i < 20; ++i) {
      const Point target = random.point(120);
      const Nearest found = nearest(curve, target);
      EXPECT_NEAR(found.distance, distance_to_polyline(target, samples), 2e-3);
      EXPECT_NEAR(found.distance, distance(point_at(curve, found.t), target), 1e-9);
      EXPECT_LT(nearest(curve, point_at(curve, i / 19.0)).distance, 1e-9);
    }
  }
}

}  // namespace
}  // namespace courbe::test
