#include "courbe/numeric/quadrature.hpp"

#include <gtest/gtest.h>

namespace courbe::test {
namespace {

template <std::size_t Order>
void expect_exact_powers() {
  for (int degree = 0; degree < static_cast<int>(2 * Order); ++degree) {
    const auto power = [degree](double x) { return (degree + 1) * std::pow(x, degree); };
    EXPECT_NEAR(gauss_legendre<Order>(power, 0, 1), 1, 1e-14) << Order << " knots, " << degree;
  }
}

TEST(GaussLegendre, IsExactBelowTwiceItsOrder) {
  expect_exact_powers<2>();
  expect_exact_powers<8>();
  expect_exact_powers<24>();
  expect_exact_powers<48>();
}

}  // namespace
}  // namespace courbe::test
