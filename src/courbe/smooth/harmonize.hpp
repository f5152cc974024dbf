#pragma once

#include <cstddef>

#include "courbe/approximate/conversion.hpp"
#include "courbe/geometry/deviation.hpp"

namespace courbe {

struct HarmonizeOptions {
  double tolerance = 0;
  double kink = 0;  ///< in degrees: a node beside a curve that turns by no more is made smooth
  bool closed = false;
  bool keeps_start = false;  ///< of a closed run; an open one always keeps its ends
  bool inserts = false;      ///< nodes may be added where nothing else helps
};

struct Harmonized {
  Conversion conversion;
  std::size_t smooth_nodes = 0;  ///< with the kinks, and those that were G2 already
  std::size_t nodes_left = 0;    ///< of those, how many could not be made G2
};

/// Makes smooth nodes G2, within the tolerance. A kink's handles are turned into line. Then a node
/// slides between its handles to where the curvatures agree; if that moves the curve too far, the
/// lengths of the handles around it change too. A horizontal or vertical handle stays so, lines
/// keep their direction, and arcs their shape. A quadratic that changes becomes a cubic.
[[nodiscard]] Harmonized harmonize(Run run, const HarmonizeOptions& options);

}  // namespace courbe
