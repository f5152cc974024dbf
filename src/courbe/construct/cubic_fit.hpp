#pragma once

#include <optional>
#include <span>

#include "courbe/construct/regression.hpp"

// One cubic from the first of some points to the last, near the others.
namespace courbe {

/// The unit direction from each end towards its control point; unset if the fit may choose it.
struct HandleDirections {
  std::optional<Point> start, end;
};

/// A least-squares fit of the true distances, by Levenberg and Marquardt's method from several
/// starts. Requires at least two points, in their order along the curve.
[[nodiscard]] Cubic fit_cubic(std::span<const Point> points, const HandleDirections& directions);

/// A. C. Glon's Belharra iteration. In turn, each handle becomes the mean of those that would take
/// the curve through each point, weighted by the inverse of their distance from that point. It is
/// no least-squares fit. Nothing unless the two directions meet ahead of both ends.
[[nodiscard]] std::optional<Cubic> fit_belharra(std::span<const Point> points,
                                                Point start_direction, Point end_direction,
                                                int iterations);

/// The distances from the curve of all points but the first and the last.
[[nodiscard]] FitError inner_error(const Segment& curve, std::span<const Point> points);

namespace detail {

struct QuickFit {
  Cubic cubic;
  double error = 0;  ///< the largest distance of a point from its foot: an estimate
};

/// `fit_cubic` from one start and in a few steps, for searches that try many. It gives up once the
/// error seems bound to stay over `limit`.
[[nodiscard]] QuickFit quick_fit_cubic(std::span<const Point> points,
                                       const HandleDirections& directions, double limit);

}  // namespace detail
}  // namespace courbe
