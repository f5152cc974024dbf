#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "courbe/simplify/search/byte_costs.hpp"
#include "courbe/simplify/search/roundings.hpp"
#include "courbe/simplify/search/span.hpp"

// Fits a Bézier curve with fixed ends to the samples of a span. The misfit is the sum of their
// squared distances to the curve, and a sample's foot is its nearest point on the curve. Each step
// moves the feet, and then the control points by linear least squares (Gauss-Newton). The inverse
// of that step's matrix tells how far a coordinate can move for how much misfit. `Roundings`
// works from that.
namespace courbe::detail {

/// Where a fit with less freedom, or with other ends, should start.
struct Guess {
  Freedom freedom;
  Controls controls;  ///< in grid steps
};

/// A cubic, or a quadratic written as one, that is being fitted to a span.
class BezierFit {
 public:
  /// Starts a cubic between the span's own ends.
  explicit BezierFit(const Span& span);
  /// Goes on from a fit to the same span, between ends that are given in grid steps.
  BezierFit(const BezierFit& free, const Guess& guess, const Line& ends);

  /// The largest distance of a sample before the last step, in tolerances.
  [[nodiscard]] double error() const { return error_; }

  [[nodiscard]] Guess as_cubic() const;
  /// With the first handle fixed, and the last moved to make up for it. Nothing if that looks
  /// hopeless. For `caution`, see `Tuning`.
  [[nodiscard]] std::optional<Guess> with_first_handle(Point handle, double caution) const;
  /// The same for a quadratic.
  [[nodiscard]] std::optional<Guess> as_quadratic(double caution) const;

  /// Takes up to `iterations` steps. False as soon as the error seems bound to stay over `limit`.
  [[nodiscard]] bool improve(int iterations, double limit, const Aim& start = {},
                             const Aim& end = {});

  /// Up to `tries` roundings of the free control points, as offsets from `origin` that are
  /// multiples of `step`. Requires `improve`.
  [[nodiscard]] Roundings roundings(const ByteCosts& costs, Point origin, double step,
                                    int tries) const;

  /// The largest distance of a sample from a curve near this one, which is given in grid steps.
  [[nodiscard]] double error_of(const Cubic& candidate) const;

 private:
  using Vector = std::array<double, 4>;
  using Matrix = std::array<Vector, 4>;

  [[nodiscard]] std::size_t first_free() const { return freedom_ == Freedom::both_handles ? 0 : 2; }
  [[nodiscard]] Vector controls() const;
  /// The number of samples, less a share for the error that the fit has already.
  [[nodiscard]] double room(double caution) const;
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
  Matrix covariance_;
  double error_ = infinity;
};

}  // namespace courbe::detail
