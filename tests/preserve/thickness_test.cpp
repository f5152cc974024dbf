#include "courbe/preserve/thickness.hpp"

#include <gtest/gtest.h>

#include <algorithm>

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

}  // namespace
}  // namespace courbe::test
