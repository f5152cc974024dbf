#pragma once

#include "courbe/api/curve/call.hpp"
#include "courbe/construct/curve_end.hpp"

// What the other verbs need to know of conics, mass points and joints.
namespace courbe::api {

/// Nothing for path data of several segments.
[[nodiscard]] std::optional<RationalCurve> rational_of(const Curve& curve);

/// Adds `conic` if the curve is a quadratic, rational or not, or an arc.
void add_conic(const Curve& curve, Answer& answer);

/// Adds the curves as mass points, and `d`: arcs if that is exact, else cubics within
/// `--tolerance`. Throws `Error` if one has a pole.
void add_rationals(const std::vector<RationalCurve>& curves, const Call& call, Answer& answer);

[[nodiscard]] Json to_json(MassPoint point);

/// The highest `geometric` and `parametric` continuity, and the curvatures on both sides.
[[nodiscard]] Json::Object describe_joint(const Continuity& found, const CurveEnd& before,
                                          const CurveEnd& after);

[[nodiscard]] CurveEnd start_of(const Curve& curve);
[[nodiscard]] CurveEnd end_of(const Curve& curve);

}  // namespace courbe::api
