#include <gtest/gtest.h>

#include <complex>

#include "courbe/geometry/area.hpp"
#include "courbe/geometry/centroid.hpp"
#include "courbe/geometry/curvature.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/pathdata/read.hpp"
#include "helpers/brute_force.hpp"
#include "helpers/curves.hpp"

namespace courbe::test {
namespace {

std::vector<NamedSegment> many_segments() {
  std::vector<NamedSegment> all = awkward_segments();
  Random random(5);
  for (int i = 0; i < 40; ++i) {
    all.push_back({"random " + std::to_string(i), random.segment(random.point(50), 60)});
  }
  return all;
}

double polyline_length(const Segment& segment, int steps) {
  const std::vector<Point> points = sample({&segment, 1}, steps);
  double sum = 0;
  for (std::size_t i = 1; i < points.size(); ++i) {
    sum += distance(points[i - 1], points[i]);
  }
  return sum;
}

TEST(Segment, PartsReversalsAndImagesTraceTheSamePoints) {
  const Affine map{2, 0.5, 1, -1.5, 7, -3};
  for (const auto& [name, segment] : many_segments()) {
    SCOPED_TRACE(name);
    for (const double t : {0.0, 0.3, 0.75, 1.0}) {
      EXPECT_LT(distance(point_at(part(segment, 0.9, 0.2), t), point_at(segment, 0.9 - 0.7 * t)),
                1e-8);
      EXPECT_LT(distance(point_at(reversed(segment), t), point_at(segment, 1 - t)), 1e-8);
      EXPECT_LT(distance(point_at(transformed(segment, map), t), map(point_at(segment, t))), 1e-7);
    }
    const auto [left, right] = split(segment, 0.4);
    EXPECT_EQ(start_point(left), start_point(segment));
    EXPECT_EQ(end_point(left), start_point(right));
    EXPECT_EQ(end_point(right), end_point(segment));
  }
}

TEST(Segment, DerivativesMatchDifferences) {
  constexpr double h = 1e-4;
  for (const auto& [name, segment] : many_segments()) {
    const Point before = point_at(segment, 0.3 - h);
    const Point after = point_at(segment, 0.3 + h);
    EXPECT_LT(distance(derivative_at(segment, 0.3), (after - before) / (2 * h)), 1e-3) << name;
    EXPECT_LT(distance(second_derivative_at(segment, 0.3),
                       (after + before - 2 * point_at(segment, 0.3)) / (h * h)),
              1e-2)
        << name;
  }
}

TEST(Arc, FollowsTheRulesOfSvg) {
  const Arc too_small{{0, 0}, {10, 0}, {1, 1}, 0, false, true};
  EXPECT_LT(distance(point_at(too_small, 0.5), {5, -5}), 1e-12);
  EXPECT_LT(distance(frame(Arc{{5, 0}, {0, 5}, {5, 5}, 0, true, true}).centre(), {5, 5}), 1e-12);
  EXPECT_LT(norm(frame(Arc{{5, 0}, {0, 5}, {5, 5}, 0, false, true}).centre()), 1e-12);
  EXPECT_TRUE(std::holds_alternative<Line>(arc_or_line({{0, 0}, {1, 0}, {0, 1}})));
}

TEST(Affine, InvertsAndStretches) {
  const Affine map = Affine::translation({3, 4}) * Affine::rotation(25) * Affine::scaling(2, -7);
  EXPECT_NEAR(map.max_stretch(), 7, 1e-12);
  EXPECT_NEAR(map.min_stretch(), 2, 1e-12);
  EXPECT_LT(distance((*map.inverse())(map({5, 6})), {5, 6}), 1e-12);
  EXPECT_FALSE(Affine::scaling(1, 0).inverse());
  EXPECT_EQ(Affine::rotation(90)({1, 0}), (Point{0, 1}));
}

TEST(Measures, MatchThoseOfADensePolygon) {
  for (const auto& [name, segment] : many_segments()) {
    SCOPED_TRACE(name);
    const std::vector<Point> points = sample({&segment, 1}, 4000);
    Box box;
    double area = 0;
    Point moment;
    for (std::size_t i = 0; i < points.size(); ++i) {
      const Point next = points[(i + 1) % points.size()];
      box.add(next);
      area += cross(points[i], next) / 2;
      moment += cross(points[i], next) / 6 * (points[i] + next);
    }
    const Path path{Contour({&segment, 1}, Closure::open)};
    EXPECT_LT(distance(bounds(path).min, box.min) + distance(bounds(path).max, box.max), 1e-3);
    EXPECT_NEAR(signed_area(path), area, 1e-5 * (1 + std::abs(area)));
    if (std::abs(area) > 10) {
      EXPECT_LT(distance(centroid(path).value(), moment / area), 1e-2);
    }
  }
}

TEST(Length, MatchesExtrapolatedPolylinesAtAnyScale) {
  for (const auto& [name, segment] : many_segments()) {
    const double expected =
        (4 * polyline_length(segment, 8000) - polyline_length(segment, 4000)) / 3;
    const double accuracy = name.starts_with("fold") ? 1e-6 : 1e-9;  // polylines cut the folds
    for (const double scale : {1.0, 1e-9, 1e9}) {
      EXPECT_NEAR(length(transformed(segment, Affine::scaling(scale, scale))) / scale, expected,
                  accuracy * expected + 1e-12)
          << name;
    }
  }
}

// Simpson's rule in extended precision.
double simpson_length(const Cubic& cubic) {
  constexpr int steps = 8000;
  long double sum = 0;
  for (int i = 0; i <= steps; ++i) {
    const int weight = i == 0 || i == steps ? 1 : 2 + 2 * (i % 2);
    sum += weight * norm(derivative_at(cubic, static_cast<double>(i) / steps));
  }
  return static_cast<double>(sum / (3 * steps));
}

// The nearer the velocity's complex zeros come to [0, 1], the harder the speed is to integrate.
TEST(Length, KeepsElevenDigitsAsACubicNearsACusp) {
  using Complex = std::complex<double>;
  Random random(8);
  for (int i = 0; i < 300; ++i) {
    const Complex near{random.between(-0.2, 1.2), std::pow(10, random.between(-2, 0))};
    const Complex other = i % 2 == 0 ? Complex{random.between(-1, 2), -2} : 1.0 - near;
    const auto step = [](Complex z) { return Point{z.real(), z.imag()}; };
    const Point p1 = step(near * other);
    const Point p2 = p1 + step(near * other - (near + other) / 2.0);
    const Cubic cubic{{0, 0}, p1, p2, p2 + step((1.0 - near) * (1.0 - other))};
    EXPECT_NEAR(length(cubic) / simpson_length(cubic), 1, 1e-11) << near << other;
  }
}

TEST(Contour, VisitsTheSegmentsThatItHolds) {
  Random random(2);
  std::vector<Segment> segments{random.segment({0, 0}, 60)};
  while (segments.size() < 40) {
    segments.push_back(random.segment(end_point(segments.back()), 60));
  }
  std::vector<Segment> visited;
  Contour(segments, Closure::open).visit([&](const auto& s) { visited.emplace_back(s); });
  EXPECT_EQ(visited, segments);
}

TEST(Length, HasAnInverse) {
  for (const auto& [name, segment] : many_segments()) {
    const double whole = length(segment);
    for (const double share : {0.0, 0.1, 0.5, 0.93, 1.0}) {
      const double t = parameter_at_length(segment, share * whole);
      EXPECT_NEAR(length(part(segment, 0, t)), share * whole, 1e-9 * whole) << name;
    }
  }
}

TEST(Centroid, TakesOutHolesAndNeedsAnArea) {
  EXPECT_LT(distance(*centroid(parse_path("M0 0H4V4H0Z M0 0V2H2V0Z")), {7.0 / 3, 7.0 / 3}), 1e-14);
  EXPECT_LT(distance(*centroid(parse_path("M3 0A3 3 0 0 1 -3 0Z")), {0, 4 / pi}), 1e-14);
  EXPECT_FALSE(centroid(parse_path("M0.1 0.2L0.7 1.4L0.3 0.6Z")));
  EXPECT_FALSE(centroid({}));
}

TEST(Curvature, IsSignedAndUndefinedAtACusp) {
  EXPECT_NEAR(*curvature_at(Arc{{5, 0}, {0, 5}, {5, 5}, 0, false, true}, 0.3), 0.2, 1e-14);
  EXPECT_NEAR(*curvature_at(Quadratic{{-1, -1}, {0, 1}, {1, -1}}, 0.5), -2, 1e-14);
  EXPECT_EQ(curvature_at(Cubic{{0, 0}, {0, 0}, {3, 1}, {3, 1}}, 0), 0);
  const Cubic cusp{{0, 0}, {100, 100}, {0, 100}, {100, 0}};
  EXPECT_FALSE(curvature_at(cusp, 0.5));
  for (const double scale : {1e-9, 0.3, 1e9}) {
    const Cubic image = transformed(
        cusp, Affine::scaling(scale, scale) * Affine::rotation(17) * Affine::translation({900, 7}));
    EXPECT_EQ(classify(image).type, CubicType::cusp);
    EXPECT_TRUE(inflections(image).empty());
  }
}

}  // namespace
}  // namespace courbe::test
