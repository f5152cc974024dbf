#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "courbe/numeric/few.hpp"
#include "courbe/rational/rational_curve.hpp"

// The whole conic that a rational quadratic, a quadratic or an arc is a part of.
namespace courbe {

enum class ConicType : std::uint8_t { degenerate, circle, ellipse, parabola, hyperbola };

[[nodiscard]] std::string_view name_of(ConicType type);

/// The line of the points p with dot(normal, p) + offset = 0. The normal is a unit vector whose
/// first non-zero coordinate is positive.
struct ImplicitLine {
  Point normal;
  double offset = 0;
};

/// Pairs run from the minus side of the axis to the plus side. What a type lacks is empty or zero:
/// a circle has only `centre`, and its radius as `a` and `b`.
struct Conic {
  ConicType type = ConicType::degenerate;
  std::optional<Point> centre;
  /// The unit vector along the line of the foci. A parabola's points from its vertex to its focus;
  /// otherwise its first non-zero coordinate is positive.
  Point axis{1, 0};
  double a = 0, b = 0;      ///< the half axes, along `axis` and across it
  double focal_length = 0;  ///< of a parabola: from its vertex to its focus
  double eccentricity = 0;
  Few<Point, 2> vertices;
  Few<Point, 2> co_vertices;  ///< the ends of an ellipse's shorter axis
  Few<Point, 2> foci;
  Few<ImplicitLine, 2> directrices;
  Few<ImplicitLine, 2> asymptotes;
};

/// Requires degree 2. The conic is degenerate if the controls are in line, a parabola if
/// w1² = w0 w2 to 12 digits, and a circle if its axes agree to 9.
[[nodiscard]] Conic conic_of(const RationalCurve& curve);
[[nodiscard]] Conic conic_of(const Quadratic& quadratic);
[[nodiscard]] Conic conic_of(const Arc& arc);

/// An ellipse, circle or hyperbola from its half axes. `axis` is the unit vector along `a`.
[[nodiscard]] Conic ellipse(Point centre, Point axis, double a, double b);
[[nodiscard]] Conic hyperbola(Point centre, Point axis, double a, double b);

/// The factors of x², xy, y², x, y and 1 in the conic's equation. The first three have unit length,
/// and the first that is not zero is positive. Requires degree 2; nothing if it is degenerate.
[[nodiscard]] std::optional<std::array<double, 6>> implicit_equation(const RationalCurve& curve);

/// Another arc of the same conic, whose controls show its elements:
/// - a parabola's vertex, then vectors across and along its axis;
/// - the ends of an axis of an ellipse, with the other half axis between them;
/// - a hyperbola's centre, between equally long vectors along its asymptotes.
///
/// Requires degree 2; nothing if it is degenerate.
[[nodiscard]] std::optional<RationalCurve> reduced_form(const RationalCurve& curve);

}  // namespace courbe
