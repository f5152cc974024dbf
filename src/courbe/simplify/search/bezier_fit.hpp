#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "courbe/simplify/search/byte_costs.hpp"
#include "courbe/simplify/search/roundings.hpp"
#include "courbe/simplify/search/span.hpp"

// Fits a Bézier curve with fixed ends to the samples of a span. The misfit is the sum of their
// squared distances to the curve, and a sample's foot is its nearest point on the curve. Each step
// moves the feet, and then the control points by linear least squares (Gauss-Newton). The inverse
// of that step's matrix tells how far a coordinate can move for how much misfit. `Roundings`
// works from that.
namespace courbe::detail {

/// A cubic, or a quadratic written as one, that is being fitted to a span.
class BezierFit {
 public:
  /// Starts a cubic between the span's own ends.
  explicit BezierFit(const Span& span);

  /// The largest distance of a sample before the last step, in tolerances.
  [[nodiscard]] double error() const { return error_; }

  /// In grid steps.
  [[nodiscard]] Controls free_controls() const;

  /// Puts the curve between other ends, given in grid steps.
  void move_ends(const Line& ends);
  /// Fixes the first handle, and moves the last to make up for it. False if that looks hopeless.
  [[nodiscard]] bool fix_first_handle(Point handle);
  /// Goes on as a quadratic. False if that looks hopeless.
  [[nodiscard]] bool make_quadratic();

  /// Takes up to `iterations` steps. False as soon as the error seems bound to stay over `limit`.
  [[nodiscard]] bool improve(int iterations, double limit, const Aim& start = {},
                             const Aim& end = {});

  /// Up to `tries` roundings of the free control points, as offsets from `origin` that are
  /// multiples of `step`. Requires `improve`.
  [[nodiscard]] Roundings roundings(const ByteCosts& costs, Point origin, double step,
                                    int tries) const;

  /// Whether a curve near this one, given in grid steps, passes the samples.
  [[nodiscard]] bool admits(const Cubic& candidate) const;

 private:
  using Vector = std::array<double, 4>;
  using Matrix = std::array<Vector, 4>;

  [[nodiscard]] std::size_t first_free() const { return freedom_ == Freedom::both_handles ? 0 : 2; }
  [[nodiscard]] Vector controls() const;
  [[nodiscard]] Estimate estimate() const;
  void set_controls(const Vector& values);
  void add_aim(Misfit& misfit, std::size_t index, Point handle, const Aim& aim) const;
  /// Returns by how much the model says that the step lowers the misfit.
  double step(const Misfit& misfit);

  const Span* span_;
  Freedom freedom_ = Freedom::both_handles;
  Cubic cubic_;  ///< in the samples' plane
  Column feet_;
  /// The inverse of the misfit's normal matrix, over the free coordinates: how far each can move
  /// for how much misfit, when the others follow.
  Matrix covariance_{};
  double error_ = infinity;
};

}  // namespace courbe::detail
