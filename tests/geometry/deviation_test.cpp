#include "courbe/geometry/deviation.hpp"

#include <gtest/gtest.h>

#include "helpers/brute_force.hpp"
#include "helpers/curves.hpp"

namespace courbe::test {
namespace {

/// The segment with each of its numbers moved by up to `noise`.
Segment shaken(const Segment& segment, double noise, Random& random) {
  const auto shake = [&](Point p) { return p + random.point(noise); };
  if (const auto* c = std::get_if<Cubic>(&segment)) {
    return Cubic{shake(c->p0), shake(c->p1), shake(c->p2), shake(c->p3)};
  }
  if (const auto* q = std::get_if<Quadratic>(&segment)) {
    return Quadratic{shake(q->p0), shake(q->p1), shake(q->p2)};
  }
  return with_ends(segment, shake(start_point(segment)), shake(end_point(segment)));
}

void expect_proven_and_tight(const std::vector<Segment>& a, const std::vector<Segment>& b) {
  const double bound = deviation(a, b).bound;
  const Bracket truth = sampled_frechet(a, b, 1500);
  EXPECT_GE(bound, truth.low);
  EXPECT_GE(bound + 2e-3, sampled_distance(a, b, 128));  // The polylines are this far off.
  EXPECT_LE(bound, 1.04 * truth.high + 1e-9);
  if (truth.low > 0) {
    EXPECT_FALSE(deviation_within(a, b, 0.999 * truth.low));
  }
  EXPECT_TRUE(deviation_within(a, b, 1.1 * truth.high + 1e-9));
}

TEST(Deviation, BracketsBruteForceOnAwkwardSegments) {
  Random random(1);
  for (const auto& [name, segment] : awkward_segments()) {
    for (const double noise : {0.05, 1.0, 8.0}) {
      SCOPED_TRACE(testing::Message() << name << " shaken by " << noise);
      const auto [left, right] = split(shaken(segment, noise, random), random.between(0.2, 0.8));
      expect_proven_and_tight({segment}, {left, right});
    }
  }
}

TEST(Deviation, BracketsBruteForceOnRandomRuns) {
  Random random(2);
  for (int trial = 0; trial < 60; ++trial) {
    SCOPED_TRACE(trial);
    std::vector<Segment> a;
    Contour b(random.point(2));
    for (int i = 0; i <= trial % 3; ++i) {
      a.push_back(random.segment(a.empty() ? Point{} : end_point(a.back()), 50));
      b.append(trial % 5 == 0 ? random.segment(b.end_point(), 50) : shaken(a.back(), 3, random));
    }
    expect_proven_and_tight(a, b.segments());
  }
}

TEST(Deviation, TheQuickFormNeverClaimsTooLittle) {
  Random random(3);
  int proven = 0;
  for (int trial = 0; trial < 200; ++trial) {
    std::vector<Segment> a;
    for (int i = 0; i <= trial % 3; ++i) {
      const Point start = a.empty() ? Point{} : end_point(a.back());
      const auto on = [&](double x) { return start + Point{x, 0} + random.point(3); };
      a.emplace_back(Cubic{start, on(2), on(4), on(6)});
    }
    const Segment b = trial % 2 == 0 ? Segment(Line{random.point(1), end_point(a.back())})
                                     : shaken(a[0], 2, random);
    if (const auto bound = deviation_within(a, run_of(b), 4, 4)) {
      EXPECT_GE(*bound, sampled_frechet(a, run_of(b), 400).low) << trial;
      ++proven;
    }
  }
  EXPECT_GT(proven, 100);
}

TEST(Deviation, KnowsTheSagittaOfAnArc) {
  const Segment arc = Arc{{-3, 0}, {3, 0}, {5, 5}, 0, false, true};
  const Deviation found = deviation(run_of(arc), run_of(Line{{-3, 0}, {3, 0}}));
  EXPECT_GE(found.bound, 1);
  EXPECT_LE(found.bound, 1.04);
  EXPECT_NEAR(found.at.x, 0, 0.5);
}

TEST(Deviation, SeesASpikeThatDoublesBack) {
  const std::vector<Segment> spike{Line{{0, 0}, {8, 0}}, Line{{8, 0}, {2, 0}},
                                   Line{{2, 0}, {10, 0}}};
  const double bound = deviation(spike, run_of(Line{{0, 0}, {10, 0}})).bound;
  EXPECT_GE(bound, 3);
  EXPECT_LE(bound, 3 * 1.04);
}

TEST(Deviation, IsNextToNothingForAnotherParametrisation) {
  for (const auto& [name, segment] : awkward_segments()) {
    const auto [left, right] = split(segment, 0.3);
    const std::vector<Segment> halves{left, right};
    EXPECT_LT(deviation(run_of(segment), halves).bound, 1e-3) << name;
  }
}

TEST(Deviation, ProvesNothingOfNumbersThatAreNotFinite) {
  const Segment line = Line{{0, 0}, {1, 0}};
  for (const double bad : {std::nan(""), infinity}) {
    const Segment curve = Cubic{{0, 0}, {bad, 0}, {1, 0}, {1, 0}};
    EXPECT_EQ(deviation(run_of(line), run_of(curve)).bound, infinity);
    EXPECT_FALSE(deviation_within(run_of(curve), run_of(line), 1e9));
  }
}

}  // namespace
}  // namespace courbe::test
