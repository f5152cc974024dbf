// Results as a browser reads them: into floats, which it then adds.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>

#include "courbe/drawing/spelling.hpp"
#include "courbe/geometry/plane.hpp"
#include "courbe/simplify/simplify.hpp"
#include "helpers/brute_force.hpp"
#include "helpers/curves.hpp"

namespace courbe::test {
namespace {

/// The nodes of one contour of any commands, without the line that `Z` draws.
std::vector<Point> nodes_in_floats(std::string data) {
  std::ranges::replace(data, ',', ' ');
  std::vector<Point> nodes;
  float x = 0;
  float y = 0;
  char letter = 'M';
  for (const char* at = data.c_str(); *at != 0 && *at != 'z' && *at != 'Z';) {
    letter = std::isalpha(*at) != 0 ? *at++ : letter == 'M' ? 'L' : letter == 'm' ? 'l' : letter;
    const char kind = static_cast<char>(std::tolower(letter));
    const auto move = [&](float& coordinate) {
      char* end = nullptr;
      coordinate = (letter == kind ? coordinate : 0) + std::strtof(at, &end);
      at = end;
    };
    float ignored = 0;
    for (int i = kind == 'a'                  ? 5
                 : kind == 'c'                ? 4
                 : kind == 's' || kind == 'q' ? 2
                                              : 0;
         i > 0; --i) {
      move(ignored);
    }
    if (kind != 'v') {
      move(x);
    }
    if (kind != 'h') {
      move(y);
    }
    nodes.push_back({x, y});
  }
  return nodes;
}

TEST(SinglePrecision, KeepsTheNodesOfAMapWithinTheTolerance) {
  Random random(11);
  for (const double tolerance : {0.25, 0.5, 2.0}) {
    std::vector<Point> coast{{700'000.37, 650'000.11}};
    for (int i = 0; i < 1500; ++i) {
      coast.push_back(coast.back() + Point{6.3, 4.1} + random.point(5));
    }
    Drawing drawing = drawing_of({polyline(coast)});
    simplify(drawing, tolerance);
    ASSERT_TRUE(drawing.outlines[0].changed);
    for (const Point node : nodes_in_floats(path_data(drawing.outlines[0]))) {
      ASSERT_LE(distance_to_polyline(node, coast), tolerance);
    }
  }
}

TEST(SinglePrecision, LeavesCloseNothingToDrawAtAMiter) {
  Random random(12);
  for (int trial = 0; trial < 40; ++trial) {
    const auto tip = [](int i) { return Point{24, 24} + 19.1 * direction(i % 9 * 2 * pi / 9); };
    Contour star(tip(0));
    for (int i = 0; i < 9; ++i) {
      star.append(Quadratic{
          tip(i), lerp(midpoint(tip(i), tip(i + 1)), {24, 24}, 0.3) + random.point(1), tip(i + 1)});
    }
    star.close();
    Drawing drawing = drawing_of({star});
    drawing.outlines[0].placements[0].stroke = Stroke{.width = 1.5};
    simplify(drawing, 0.024);
    const std::vector<Point> nodes = nodes_in_floats(path_data(drawing.outlines[0]));
    EXPECT_EQ(nodes.front(), nodes.back()) << path_data(drawing.outlines[0]);
  }
}

}  // namespace
}  // namespace courbe::test
