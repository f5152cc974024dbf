#include "courbe/svg/spelling/spelling.hpp"

#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <cstdio>
#include <random>
#include <regex>

namespace courbe::svg::passes {
namespace {

TEST(NumberText, IsWhatPrintfGivesWithoutALeadingZero) {
  const std::regex leading_zero(R"(^(-?)0\.)");
  std::mt19937_64 random(1);
  for (int digits = 1; digits <= 17; ++digits) {
    for (int exponent = -20; exponent <= 17; ++exponent) {
      const auto whole = static_cast<double>(random() % std::llround(std::pow(10.0, digits)) + 1);
      const double size = std::pow(10.0, std::abs(exponent));
      const double value =
          (digits % 2 == 0 ? 1 : -1) * (exponent < 0 ? whole / size : whole * size);
      std::array<char, 32> expected{};
      ASSERT_GT(std::snprintf(expected.data(), expected.size(), "%.13g", value), 0);
      EXPECT_EQ(number_text(value), std::regex_replace(expected.data(), leading_zero, "$1."));
    }
  }
  EXPECT_EQ(number_text(-0.0), "0");
  EXPECT_EQ(number_text(0.1 + 0.2), ".3");
}

}  // namespace
}  // namespace courbe::svg::passes
