#include "courbe/preserve/thickness.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "courbe/pathdata/read.hpp"

namespace courbe::test {
namespace {

using detail::ContourThickness;
using detail::ThicknessSample;

void expect_thickness(const ContourThickness& contour, double wanted, double within) {
  EXPECT_GT(contour.thin.size(), 0.9 * static_cast<double>(contour.samples));
  EXPECT_GT(contour.samples, 20);
  EXPECT_TRUE(std::ranges::is_sorted(contour.thin, {}, &ThicknessSample::travelled));
  for (const ThicknessSample& sample : contour.thin) {
    EXPECT_NEAR(sample.thickness, wanted, within);
  }
}

TEST(Thickness, IsThatOfABarAtAnyAngle) {
  for (int degrees = 0; degrees < 360; degrees += 15) {
    const Path bar = transformed(parse_path("M0 0H900V3H0z"), Affine::rotation(degrees));
    expect_thickness(detail::measure_thickness(bar, 1, 10).contours[0], 3, 1e-3);
  }
}

TEST(Thickness, IsThatOfARingHoweverFarOtherContoursLie) {
  const Path path = parse_path(
      "M-100 0a1 1 0 0 0 200 0 1 1 0 0 0-200 0zM-98 0a1 1 0 0 1 196 0 1 1 0 0 1-196 0z"
      "M1e12 1e12h100v100h-100z");
  const auto contours = detail::measure_thickness(path, 1, 10).contours;
  expect_thickness(contours[0], 2, 0.25);
  expect_thickness(contours[1], 2, 0.25);
  EXPECT_TRUE(contours[2].thin.empty());
}

// The rows meet these bars in an order that is far from theirs along the row.
TEST(Thickness, IsThatOfEachOfManyBarsInAnyOrder) {
  constexpr int bars = 200;
  Contour comb({0, -50});
  for (int i = bars; i > 0; --i) {
    const double left = 40.0 * i;
    for (const Point p : {Point{left + 3, 0}, {left + 3, 900}, {left, 900}, {left, 0}}) {
      comb.line_to(p);
    }
  }
  comb.close();
  const ContourThickness contour = detail::measure_thickness({comb}, 1, 10).contours[0];
  const auto is_bar = [](const ThicknessSample& one) { return std::abs(one.thickness - 3) < 1e-3; };
  EXPECT_GT(static_cast<double>(std::ranges::count_if(contour.thin, is_bar)),
            0.9 * static_cast<double>(contour.samples));
}

TEST(Thickness, IsNotMeasuredWhereAContourStartsAtNoNumber) {
  Path path = parse_path("M0 0H900V3H0z");
  path.emplace_back(Point{std::nan(""), 0}).line_to({1, 1});
  EXPECT_EQ(detail::measure_thickness(path, 1, 10).contours[0].samples, 0);
}

}  // namespace
}  // namespace courbe::test
