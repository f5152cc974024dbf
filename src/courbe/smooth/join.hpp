#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "courbe/construct/curve_end.hpp"
#include "courbe/geometry/plane.hpp"

// Joins by one rational curve. With A and B the ends, T and U their unit tangents and T' and U'
// those turned from +x towards +y, the controls are
//
//   A,  A + handles[0] T,  A + slides[0] T + offsets[0] T',
//   B - slides[1] U + offsets[1] U',  B - handles[1] U,  B,
//
// where a control of weight zero is a vector, without A or B. The offsets give the curvatures. A
// quartic has one middle control, at both offsets, and a cubic has none.
namespace courbe {

/// The C1 join is G2 as well, unless it is a cubic.
enum class Smoothness : std::uint8_t { g1, g2, c1, c2 };

/// What is left out is chosen for fairness, as in fairing.hpp.
struct JoinRequest {
  Smoothness smoothness = Smoothness::g2;
  /// Six for a quintic, five for a quartic, four for a cubic. The default is all ones: four for G1
  /// without slides, else six.
  std::vector<double> weights;
  std::optional<std::array<double, 2>> handles;  ///< C1 and C2 fix them
  std::optional<std::array<double, 2>> slides;   ///< only for a quintic; C2 fixes them
};

struct Join {
  RationalCurve curve;
  std::array<double, 2> handles{};
  std::optional<std::array<double, 2>> slides, offsets;  ///< a quintic's
};

/// Throws `Error`, with the reason, if there is no such curve.
[[nodiscard]] Join join(const CurveEnd& from, const CurveEnd& to, const JoinRequest& request);

/// The points p for which cross(unit(direction), p - point) is `offset`.
[[nodiscard]] Axis level_line(Point point, Point direction, double offset);

}  // namespace courbe
