#pragma once

#include <array>
#include <cmath>

namespace courbe {

/// The 8-point Gauss-Legendre rule on [a, b]: exact for polynomials up to degree 15.
template <class Function>
[[nodiscard]] double gauss_legendre(const Function& f, double a, double b) {
  struct Knot {
    double offset, weight;
  };
  constexpr std::array<Knot, 4> knots{{{0.1834346424956498, 0.3626837833783620},
                                       {0.5255324099163290, 0.3137066458778873},
                                       {0.7966664774136267, 0.2223810344533745},
                                       {0.9602898564975363, 0.1012285362903763}}};
  const double middle = (a + b) / 2;
  const double half = (b - a) / 2;
  double sum = 0;
  for (const Knot& knot : knots) {
    sum += knot.weight * (f(middle - half * knot.offset) + f(middle + half * knot.offset));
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
