// A result is still the drawing that was drawn: smooth, round, symmetric and repeated.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>

#include "courbe/drawing/spelling.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/pathdata/read.hpp"
#include "courbe/simplify/simplify.hpp"
#include "helpers/brute_force.hpp"
#include "helpers/curves.hpp"

namespace courbe::test {
namespace {

constexpr double tolerance = 0.25;
constexpr double kappa = 0.5522847498;  ///< the handles of a quarter of the unit circle

Path simplified(const Path& path, Effort effort = Effort::normal, Keep keep = {},
                std::optional<Stroke> stroke = {}) {
  Drawing drawing = drawing_of(path);
  drawing.outlines[0].keep = std::move(keep);
  drawing.outlines[0].placements[0].stroke = stroke;
  simplify(drawing, tolerance, effort);
  Path result = parse_path(path_data(drawing.outlines[0]));
  EXPECT_LE(drawing.deviation(), tolerance);
  EXPECT_LE(sampled_distance(path, result, 96), drawing.deviation() + 0.01);
  return result;
}

Cubic quarter(Point centre, Point from) {
  const Point to = perpendicular(from);
  return {centre + from, centre + from + kappa * to, centre + to + kappa * from, centre + to};
}

/// Smooth and bumpy, from the top of its axis x = 0 round the right to the bottom.
std::vector<Segment> half_blob(Random& random) {
  constexpr int parts = 5;
  std::vector<Segment> segments;
  Point at{0, -random.between(60, 100)};
  Point handle{18, 0};
  for (int i = 1; i <= parts; ++i) {
    const Point out = i == parts ? Point{0, 1} : direction(pi * i / parts - pi / 2);
    const Point end = random.between(60, 100) * out;
    const Point next = random.between(12, 22) * perpendicular(out);
    segments.emplace_back(Cubic{at, at + handle, end - next, end});
    at = end;
    handle = next;
  }
  return segments;
}

Contour joined(const std::vector<Segment>& first, const std::vector<Segment>& second) {
  std::vector<Segment> all = first;
  all.insert(all.end(), second.begin(), second.end());
  return {all, Closure::closed};
}

std::vector<Segment> mirrored(const std::vector<Segment>& half) {
  return reversed(transformed(Contour(half, Closure::open), Affine::scaling(-1, 1))).segments();
}

/// How far a contour lies from the image of another under a turn about their boxes' centres.
double unlikeness(const Contour& a, const Contour& b, const Affine& turn) {
  const Affine map =
      Affine::translation(bounds(b).centre()) * turn * Affine::translation(-bounds(a).centre());
  return sampled_distance({transformed(a, map)}, {b}, 64);
}

constexpr double sampling_error = 0.004;

TEST(Form, SmoothJoinsTurnByUnderADegree) {
  Random random(31);
  for (int trial = 0; trial < 30; ++trial) {
    const Contour result =
        simplified({Contour(half_blob(random), Closure::open)}, static_cast<Effort>(trial % 3))[0];
    for (std::size_t i = 1; i < result.size(); ++i) {
      if (std::min(length(result[i - 1]), length(result[i])) > 8 * tolerance) {
        EXPECT_LT(
            std::abs(to_degrees(turn_angle(end_tangent(result[i - 1]), start_tangent(result[i])))),
            1);
      }
    }
  }
}

TEST(Form, ACircleOfCubicsIsOneExactCircle) {
  Random random(32);
  for (int trial = 0; trial < 30; ++trial) {
    const Point centre = random.point(200);
    Point from = random.between(3, 150) * direction(random.between(0, 6));
    std::vector<Segment> quarters;
    for (int i = 0; i < 4; ++i, from = perpendicular(from)) {
      quarters.emplace_back(quarter(centre, from));
    }
    const Contour result = simplified({Contour(quarters, Closure::closed)})[0];
    const Box box = bounds(result);
    for (const Point p : sample(result.segments(), 16)) {
      ASSERT_NEAR(distance(p, box.centre()), box.width() / 2, 1e-6) << trial;
    }
  }
}

TEST(Form, ACircularCornerStaysAnArcOfItsRadius) {
  Random random(33);
  for (int trial = 0; trial < 60; ++trial) {
    const double radius = random.between(6, 60);
    const Cubic corner = quarter(random.point(200), {radius, 0});
    Contour contour(corner.p0 - Point{0, 90});
    contour.line_to(corner.p0);
    contour.append(corner);
    contour.line_to(corner.p3 - Point{50, 0});
    const Contour result = simplified({contour}, static_cast<Effort>(trial % 3))[0];
    ASSERT_EQ(result.size(), 3U) << trial;
    ASSERT_TRUE(std::holds_alternative<Arc>(result[1])) << trial;
    const Point radii = std::get<Arc>(result[1]).radii;
    EXPECT_EQ(radii.x, radii.y);
    EXPECT_NEAR(radii.x, radius, 2 * tolerance);
  }
}

TEST(Form, ASymmetricContourStaysSoAboutAnUprightOrDiagonalAxis) {
  Random random(34);
  for (int trial = 0; trial < 24; ++trial) {
    const std::vector<Segment> half = half_blob(random);
    const Affine turn = Affine::rotation(45 * (trial % 4));
    const Contour source =
        transformed(joined(half, mirrored(half)), Affine::translation(random.point(300)) * turn);
    const Contour result = simplified({source}, static_cast<Effort>(trial % 3))[0];
    EXPECT_LT(unlikeness(result, result, turn * Affine::scaling(-1, 1) * *turn.inverse()),
              sampling_error)
        << trial;
  }
}

TEST(Form, ARoundedRectangleGainsNoNodeAndHasFourEqualCorners) {
  const Contour result = simplified(parse_path(
      "M26.437 10.313H180.071c9.026 0 16.343 7.317 16.343 16.343V90.118c0 9.026-7.317 16.343-16.343"
      " 16.343H26.437c-9.026 0-16.343-7.317-16.343-16.343V26.656c0-9.026 7.317-16.343 "
      "16.343-16.343z"))[0];
  EXPECT_EQ(result.size(), 8U);
  EXPECT_LT(unlikeness(result, result, Affine::scaling(-1, 1)), sampling_error);
  EXPECT_LT(unlikeness(result, result, Affine::scaling(1, -1)), sampling_error);
}

TEST(Form, ATipOnTheAxisGainsNoHook) {
  const Contour result =
      simplified(parse_path("M323.937 283.5c9.586 33.689 44.816 45.5 44.816 45.5s35.231-11.811 "
                            "44.817-45.5z"),
                 Effort::normal, {}, Stroke{.width = 7, .join = LineJoin::round})[0];
  for (const Segment& segment : result) {
    EXPECT_GT(dot(end_tangent(segment), unit(derivative_at(segment, 0.9))), 0.9);
  }
}

TEST(Form, CopiesAndMirrorImagesStayAlike) {
  Random random(35);
  const std::array turns{Affine{}, Affine::scaling(-1, 1), Affine::rotation(90),
                         Affine::rotation(180)};
  for (int trial = 0; trial < 8; ++trial) {
    std::vector<Segment> segments = half_blob(random);
    segments.emplace_back(Line{end_point(segments.back()), start_point(segments.front())});
    Path path;
    for (const Affine& turn : turns) {
      std::rotate(segments.begin(), segments.begin() + 1, segments.end());
      const Point place = Point{250.0 * static_cast<double>(path.size()), 0} + random.point(9);
      const Contour copy =
          transformed(Contour(segments, Closure::closed), Affine::translation(place) * turn);
      path.push_back(trial % 2 == 0 || path.empty() ? copy : reversed(copy));
    }
    const Path result = simplified(path);
    for (std::size_t i = 1; i < turns.size(); ++i) {
      EXPECT_LT(unlikeness(result[0], result[i], turns[i]), sampling_error) << trial;
    }
  }
}

TEST(Form, AStrokeKeepsItsStartWhereverThatIs) {
  for (const char* data : {
           "M50.123 10.2H90.449V70.452H10.047V10.2Z",  // inside a side of a symmetric shape
           "M50.2 3.1L97.31 40.4V95.2H3.09V40.4Z",     // at its apex
           "M78.284 78.284A40 40 0 1 0 10 50 40 40 0 0 0 78.284 78.284Z",  // on a circle
           "M60.11 20.3C80 25 95 60 70.7 80.2L10.123 90.9L5.5 10.1Z",
           "M10.01 0H50.02V60H10.01ZM50.02 30.03V0H120L90.04 60H50.02Z",  // on a shared border
       }) {
    const Path source = parse_path(data);
    const Path result = simplified(source, Effort::normal, {.start = true}, Stroke{.width = 4});
    for (std::size_t i = 0; i < source.size(); ++i) {
      EXPECT_LE(distance(result[i].start_point(), source[i].start_point()), tolerance) << data;
    }
  }
}

}  // namespace
}  // namespace courbe::test
