#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "courbe/geometry/bezier.hpp"

// The inner loops of fitting, in vectors of up to eight numbers. They work on samples in single
// precision, and so give estimates: they choose what to try, and prove nothing.
namespace courbe::detail {

inline constexpr std::size_t sample_block = 8;
inline constexpr std::size_t max_samples = 32;

struct alignas(32) Column : std::array<float, max_samples> {};

/// Points along a stretch of the source, in tolerances from its start.
struct Samples {
  Column x, y;
  std::size_t count = 0;  ///< a multiple of `sample_block`
};

/// Which control points a fit may move.
enum class Freedom : std::uint8_t {
  both_handles,  ///< as for C
  last_handle,   ///< as for S
  quadratic,     ///< as for Q
};

/// A quadratic model of the misfit, as a function of the steps of a cubic's inner control points
/// (x1, y1, x2, y2): misfit - 2 right_side . step + step . normal_matrix . step. Where only one
/// point is free, it takes the place of the second, and the rest is not set.
struct Misfit {
  std::array<std::array<double, 4>, 4> normal_matrix;
  std::array<double, 4> right_side;
  double sum_of_squares;
  double worst;  ///< the largest distance of a sample
};

struct Interval {
  double low, high;
};

struct Kernels {
  /// The largest distance from a sample to the line.
  double (*line_error)(const Samples&, const Line&);

  /// The same for a cubic, given a parameter near each sample's foot.
  double (*cubic_error)(const Samples&, const Cubic&, const Column& t);

  /// The inner control points that bring the cubic nearest to the samples at fixed parameters.
  Cubic (*seed)(const Samples&, const Line& ends, const Column& t);

  /// Moves `t` one step towards the samples' feet.
  void (*approach)(const Samples&, const Cubic&, Column& t);
  /// Takes such a step, and models the sum of d² + peak d⁴ over their distances d.
  /// Sliding along the curve costs `damping` times as much as moving across it.
  Misfit (*linearise)(const Samples&, const Cubic&, Freedom, Column& t, double peak,
                      double damping);

  /// Take the circular arc over `chord` that leaves it at the angle whose cosine and sine are
  /// `heading`. These are the further angles at which it passes within `limit` of every sample.
  Interval (*arc_room)(const Samples&, const Line& chord, Point heading, double limit);
};

[[nodiscard]] const Kernels& kernels();

}  // namespace courbe::detail
