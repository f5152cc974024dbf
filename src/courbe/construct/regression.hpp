#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "courbe/geometry/plane.hpp"
#include "courbe/numeric/polynomial.hpp"

// Circles and polynomials near points, by least squares.
namespace courbe {

struct FitError {
  double mean_square = 0;
  double largest = 0;
};

/// Zero for no errors at all.
[[nodiscard]] FitError summarise(std::span<const double> errors);

enum class CircleMethod : std::uint8_t {
  geometric,  ///< the least squared distances from the circle
  algebraic,  ///< Kåsa's linear fit, which draws short noisy arcs too tight
};

struct CircleFit {
  Circle circle;
  double min_radius = 0, max_radius = 0;  ///< of the points, from the centre
  FitError error;                         ///< radial
};

/// Nothing if the points are fewer than three, or in line.
[[nodiscard]] std::optional<CircleFit> fit_circle(std::span<const Point> points,
                                                  CircleMethod method);

struct PolynomialFit {
  Polynomial polynomial;
  BezierCurve<> graph;  ///< over the points' range, in their own plane
  FitError error;       ///< along y
};

/// y as a polynomial in x; it interpolates `degree` + 1 points. With `along_chord`, x runs from the
/// first point to the last. Nothing if too few values of x differ.
[[nodiscard]] std::optional<PolynomialFit> fit_polynomial(std::span<const Point> points,
                                                          std::size_t degree, bool along_chord);

}  // namespace courbe
