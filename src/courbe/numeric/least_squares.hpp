#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

namespace courbe {

/// A linear system in a few unknowns, with any number of equations. Each is folded in by Givens
/// rotations, which unlike the normal equations do not square the condition number.
class LeastSquares {
 public:
  explicit LeastSquares(std::size_t unknowns)
      : size_(unknowns), triangle_((unknowns + 1) * (unknowns + 1)) {}

  /// Asks that the products of `factors` and the unknowns add up to `value`.
  void add(std::span<const double> factors, double value);

  /// The unknowns with the least sum of squared errors; nothing if the equations do not fix them.
  [[nodiscard]] std::optional<std::vector<double>> solve() const;

 private:
  std::size_t size_;
  std::vector<double> triangle_;  ///< by rows, each with its value last; then a row to work in
};

}  // namespace courbe
