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

/// The coordinates of a fit's control points, as x1, y1, x2, y2.
struct FreeControls {
  const std::array<double, 4>& values;
  const std::array<std::array<double, 4>, 4>& covariance;
  std::size_t first;  ///< those before it stay as they are, and have no covariance
};

/// The roundings that are likely to fit, the most promising first. The last is the plain one.
class Roundings {
 public:
  /// Values are in grid steps, and become multiples of `step`. Making them short may add `budget`
  /// to the misfit.
  Roundings(const FreeControls& fit, const ByteCosts& costs, double step, double budget, int tries);

  [[nodiscard]] std::optional<Controls> next();

  /// The last one has cost no work, and does not count as a try.
  void allow_another() { tries_ += tries_ > 0 ? 1 : 0; }

 private:
  static constexpr std::size_t max_options = 32;

  /// A number for each coordinate. The compiler works on all four at once.
  using Four [[gnu::vector_size(4 * sizeof(float))]] = float;

  /// The best values of the coordinates that are still free, as the others are fixed one by one.
  /// Single precision will do, as they are counted in steps from `bases_`.
  struct Estimate {
    Four values;
    Four covariance[4];
    unsigned fixed;  ///< a bit for each coordinate
    float misfit;    ///< what the fixing has added

    /// With coordinate `i` fixed at this value.
    [[nodiscard]] Estimate with(std::size_t i, float value) const;
  };

  /// Adds the options that make one more coordinate short, from `first` on, and those after them.
  void branch(std::size_t option, std::size_t first, int saved);
  /// In grid steps.
  [[nodiscard]] double number(std::size_t i, float value) const {
    return step_ * (bases_[i] + value);
  }

  const ByteCosts& costs_;
  double step_;
  float budget_, risk_per_misfit_;
  int tries_;
  std::array<double, 4> bases_;     ///< round numbers of steps, near the fit's values
  std::optional<Four> targets_;     ///< the short values, if those are not the multiples of ten
  std::array<int, 4> plain_sizes_;  ///< of each coordinate, if it is not made short
  std::array<Estimate, max_options> options_;
  std::array<float, max_options> ranks_;  ///< bytes, and a price for the risk of not fitting
  std::size_t count_ = 1;
  float best_rank_ = 0;
  std::optional<Controls> last_;
};

}  // namespace courbe::detail
