#include "courbe/simplify/contour_starts.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "courbe/pathdata/read.hpp"
#include "courbe/pathdata/write.hpp"
#include "helpers/curves.hpp"

namespace courbe::test {
namespace {

std::string with_chosen_starts(std::string_view data) {
  Path path = parse_path(data);
  detail::choose_starts(path, Grid(2), false);
  return write_path_data(path, Grid(2));
}

TEST(ChooseStarts, LeavesTheCostliestLineToTheClose) {
  EXPECT_EQ(with_chosen_starts("M1.11 1.11l5.55 7.77h-5.55z"), "M6.66 8.88H1.11V1.11z");
}

TEST(ChooseStarts, LeavesOpenContoursAlone) {
  EXPECT_EQ(with_chosen_starts("M1.11 1.11l5.55 7.77H1V1"), "M1.11 1.11 6.66 8.88H1V1");
}

TEST(ChooseStarts, KeepsTheSegmentsAndComesNearTheBestOfAllStarts) {
  Random random(6);
  const Grid grid(1);
  std::size_t chosen = 0;
  std::size_t least = 0;
  std::size_t given = 0;
  for (int trial = 0; trial < 200; ++trial) {
    Contour contour(grid.snap(random.point(20)));
    for (int i = 0; i < 5; ++i) {
      contour.line_to(grid.snap(random.point(20)));
    }
    contour.close();
    Path path{contour};
    detail::choose_starts(path, grid, true);
    std::vector<Segment> segments = contour.segments();
    std::size_t shortest = SIZE_MAX;
    bool is_rotation = false;
    for (std::size_t i = 0; i < segments.size(); ++i) {
      std::rotate(segments.begin(), segments.begin() + 1, segments.end());
      const Contour rotated(segments, Closure::closed);
      shortest = std::min(shortest, write_path_data({rotated}, grid).size());
      is_rotation |= rotated == path[0];
    }
    ASSERT_TRUE(is_rotation);
    chosen += write_path_data(path, grid).size();
    given += write_path_data({contour}, grid).size();
    least += shortest;
  }
  EXPECT_LT(3 * (chosen - least), given - least);
}

}  // namespace
}  // namespace courbe::test
