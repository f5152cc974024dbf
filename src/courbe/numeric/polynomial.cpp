#include "courbe/numeric/polynomial.hpp"

#include "courbe/numeric/bracket.hpp"
#include "courbe/numeric/scalar.hpp"

namespace courbe {
namespace {

/// `p(t)`, or zero if it is within the rounding error of Horner's rule.
double significant_value(const Polynomial& p, double t) {
  double scale = 0;
  for (std::size_t i = p.coefficients.size(); i-- > 0;) {
    scale = scale * std::abs(t) + std::abs(p.coefficients[i]);
  }
  const double value = p(t);
  const double noise = static_cast<double>(p.coefficients.size()) * epsilon * scale;
  return std::abs(value) <= noise && std::isfinite(noise) ? 0 : value;
}

/// Beyond every root, after Fujiwara.
double root_bound(const std::vector<double>& c) {
  double bound = 1;
  for (std::size_t i = 0; i + 1 < c.size(); ++i) {
    const double order = 1 / static_cast<double>(c.size() - 1 - i);
    bound = std::max(bound, 4 * std::pow(std::abs(c[i] / c.back()), order));
  }
  return std::min(bound, 1e300);
}

double root_in(const Polynomial& p, const Polynomial& slope, double low, double high) {
  // Newton's method crawls from afar, so the order of magnitude is found first.
  const bool rising = p(low) < 0;
  while (std::asinh(high) - std::asinh(low) > 2) {
    const double middle = std::sinh((std::asinh(low) + std::asinh(high)) / 2);
    ((p(middle) < 0) == rising ? low : high) = middle;
  }
  const auto f = [&](double t) { return ValueAndSlope{p(t), slope(t)}; };
  return root_between(f, low, high, rising ? -1 : 1, rising ? 1 : -1);
}

}  // namespace

double Polynomial::operator()(double t) const {
  double value = 0;
  for (std::size_t i = coefficients.size(); i-- > 0;) {
    value = value * t + coefficients[i];
  }
  return value;
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  if (a.coefficients.empty() || b.coefficients.empty()) {
    return {};
  }
  std::vector<double> c(a.coefficients.size() + b.coefficients.size() - 1);
  for (std::size_t i = 0; i < a.coefficients.size(); ++i) {
    for (std::size_t k = 0; k < b.coefficients.size(); ++k) {
      c[i + k] += a.coefficients[i] * b.coefficients[k];
    }
  }
  return {c};
}

Polynomial derivative(const Polynomial& p) {
  Polynomial slope;
  for (std::size_t i = 1; i < p.coefficients.size(); ++i) {
    slope.coefficients.push_back(static_cast<double>(i) * p.coefficients[i]);
  }
  return slope;
}

Polynomial antiderivative(const Polynomial& p) {
  std::vector<double> c{0};
  for (const double coefficient : p.coefficients) {
    c.push_back(coefficient / static_cast<double>(c.size()));
  }
  return {c};
}

Polynomial substituted(const Polynomial& p, double offset, double scale) {
  Polynomial result;
  for (std::size_t i = p.coefficients.size(); i-- > 0;) {
    result = result * Polynomial{{offset, scale}};
    result.coefficients.resize(p.coefficients.size() - i);
    result.coefficients[0] += p.coefficients[i];
  }
  return result;
}

// The polynomial is monotone between the roots of its derivative.
std::vector<Root> real_roots(Polynomial p) {
  std::vector<double>& c = p.coefficients;
  while (!c.empty() && c.back() == 0) {
    c.pop_back();
  }
  if (c.size() < 3) {
    return c.size() < 2 ? std::vector<Root>{} : std::vector<Root>{{0 - c[0] / c[1], 1}};
  }
  const Polynomial slope = derivative(p);
  const double bound = root_bound(c);
  std::vector<Root> stops = real_roots(slope);
  stops.push_back({bound, 0});
  std::vector<Root> roots;
  double from = -bound;
  double before = p(from);
  for (const Root& stop : stops) {
    const double value = significant_value(p, stop.value);
    if (value == 0 && before == 0 && !roots.empty()) {
      roots.back() = {(from + stop.value) / 2, roots.back().multiplicity + stop.multiplicity};
    } else if (value == 0) {
      roots.push_back({stop.value, stop.multiplicity + 1});
    } else if (before != 0 && (before < 0) != (value < 0)) {
      roots.push_back({root_in(p, slope, from, stop.value), 1});
    }
    from = stop.value;
    before = value;
  }
  return roots;
}

std::optional<double> unit_root_near(std::span<const Root> roots, double estimate) {
  std::optional<double> best;
  for (const Root& root : roots) {
    if (root.value >= 0 && root.value <= 1 &&
        (!best || std::abs(root.value - estimate) < std::abs(*best - estimate))) {
      best = root.value;
    }
  }
  return best;
}

}  // namespace courbe
