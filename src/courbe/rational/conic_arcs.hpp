#pragma once

#include <array>
#include <optional>
#include <vector>

#include "courbe/geometry/plane.hpp"
#include "courbe/rational/conic.hpp"

// Exact arcs of circles and other conics as rational quadratics, and their subdivision.
namespace courbe {

/// The weights of a quadratic's two ends, which must have one sign.
struct EndWeights {
  double start = 1, end = 1;
};

struct TangentCircle {
  Circle circle;
  double weight = 0;  ///< of the apex, for the small arc; its opposite gives the large one
};

/// The circle that touches the legs of a triangle at their far ends. Nothing unless the legs are
/// equally long, to 9 digits, and not in line.
[[nodiscard]] std::optional<TangentCircle> circle_from_tangents(Point start, Point apex, Point end,
                                                                EndWeights weights = {});

/// The small or the large arc. Nothing unless the ends are equally far from the centre, distinct,
/// and not opposite.
[[nodiscard]] std::optional<RationalCurve> circle_arc(Point centre, Point start, Point end,
                                                      bool large);

/// The half circle on the +y side of a diameter that runs along +x; `complement` gives the other.
[[nodiscard]] RationalCurve half_circle(Point start, Point end, EndWeights weights = {});

/// The weight that both ends need for a half circle with this middle vector. Nothing unless the
/// vector is at a right angle to the diameter.
[[nodiscard]] std::optional<double> half_circle_weight(Point start, Point end, Point vector);

/// The shorter arc of an ellipse or a hyperbola between two of its points. The end may also be a
/// vector along an asymptote. Nothing for a parabola, for the ends of a diameter, and for ends on
/// different branches.
[[nodiscard]] std::optional<RationalCurve> conic_arc(const Conic& conic, Point start,
                                                     MassPoint end);

/// Halves a quadratic `levels` times over, which gives 2^levels arcs with end weights of 1; an end
/// at infinity keeps its vector. A circle's are equally long. Nothing if there is a pole between
/// the ends.
[[nodiscard]] std::optional<std::vector<RationalCurve>> subdivided(const RationalCurve& curve,
                                                                   int levels);

/// One step of that, as an iterated function system: each row gives a control point of a half
/// from those of the whole.
struct Halving {
  using Matrix = std::array<std::array<double, 3>, 3>;

  Matrix first, second;
  double weight = 0;  ///< the middle one of both halves
};

/// For a standard form with this middle weight, which must be above -1 and not zero.
[[nodiscard]] Halving halving(double weight);

}  // namespace courbe
