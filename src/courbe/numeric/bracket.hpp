#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

// Roots within a known range.
namespace courbe {

/// The value of a function and of its derivative.
struct ValueAndSlope {
  double value = 0, slope = 0;
};

/// A root of `f` in [low, high], where it changes sign, by Newton's method safeguarded by halving.
/// `at_low` and `at_high` are its values at the ends; `f` returns a `ValueAndSlope`.
template <class Function>
[[nodiscard]] double root_between(const Function& f, double low, double high, double at_low,
                                  double at_high) {
  constexpr int max_steps = 200;
  const bool rising = at_low < at_high;
  // Not too near an end, which may be another root but for rounding.
  double x = low + (high - low) * std::clamp(at_low / (at_low - at_high), 0.01, 0.99);
  for (int i = 0; i < max_steps; ++i) {
    const ValueAndSlope here = f(x);
    if (here.value == 0) {
      break;
    }
    ((here.value < 0) == rising ? low : high) = x;
    const double step = here.value / here.slope;
    if (std::abs(step) <= 1e-14 * std::abs(x)) {
      return std::clamp(x - step, low, high);
    }
    x = x - step > low && x - step < high ? x - step : (low + high) / 2;
    if (!(x > low && x < high)) {
      break;
    }
  }
  return x;
}

/// Isolates the roots of a polynomial, given its Bernstein coefficients over [low, high] in an
/// array or a vector. Calls `found(low, high, at_low, at_high)`, from left to right, for each range
/// with one change of sign, and with `low == high` for a root hit exactly or a cluster of roots.
/// Roots at the two outer ends are left out.
template <class Coefficients, class Found>
void isolate_roots(Coefficients c, double low, double high, const Found& found) {
  constexpr double narrowest = 0x1p-40;
  int changes = 0;
  double last = 0;
  for (const double value : c) {
    changes += (value < 0 && last > 0) || (value > 0 && last < 0) ? 1 : 0;
    last = value == 0 ? last : value;
  }
  const double middle = (low + high) / 2;
  if (changes == 0) {
    return;
  }
  if (changes == 1 && c.front() != 0 && c.back() != 0) {
    found(low, high, c.front(), c.back());
    return;
  }
  if (high - low <= narrowest) {
    found(middle, middle, 0.0, 0.0);
    return;
  }
  Coefficients left = c;
  for (std::size_t level = 1; level < c.size(); ++level) {
    for (std::size_t i = 0; i + level < c.size(); ++i) {
      c[i] = (c[i] + c[i + 1]) / 2;
    }
    left[level] = c[0];
  }
  isolate_roots(left, low, middle, found);
  if (c.front() == 0) {
    found(middle, middle, 0.0, 0.0);
  }
  isolate_roots(c, middle, high, found);
}

}  // namespace courbe
