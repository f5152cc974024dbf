#include "courbe/numeric/fresnel.hpp"

#include <complex>

#include "courbe/numeric/scalar.hpp"

namespace courbe {
namespace {

using Complex = std::complex<double>;

Complex by_series(double x) {
  constexpr int terms = 40;
  Complex sum;
  Complex term = x;
  for (int n = 0; n < terms; ++n) {
    sum += term / (2.0 * n + 1);
    term *= Complex(0, x * x / 2 / (n + 1));
  }
  return sum;
}

/// The limit less the tail, which is Laplace's continued fraction for the error function.
Complex by_continued_fraction(double x) {
  constexpr int depth = 120;
  const Complex z(x / 2, -x / 2);
  Complex fraction = z;
  for (int n = depth; n > 0; --n) {
    fraction = z + n / 2.0 / fraction;
  }
  return Complex(0.5, 0.5) * (std::sqrt(pi) - std::polar(1.0, x * x / 2) / fraction);
}

}  // namespace

Fresnel fresnel(double x) {
  constexpr double series_reach = 2.8;  // beyond it, the series' terms cancel
  const double size = std::abs(x);
  const Complex value = size < series_reach ? by_series(size) : by_continued_fraction(size);
  return {std::copysign(value.real(), x), std::copysign(value.imag(), x)};
}

}  // namespace courbe
