#pragma once

#include "courbe/geometry/path.hpp"

namespace courbe {

/// Arc length, in closed form or by adaptive quadrature, to a relative error estimated below 1e-11.
[[nodiscard]] double length(const Segment& segment);
[[nodiscard]] double length(const Contour& contour);
[[nodiscard]] double length(const Path& path);

/// The parameter at which the length from the start is `distance`; 0 or 1 if that is off an end.
[[nodiscard]] double parameter_at_length(const Segment& segment, double distance);

}  // namespace courbe
