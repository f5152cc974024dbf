#pragma once

#include "courbe/inspect/checks/subject.hpp"

// Lines that run along an axis, or almost so.
namespace courbe::checks {

/// How a line lies to the nearer axis.
struct Lean {
  double Point::*along = &Point::x;
  double Point::*across = &Point::y;
  Point low, high;  ///< its ends, by their place along the axis

  Lean(Point from, Point to);

  /// How far it goes across from its low end to its high end.
  [[nodiscard]] double drift() const { return high.*across - low.*across; }
  [[nodiscard]] double length() const { return high.*along - low.*along; }
};

/// The line that makes the other side of this line's stem or bar; null if there is none.
[[nodiscard]] const Edge* facing_line(const Subject& subject, const Edge& line);

}  // namespace courbe::checks
