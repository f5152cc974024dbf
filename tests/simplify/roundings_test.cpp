#include "courbe/simplify/search/roundings.hpp"

#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <vector>

#include "courbe/numeric/scalar.hpp"
#include "helpers/curves.hpp"

namespace courbe::test {
namespace {

using Vector = std::array<double, 4>;
using Matrix = std::array<Vector, 4>;

/// A fit whose covariance is `root` times its transpose. `root` is lower triangular.
struct Fit {
  Vector values{};
  Matrix root{};

  [[nodiscard]] Matrix covariance() const {
    Matrix product{};
    for (std::size_t i = 0; i < 4; ++i) {
      for (std::size_t j = 0; j < 4; ++j) {
        for (std::size_t k = 0; k < 4; ++k) {
          product[i][j] += root[i][k] * root[j][k];
        }
      }
    }
    return product;
  }

  /// What a change of the values adds to the misfit.
  [[nodiscard]] double misfit(Vector change) const {
    double sum = 0;
    for (std::size_t i = 0; i < 4; ++i) {
      for (std::size_t k = 0; k < i; ++k) {
        change[i] -= root[i][k] * change[k];
      }
      change[i] /= root[i][i];
      sum += square(change[i]);
    }
    return sum;
  }
};

Vector numbers_of(const detail::Controls& controls) {
  return {controls.first.x, controls.first.y, controls.last.x, controls.last.y};
}

TEST(Roundings, AreOnTheGridAndWithinTheBudgetHoweverLargeTheNumbers) {
  constexpr double budget = 20;
  const detail::ByteCosts costs(2, false);
  Random random(1);
  int shortened = 0;
  for (int trial = 0; trial < 600; ++trial) {
    const double step = trial % 2 == 0 ? 1 : 0.1;
    Fit fit;
    for (std::size_t i = 0; i < 4; ++i) {
      fit.values[i] = std::pow(1e3, 1 + trial % 3) * random.between(-1, 1);
      for (std::size_t k = 0; k <= i; ++k) {
        fit.root[i][k] = step * ((k == i ? 1.5 : 0) + random.between(-1, 1));
      }
    }
    // Rounding one coordinate costs no more than moving it alone by half a step.
    double most = budget;
    for (std::size_t i = 0; i < 4; ++i) {
      Vector half{};
      half[i] = step / 2;
      most += fit.misfit(half);
    }
    const Matrix covariance = fit.covariance();
    detail::Roundings roundings({fit.values, covariance, 0}, costs, step, budget, 8);
    int count = 0;
    while (const auto controls = roundings.next()) {
      Vector change = numbers_of(*controls);
      for (std::size_t i = 0; i < 4; ++i) {
        EXPECT_NEAR(change[i] / step, std::round(change[i] / step), 1e-5);
        change[i] -= fit.values[i];
      }
      EXPECT_LE(fit.misfit(change), most) << trial;
      ++count;
    }
    EXPECT_GE(count, 1);
    shortened += count > 1 ? 1 : 0;
  }
  EXPECT_GT(shortened, 500);
}

TEST(Roundings, BeginWithTheShortestAndEndWithThePlainOne) {
  const Fit fit{{1209.2, 1331.4, 1519.1, 1690.9},
                {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}}};
  const Matrix covariance = fit.covariance();
  const detail::ByteCosts costs(2, false);
  detail::Roundings roundings({fit.values, covariance, 0}, costs, 1, 20, 4);
  std::vector<Vector> all;
  while (const auto controls = roundings.next()) {
    all.push_back(numbers_of(*controls));
  }
  ASSERT_EQ(all.size(), 4);
  EXPECT_EQ(all.front(), (Vector{1210, 1330, 1520, 1690}));
  EXPECT_EQ(all.back(), (Vector{1209, 1331, 1519, 1691}));
}

}  // namespace
}  // namespace courbe::test
