#include "courbe/region/region.hpp"

#include <gtest/gtest.h>

#include <cstdlib>

#include "courbe/geometry/area.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/geometry/shapes.hpp"
#include "courbe/pathdata/read.hpp"
#include "courbe/pathdata/write.hpp"
#include "courbe/support/files.hpp"
#include "helpers/curves.hpp"
#include "helpers/filled.hpp"
#include "helpers/json.hpp"
#include "helpers/process.hpp"

namespace courbe::test {
namespace {

Region united(const Path& path, double tolerance, bool even_odd = false) {
  const Shape shape{path, even_odd};
  return unite({&shape, 1}, tolerance);
}

std::size_t count_segments(const Path& path) {
  std::size_t count = 0;
  for (const Contour& contour : path) {
    count += contour.size();
  }
  return count;
}

std::string text_of(const Path& path) { return write_path_data(path, default_grid(path)); }

template <class Enum>
Enum named(const Json& name, const std::vector<std::string>& names) {
  return static_cast<Enum>(std::ranges::find(names, name.text()) - names.begin());
}

Region solve(const Json& example, double tolerance) {
  const std::string op = example["op"].text();
  const Path a = parse_path(example["a"].text());
  const auto join = [&] { return named<LineJoin>(example["join"], {"miter", "round", "bevel"}); };
  if (op == "stroke") {
    const Stroke stroke{example["width"].number(), join(),
                        named<LineCap>(example["cap"], {"butt", "round", "square"}),
                        example["miter_limit"].number()};
    return stroke_region(a, stroke,
                         example.has("dashes") ? Dashes{example["dashes"].numbers()} : Dashes{},
                         tolerance);
  }
  const bool even_odd = example["fill_rule"].text() == "evenodd";
  if (op == "offset") {
    return offset({a, even_odd}, example["distance"].number(), join(),
                  example["miter_limit"].number(), tolerance);
  }
  if (!example.has("b")) {
    return united(a, tolerance, even_odd);
  }
  return combine({a, even_odd},
                 named<Operation>(example["op"], {"union", "subtract", "intersect", "xor"}),
                 {parse_path(example["b"].text()), even_odd}, tolerance);
}

TEST(Regions, MatchTheClosedForms) {
  const Json examples(read_file(fixture("reference/regions.json")));
  ASSERT_EQ(examples.size(), 30);
  for (const Json& example : examples.items()) {
    for (const double tolerance : {0.1, 0.01, 1e-4}) {
      SCOPED_TRACE(testing::Message() << example["name"].text() << " at " << tolerance);
      const Region region = solve(example, tolerance);
      EXPECT_EQ(region.failure, "");
      EXPECT_LE(region.deviation, tolerance);
      EXPECT_NEAR(signed_area(region.path), example["area"].number(),
                  length(region.path) * tolerance);
      EXPECT_EQ(region.path.size(), example["contours"].number()) << text_of(region.path);
    }
  }
}

TEST(Regions, KeepUntouchedSegmentsBitForBit) {
  const Path path = parse_path(
      "M.1 .2C3.3 -4.7 7.1 -3.9 10.3 .1Q13.7 5.1 10.1 10.3A7.3 6.1 17 0 1 .3 10.1Z"
      "M-5 4H5V6H-5ZM30 1Q35 -3 40 1T35 9Z");
  const Path result = united(path, 0.01).path;
  ASSERT_EQ(result.size(), 2);
  for (std::size_t i = 0; i < 3; ++i) {
    EXPECT_EQ(result[0][i], path[0][i]);
  }
  EXPECT_EQ(result[1], path[2]);
}

TEST(Regions, CutCurvesAtTheirTrueCrossings) {
  // The parabola y = 2x - x²/10 has the height 7.5 at x = 5 and 15.
  const Region cap = combine({parse_path("M0 0Q10 20 20 0Z")}, Operation::intersect,
                             {parse_path("M-5 7.5H25V20H-5Z")}, 0.5);
  ASSERT_EQ(count_segments(cap.path), 2);
  EXPECT_NEAR(signed_area(cap.path), 2.0 / 3 * 10 * 2.5, 1e-7);
}

TEST(Regions, OffsetLinesAndCircularArcsExactly) {
  const Path plate{rectangle({{0, 0}, {30, 20}}, {4, 4})};
  for (const double d : {1.5, -1.5}) {
    const Region region = offset({plate}, d, LineJoin::round, 4, 0.2);
    EXPECT_EQ(count_segments(region.path), 8);
    EXPECT_NEAR(signed_area(region.path), signed_area(plate) + length(plate) * d + pi * d * d,
                1e-9);
  }
  const Path square = parse_path("M0 0H10V10H0Z");
  EXPECT_NEAR(signed_area(offset({square}, 1, LineJoin::miter, 4, 0.1).path), 144, 1e-9);
  EXPECT_NEAR(signed_area(offset({square}, 1, LineJoin::miter, 1.4, 0.1).path), 142, 1e-9);
  EXPECT_EQ(count_segments(offset({square}, 1, LineJoin::miter, 4, 0.1).path), 4);
}

TEST(Regions, OffsetADenseLineWithFewSegments) {
  constexpr int count = 100'000;
  Contour rough({100, 0});
  for (int i = 1; i < count; ++i) {
    rough.line_to((100 + 0.01 * (i % 2)) * direction(2 * pi * i / count));
  }
  rough.close();
  const Region region = offset({{rough}}, 5, LineJoin::round, 4, 0.5);
  ASSERT_EQ(region.path.size(), 1U);
  EXPECT_LT(region.path[0].size(), 500U);
  for (const Segment& segment : region.path[0]) {
    EXPECT_NEAR(norm(point_at(segment, 0.5)), 105.005, region.deviation + 0.005);
  }
  EXPECT_LE(region.deviation, 0.5);
}

TEST(Regions, GiveANearCopyNoNodesOfItsOwn) {
  Path path{ellipse({0, 0}, {500, 300})};
  for (const Point shift : {Point{0.001, 0.002}, Point{-0.01, 0}}) {
    Contour halves(path[0].start_point());
    for (const Segment& segment : path[0]) {
      halves.append(part(segment, 0, 0.3));
      halves.append(part(segment, 0.3, 1));
    }
    path.push_back(transformed(halves, Affine::translation(shift)));
  }
  EXPECT_EQ(united(path, 0.5).path, Path{path[0]});
}

TEST(Regions, JoinADashThatRunsThroughTheStart) {
  // The dashes cover 35 to 45, which is 5 past the start, and 15 to 25.
  const Region region =
      stroke_region(parse_path("M0 0H10V10H0Z"), {.width = 2}, {{10, 10}, 5}, 0.01);
  EXPECT_EQ(region.path.size(), 2);
  EXPECT_NEAR(signed_area(region.path), 40, 1e-9);
  const Region dots = stroke_region(parse_path("M0 0L27 36"), {.width = 2, .cap = LineCap::square},
                                    {{0, 10}}, 0.01);
  EXPECT_EQ(dots.path.size(), 5);
  EXPECT_NEAR(bounds(dots.path[0]).width(), 2.8, 1e-9);
}

TEST(Regions, SayWhyTheyGiveUp) {
  const Path bow = parse_path("M0 0C9 9 9 0 0 9Z");
  EXPECT_NE(united(parse_path("M0 0L9 9V0L0 9Z"), 1e-12).failure, "");
  EXPECT_NE(stroke_region(bow, {}, {{1e-9, 1e-9}}, 0.01).failure, "");
  EXPECT_NE(offset({bow}, 1e300, LineJoin::round, 4, 0.01).failure, "");
}

// Seeded cases. COURBE_TEST_SEEDS sets how many.

int seeds() {
  const char* given = std::getenv("COURBE_TEST_SEEDS");
  return given != nullptr ? std::atoi(given) : 80;
}

/// Coordinates of 5 make shared edges, shared nodes and tangencies common.
Contour lattice_contour(Random& random) {
  const auto node = [&] { return Point{5.0 * random.below(7), 5.0 * random.below(7)}; };
  const Point at = node();
  const Point size{5.0 + 5 * random.below(3), 5.0 + 5 * random.below(3)};
  switch (random.below(4)) {
    case 0: return rectangle({at, at + size});
    case 1: return ellipse(at, {size.x, size.x});
    case 2: return reversed(rectangle({at, at + 2 * size}, size / 2));
    default: {
      Contour contour(at);
      contour.append(Quadratic{at, node(), node()});
      contour.line_to(node());
      contour.append(Cubic{at, node(), node(), node()});
      contour.close();
      return contour;
    }
  }
}

Contour free_contour(Random& random, bool closed) {
  Contour contour(random.point(15));
  for (int i = random.below(4); i >= 0; --i) {
    contour.append(random.segment(contour.end_point(), 15));
  }
  contour.close(closed ? Closure::closed : Closure::open);
  return contour;
}

/// The contour with other nodes, moved by anything from a millionth of the tolerance to all of it.
Contour near_copy(const Contour& contour, double tolerance, Random& random) {
  Contour copy(contour.start_point());
  for (const Segment& segment : contour) {
    const auto [first, second] = split(segment, random.between(0.2, 0.8));
    copy.append(first);
    copy.append(second);
  }
  copy.close();
  const double shift = tolerance * std::pow(10, -random.below(4) * random.between(0, 2));
  return transformed(random.below(4) == 0 ? reversed(copy) : copy,
                     Affine::translation(random.point(shift)));
}

struct Case {
  Path a, b;
  double tolerance;
};

Case make_case(int seed, Random& random) {
  Case made{{}, {}, random.below(2) == 0 ? 0.1 : 0.02};
  for (Path* path : {&made.a, &made.b}) {
    for (int i = random.below(3); i >= 0; --i) {
      path->push_back(seed % 2 == 0 ? lattice_contour(random) : free_contour(random, true));
    }
  }
  if (seed % 3 == 0) {
    (random.below(2) == 0 ? made.a : made.b)
        .push_back(near_copy(made.a[0], made.tolerance, random));
  }
  return made;
}

TEST(Regions, CombineAsPointSamplingSays) {
  for (int seed = 0; seed < 2 * seeds(); ++seed) {
    Random random(static_cast<std::uint64_t>(seed));
    const Case c = make_case(seed, random);
    const bool even_odd = random.below(2) == 0;
    const int op = random.below(4);
    SCOPED_TRACE(testing::Message() << seed << " op " << op << ' ' << even_odd << ' ' << c.tolerance
                                    << ' ' << text_of(c.a) << " with " << text_of(c.b));
    const Region region =
        combine({c.a, even_odd}, static_cast<Operation>(op), {c.b, even_odd}, c.tolerance);
    EXPECT_EQ(region.failure, "");
    if (!region.failure.empty()) {
      continue;
    }
    Path both = c.a;
    both.insert(both.end(), c.b.begin(), c.b.end());
    const Polylines first(c.a);
    const Polylines second(c.b);
    const auto oracle = [&](Point p) -> std::optional<bool> {
      const bool x = first.fills(p, even_odd);
      const bool y = second.fills(p, even_odd);
      return std::min(first.distance(p), second.distance(p)) > c.tolerance
                 ? std::optional(
                       std::array{x || y, x && !y, x && y, x != y}[static_cast<std::size_t>(op)])
                 : std::nullopt;
    };
    EXPECT_EQ(fault_of_region(region.path, both, bounds(both), c.tolerance, oracle), "");
    const Region again = united(region.path, c.tolerance);
    EXPECT_NEAR(signed_area(again.path), signed_area(region.path),
                c.tolerance * length(region.path) / 16);
  }
}

TEST(Regions, OffsetToTheDistanceThatSamplingFinds) {
  for (int seed = 0; seed < seeds(); ++seed) {
    Random random(static_cast<std::uint64_t>(seed));
    const Case c = make_case(seed, random);
    const double d =
        (random.below(2) == 0 ? 1 : -1) * (seed % 4 == 0 ? 2.5 : random.between(0.5, 6));
    SCOPED_TRACE(testing::Message()
                 << seed << ' ' << d << ' ' << c.tolerance << ' ' << text_of(c.a));
    const Region region = offset({c.a}, d, LineJoin::round, 4, c.tolerance);
    EXPECT_EQ(region.failure, "");
    if (!region.failure.empty()) {
      continue;
    }
    const Polylines shape(united(c.a, c.tolerance / 4).path);
    const auto oracle = [&](Point p) -> std::optional<bool> {
      const double outside = (shape.fills(p, false) ? -1 : 1) * shape.distance(p);
      return std::abs(outside - d) > c.tolerance ? std::optional(outside < d) : std::nullopt;
    };
    EXPECT_EQ(
        fault_of_region(region.path, {}, bounds(c.a).inflated(std::abs(d)), c.tolerance, oracle),
        "");
  }
}

void expect_round_stroke(const Path& path, double width, double tolerance) {
  SCOPED_TRACE(testing::Message() << width << ' ' << tolerance << ' ' << text_of(path));
  const Region region =
      stroke_region(path, {width, LineJoin::round, LineCap::round}, {}, tolerance);
  ASSERT_EQ(region.failure, "");
  const Polylines line(path, false);
  const auto oracle = [&](Point p) -> std::optional<bool> {
    const double outside = line.distance(p) - width / 2;
    return std::abs(outside) > tolerance ? std::optional(outside < 0) : std::nullopt;
  };
  EXPECT_EQ(fault_of_region(region.path, {}, bounds(path).inflated(width), tolerance, oracle), "");
}

TEST(Regions, StrokeWithARoundPenAllThatIsNearThePath) {
  for (const auto& [name, segment] : awkward_segments()) {
    for (const double width : {2.0, 30.0}) {
      expect_round_stroke({Contour({&segment, 1}, Closure::open)}, width, 0.1);
    }
  }
  for (int seed = 0; seed < seeds(); ++seed) {
    Random random(static_cast<std::uint64_t>(seed));
    Case c = make_case(seed, random);
    c.a.push_back(free_contour(random, false));
    expect_round_stroke(c.a, seed % 4 == 0 ? 5 : random.between(1, 12), c.tolerance);
  }
}

TEST(Regions, StrokeWithButtCapsWhatTheNormalSweeps) {
  constexpr double tolerance = 0.05;
  for (int seed = 0; seed < seeds() / 4; ++seed) {
    Random random(static_cast<std::uint64_t>(seed));
    const Segment segment = random.segment({}, 10);
    const Path path{Contour({&segment, 1}, Closure::open)};
    const double reach = random.between(1, 8);
    SCOPED_TRACE(testing::Message() << seed << ' ' << 2 * reach << ' ' << text_of(path));
    const Region region = stroke_region(path, {2 * reach}, {}, tolerance);
    EXPECT_EQ(region.failure, "");
    const auto oracle = [&](Point p) -> std::optional<bool> {
      const bool is_swept = Polylines::normal_sweeps(path, p, reach);
      for (int i = 0; i < 8; ++i) {
        if (Polylines::normal_sweeps(path, p + 1.5 * tolerance * direction(i * pi / 4), reach) !=
            is_swept) {
          return std::nullopt;
        }
      }
      return is_swept;
    };
    EXPECT_EQ(fault_of_region(region.path, {}, bounds(path).inflated(reach), tolerance, oracle),
              "");
  }
}

}  // namespace
}  // namespace courbe::test
