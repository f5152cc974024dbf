#include "courbe/numeric/roots.hpp"

#include <algorithm>
#include <cmath>

namespace courbe {

Few<double, 2> solve_quadratic(double c0, double c1, double c2) {
  Few<double, 2> roots;
  const double discriminant = c1 * c1 - 4 * c2 * c0;
  if (c2 == 0) {
    if (c1 != 0) {
      roots.push_back(-c0 / c1);
    }
  } else if (discriminant == 0) {
    roots.push_back(-c1 / (2 * c2));
  } else if (discriminant > 0) {
    // Adding terms of one sign avoids cancellation; the product of the roots gives the other.
    const double q = -(c1 + std::copysign(std::sqrt(discriminant), c1)) / 2;
    roots.push_back(std::min(q / c2, c0 / q));
    roots.push_back(std::max(q / c2, c0 / q));
  }
  return roots;
}

}  // namespace courbe
