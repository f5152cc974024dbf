#pragma once

#include <cstdint>
#include <vector>

#include "courbe/geometry/path.hpp"

// Measures how thick a filled path is along its edge. Evenly spaced rows and columns are laid over
// it. Where two neighbouring crossings of one row lie on edges that are nearly parallel, the
// distance of those edges is the thickness of the ink, or of the gap, between them.
namespace courbe::detail {

struct ThicknessSample {
  std::uint32_t segment;
  float travelled;  ///< from the contour's start
  float thickness;
};

/// Lengths are in tolerances.
struct ContourThickness {
  double length = 0;  ///< with the line that closes it
  std::size_t samples = 0;
  std::vector<ThicknessSample> thin;  ///< those under the reach, in their order along the contour
};

struct Thickness {
  std::vector<ContourThickness> contours;
  double spacing = 0;  ///< of the rows, in tolerances
};

/// `reach` is in tolerances. The work is bounded by the number of segments, whatever their length.
[[nodiscard]] Thickness measure_thickness(const Path& path, double tolerance, double reach);

}  // namespace courbe::detail
