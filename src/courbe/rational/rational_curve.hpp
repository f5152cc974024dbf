#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "courbe/geometry/bezier_curve.hpp"
#include "courbe/rational/mass_point.hpp"

namespace courbe {

/// A rational Bézier curve of any degree. Weights may have either sign and controls may be
/// vectors, so the curve may pass through infinity. The formulas hold outside [0, 1] too.
struct RationalCurve {
  std::vector<MassPoint> control;  ///< at least one

  [[nodiscard]] std::size_t degree() const { return control.size() - 1; }
  friend bool operator==(const RationalCurve&, const RationalCurve&) = default;
};

/// The point at `t`, weighted by the denominator. At a pole it is the vector towards infinity.
[[nodiscard]] MassPoint value_at(const RationalCurve& curve, double t);

/// A point of a curve, and the first two derivatives there.
struct Jet {
  Point point, velocity, acceleration;
};

/// Nothing at a pole.
[[nodiscard]] std::optional<Jet> jet_at(const RationalCurve& curve, double t);

/// Signed; zero all along a straight curve. Nothing at a pole or a standstill.
[[nodiscard]] std::optional<double> curvature_at(const RationalCurve& curve, double t);

/// The parameters in [0, 1] at which the denominator is zero, rising.
[[nodiscard]] std::vector<double> poles(const RationalCurve& curve);

/// The parameters strictly inside (0, 1) at which the curvature changes sign, rising.
[[nodiscard]] std::vector<double> inflections(const RationalCurve& curve);
/// Those at which the curve stands still. A straight curve has none.
[[nodiscard]] std::vector<double> cusps(const RationalCurve& curve);

/// The same curve at the same speed, with each weight and vector multiplied by a non-zero factor.
[[nodiscard]] RationalCurve operator*(double factor, RationalCurve curve);

/// The change of parameter t = (a (1 - u) + b u) / (c (1 - u) + d u). Requires ad ≠ bc.
struct Homography {
  double a = 0, b = 1, c = 1, d = 1;
};

/// The curve as a function of u.
[[nodiscard]] RationalCurve reparametrised(const RationalCurve& curve, const Homography& change);

/// The part from `s` to `t`. It runs backwards if t < s, and extends the curve outside [0, 1].
[[nodiscard]] RationalCurve part(const RationalCurve& curve, double s, double t);

/// What the curve covers for t outside (0, 1), from its start to its end.
[[nodiscard]] RationalCurve complement(const RationalCurve& curve);

[[nodiscard]] RationalCurve reversed(const RationalCurve& curve);

/// The same arc with both end weights 1. Nothing unless they have one sign.
[[nodiscard]] std::optional<RationalCurve> standard_form(const RationalCurve& curve);

[[nodiscard]] RationalCurve to_rational(const BezierCurve<>& curve);
/// Nothing unless all weights are equal.
[[nodiscard]] std::optional<BezierCurve<>> to_bezier_curve(const RationalCurve& curve);

/// Exact. An arc gives a quadratic in standard form, whose middle control is a vector for half an
/// ellipse and has a negative weight for more. Its parameter agrees at 0, 1/2 and 1 only.
[[nodiscard]] RationalCurve to_rational(const Segment& segment);

/// Exact. Nothing unless the curve is a quadratic on an ellipse.
[[nodiscard]] std::optional<Arc> to_arc(const RationalCurve& curve);

}  // namespace courbe
