#pragma once

#include "courbe/numeric/few.hpp"

namespace courbe {

/// The real roots of c0 + c1 t + c2 t², rising; a double root once. Lower degrees work too, and
/// the zero polynomial has no roots.
[[nodiscard]] Few<double, 2> solve_quadratic(double c0, double c1, double c2);

}  // namespace courbe
