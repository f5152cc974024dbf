// The indexes against brute force.
#include <gtest/gtest.h>

#include <set>

#include "courbe/geometry/intersect.hpp"
#include "courbe/geometry/path_index.hpp"
#include "courbe/geometry/winding.hpp"
#include "helpers/curves.hpp"

namespace courbe::test {
namespace {

using detail::BoxIndex;
using detail::TurnedBox;
using IndexPairs = std::set<std::pair<std::size_t, std::size_t>>;

std::vector<Segment> slanted_lines(int count) {
  std::vector<Segment> lines;
  Random random(1);
  for (int i = 0; i < count; ++i) {
    const Point start = Point{100.0 * i / count, 0} + random.between(0, 0.2) * Point{300, 400};
    lines.emplace_back(Line{start, start + Point{300, 400}});
  }
  return lines;
}

BoxIndex index_over(const std::vector<Segment>& segments) {
  std::vector<Box> boxes;
  std::ranges::transform(segments, std::back_inserter(boxes),
                         [](const Segment& s) { return bounds(s); });
  return BoxIndex(boxes, [&](std::size_t i) { return TurnedBox::round(segments[i], 0); });
}

IndexPairs pairs_in(const BoxIndex& index) {
  IndexPairs pairs;
  index.each_pair([&](std::size_t i, std::size_t k) {
    EXPECT_TRUE(pairs.insert(std::minmax(i, k)).second);
    return true;
  });
  return pairs;
}

TEST(BoxIndex, TellsSlantedLinesApart) {
  EXPECT_EQ(pairs_in(index_over(slanted_lines(2000))).size(), 0U);
}

TEST(BoxIndex, MissesNoCrossingAmongSlantedLines) {
  std::vector<Segment> segments = slanted_lines(300);
  Random random(2);
  for (int i = 0; i < 40; ++i) {
    segments.push_back(random.segment(Point{220, 240} + random.point(150), 40));
  }
  const BoxIndex index = index_over(segments);
  const IndexPairs pairs = pairs_in(index);
  std::size_t crossings = 0;
  for (std::size_t k = 300; k < segments.size(); ++k) {
    std::set<std::size_t> near;
    index.each_near(segments[k], 0, [&](std::size_t i) { return near.insert(i).second; });
    for (std::size_t i = 0; i < k; ++i) {
      if (!intersect(segments[i], segments[k]).empty()) {
        ++crossings;
        EXPECT_TRUE(pairs.contains({i, k}) && near.contains(i)) << i << " and " << k;
      }
    }
  }
  EXPECT_GT(crossings, 500U);
  EXPECT_LT(pairs.size(), 4 * crossings);
}

TEST(PathIndex, WindsAsTheWholePathDoes) {
  Random random(3);
  Path path;
  for (const int count : {5, 40, 3000}) {
    Contour& contour = path.emplace_back(random.point(30));
    for (int i = 0; i < count; ++i) {
      contour.append(random.segment(contour.end_point(), 5));
    }
  }
  const detail::PathIndex index(path);
  const auto winding_of = [](const Path& contours, Point point) {
    int sum = 0;
    std::ranges::for_each(contours, [&](const Contour& one) { sum += winding_number(one, point); });
    return sum;
  };
  int inside = 0;
  std::size_t work = 0;
  for (std::size_t i = 0; i < 300; ++i) {
    const Point point = path[2].node(10 * i) + random.point(4);
    const int expected = winding_of(path, point);
    inside += expected != 0 ? 1 : 0;
    work += index.winding(point).work;
    EXPECT_EQ(index.winding(point).number, expected);
    const Point centre = point + random.point(3);
    EXPECT_EQ(winding_of(index.near(Box{centre, centre}.inflated(3)), point), expected);
  }
  EXPECT_GT(inside, 50);
  EXPECT_LT(work, 300U * 600);
}

}  // namespace
}  // namespace courbe::test
