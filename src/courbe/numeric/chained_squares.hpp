#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

namespace courbe::detail {

/// Least squares for a chain of links in the plane, in a time that is linear in their number. Each
/// link has two unknowns, which move all later links rigidly. A *motion* is a shift in x, a shift
/// in y, and a small turn about the origin.
class ChainedSquares {
 public:
  using Motion = std::array<double, 3>;
  using Unknowns = std::array<double, 2>;
  /// The factors of a link's two unknowns, those of the motion of its start, and the wanted value.
  using Equation = std::array<double, 6>;

  explicit ChainedSquares(std::size_t links) : sums_(links + 1) {}

  /// The number of links stands for the chain's end, which has no unknowns.
  void add(std::size_t link, const Equation& equation, double weight) {
#pragma GCC unroll 5
    for (std::size_t i = 0; i + 1 < equation.size(); ++i) {
      const double factor = weight * equation[i];
#pragma GCC unroll 6
      for (std::size_t k = i; k < equation.size(); ++k) {
        sums_[link][i][k] += factor * equation[k];
      }
    }
  }

  /// `effects` has the motion that each unknown of each link causes. Nothing if the equations do
  /// not fix the unknowns.
  [[nodiscard]] std::optional<std::vector<Unknowns>> solve(
      std::span<const std::array<Motion, 2>> effects) &&;

 private:
  using Products = std::array<Equation, 6>;  ///< only those on or above the diagonal are kept

  std::vector<Products> sums_;
};

}  // namespace courbe::detail
