#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <span>

namespace courbe {

/// The knots of Gauss-Legendre's rule on [-1, 1], and their weights.
void find_gauss_rule(std::span<double> knots, std::span<double> weights);

template <std::size_t Order>
struct GaussRule {
  std::array<double, Order> knots, weights;

  GaussRule() { find_gauss_rule(knots, weights); }
};

/// Gauss-Legendre's rule on [a, b]: exact for polynomials of a degree below twice the order.
template <std::size_t Order = 8, class Function>
[[nodiscard]] double gauss_legendre(const Function& f, double a, double b) {
  static_assert(Order % 2 == 0);
  static const GaussRule<Order> rule;
  const double middle = (a + b) / 2;
  const double half = (b - a) / 2;
  std::array<double, Order> terms;  // filled apart from the sum, so that the loop vectorises
  for (std::size_t i = 0; i < Order; ++i) {
    terms[i] = rule.weights[i] * f(middle + half * rule.knots[i]);
  }
  double sum = 0;
  for (std::size_t i = 0; i < Order; i += 2) {
    sum += terms[i] + terms[i + 1];
  }
  return sum * half;
}

namespace detail {

template <class Function>
double refine_integral(const Function& f, double a, double b, double whole, double accuracy,
                       int& halvings_left) {
  const double middle = (a + b) / 2;
  const double left = gauss_legendre(f, a, middle);
  const double right = gauss_legendre(f, middle, b);
  if (!(std::abs(left + right - whole) > accuracy) || --halvings_left < 0) {
    return left + right;
  }
  const double first = refine_integral(f, a, middle, left, accuracy, halvings_left);
  return first + refine_integral(f, middle, b, right, accuracy, halvings_left);
}

}  // namespace detail

/// The integral of `f` over [a, b], halving until each part agrees with its halves to `accuracy`.
/// The error is estimated, not proven: cut the range where `f` has a kink.
template <class Function>
[[nodiscard]] double integrate(const Function& f, double a, double b, double accuracy) {
  constexpr int max_halvings = 2000;
  int halvings_left = max_halvings;
  return detail::refine_integral(f, a, b, gauss_legendre(f, a, b), accuracy, halvings_left);
}

}  // namespace courbe
