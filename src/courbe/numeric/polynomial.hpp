#pragma once

#include <optional>
#include <span>
#include <vector>

namespace courbe {

/// c0 + c1 t + c2 t² + ...: the constant term comes first.
struct Polynomial {
  std::vector<double> coefficients;

  [[nodiscard]] double operator()(double t) const;
};

[[nodiscard]] Polynomial operator*(const Polynomial& a, const Polynomial& b);
[[nodiscard]] Polynomial derivative(const Polynomial& p);
/// The one that is zero at 0.
[[nodiscard]] Polynomial antiderivative(const Polynomial& p);
/// t -> p(offset + scale t).
[[nodiscard]] Polynomial substituted(const Polynomial& p, double offset, double scale);

struct Root {
  double value = 0;
  int multiplicity = 1;
};

/// The distinct real roots, rising, for any degree; leading zeros do no harm. Roots that rounding
/// cannot tell apart are one multiple root. The zero polynomial has none.
[[nodiscard]] std::vector<Root> real_roots(Polynomial p);

/// Of the roots in [0, 1], the one nearest to `estimate`.
[[nodiscard]] std::optional<double> unit_root_near(std::span<const Root> roots, double estimate);

}  // namespace courbe
