#pragma once

#include <optional>
#include <vector>

#include "courbe/construct/forms.hpp"
#include "courbe/geometry/deviation.hpp"
#include "courbe/rational/rational_curve.hpp"

// What a curve does at the place where another goes on from it.
namespace courbe {

struct CurveEnd {
  Point point, velocity, acceleration;
  Point tangent;                    ///< the unit direction of travel; zero if the curve is a point
  std::optional<double> curvature;  ///< nothing at a standstill, unless the curve is straight
};

/// The end that cutting the segment at `t` would make.
[[nodiscard]] CurveEnd end_at(const Segment& segment, double t);

/// These throw `Error` if that end is at infinity.
[[nodiscard]] CurveEnd start_of(const RationalCurve& curve);
[[nodiscard]] CurveEnd end_of(const RationalCurve& curve);

/// The same place, travelled the other way.
[[nodiscard]] CurveEnd reversed(const CurveEnd& end);

/// How `after` goes on from `before`, to 9 digits.
[[nodiscard]] Continuity continuity(const CurveEnd& before, const CurveEnd& after);

/// Whether two segments that meet have curvatures within a share `slack` of the larger one, or of
/// a hundredth over the longer chord, and directions within `slack` / 100.
[[nodiscard]] bool is_g2(const Segment& before, const Segment& after, double slack);
inline constexpr double exact_g2 = 1e-4;

/// The run without the segments that only rounding has given a length, and so a direction.
[[nodiscard]] std::vector<Segment> without_specks(Run run);

}  // namespace courbe
