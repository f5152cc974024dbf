#include "courbe/numeric/quadrature.hpp"

#include <numbers>
#include <utility>

namespace courbe {
namespace {

/// Legendre's polynomial of a degree, and its slope, inside (-1, 1).
std::pair<long double, long double> legendre(std::size_t degree, long double x) {
  long double value = 1;
  long double before = 0;
  for (std::size_t n = 1; n <= degree; ++n) {
    before = std::exchange(value, ((2 * n - 1) * x * value - (n - 1) * before) / n);
  }
  return {value, degree * (x * value - before) / (x * x - 1)};
}

}  // namespace

void find_gauss_rule(std::span<double> knots, std::span<double> weights) {
  constexpr int newton_steps = 5;  // from a start that is good to two digits
  const std::size_t order = knots.size();
  for (std::size_t i = 0; i < order / 2; ++i) {
    long double x = std::cos(std::numbers::pi * (static_cast<double>(i) + 0.75) /
                             (static_cast<double>(order) + 0.5));
    for (int step = 0; step < newton_steps; ++step) {
      const auto [value, slope] = legendre(order, x);
      x -= value / slope;
    }
    const long double slope = legendre(order, x).second;
    knots[2 * i] = static_cast<double>(x);
    knots[2 * i + 1] = -knots[2 * i];
    weights[2 * i] = weights[2 * i + 1] = static_cast<double>(2 / ((1 - x * x) * slope * slope));
  }
}

}  // namespace courbe
