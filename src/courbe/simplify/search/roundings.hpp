#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "courbe/simplify/search/byte_costs.hpp"

// Gives a fit's control points short numbers. The fit's covariance tells how far a coordinate can
// move for how much misfit, when the others make up for it. So the sets of coordinates that can be
// made short together are found without looking at a sample.
namespace courbe::detail {

/// The two inner control points of a cubic. A quadratic, and a cubic whose first one is implied,
/// use only the last.
struct Controls {
  Point first, last;

  friend bool operator==(const Controls&, const Controls&) = default;
};

/// The best values of the coordinates that are still free, as the others are fixed one by one.
struct Estimate {
  std::array<double, 4> values;
  std::array<std::array<double, 4>, 4> covariance;
  unsigned fixed;  ///< a bit for each coordinate
  double misfit;   ///< what the fixing has added

  [[nodiscard]] bool is_fixed(std::size_t i) const { return ((fixed >> i) & 1U) != 0; }

  /// Whether the first control point is fixed. Its covariance is then not kept.
  [[nodiscard]] bool is_first_fixed() const { return (fixed & 0b11U) == 0b11U; }

  /// Becomes `from` with coordinate `i` fixed at this value. `from` may be itself.
  void fix(const Estimate& from, std::size_t i, double value);
  void fix(std::size_t i, double value) { fix(*this, i, value); }
};

/// The roundings that are likely to fit, the most promising first. The last is the plain one.
class Roundings {
 public:
  /// Values are in grid steps, and become multiples of `step`. Making them short may add `budget`
  /// to the misfit.
  Roundings(const Estimate& fit, const ByteCosts& costs, double step, double budget, int tries);

  [[nodiscard]] std::optional<Controls> next();

  /// The last one has cost no work, and does not count as a try.
  void allow_another() { tries_ += tries_ > 0 ? 1 : 0; }

 private:
  static constexpr std::size_t max_options = 32;

  /// Adds the options that make one more coordinate short, from `first` on, and those after them.
  void branch(std::size_t option, std::size_t first, int saved);

  const ByteCosts& costs_;
  double step_, budget_;
  double hundredth_;  ///< of a step's inverse
  double risk_per_misfit_;
  int tries_;
  std::array<int, 4> plain_sizes_;  ///< of each coordinate, if it is not made short
  std::array<Estimate, max_options> options_;
  std::array<double, max_options> ranks_;  ///< bytes, and a price for the risk of not fitting
  std::size_t count_ = 1;
  double best_rank_ = 0;
  std::optional<Controls> last_;
};

}  // namespace courbe::detail
