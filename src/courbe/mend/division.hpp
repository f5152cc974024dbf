#pragma once

#include <array>
#include <vector>

#include "courbe/mend/alignment.hpp"

// Makes two aligned contours compatible without changing their shapes.
namespace courbe::mending {

/// For each segment of a contour, the rising parameters at which it is split.
using Cuts = std::vector<std::vector<double>>;

struct Division {
  std::array<Cuts, 2> cuts;  ///< of the first contour and the second
  std::size_t start = 0;     ///< the node of the second, once it is split, that goes with node 0
};

[[nodiscard]] Division division_for(const Contour& first, const Contour& second,
                                    const Alignment& alignment, double unit);

[[nodiscard]] Contour divided(const Contour& contour, const Cuts& cuts);

/// Each segment as a curve of the degree that it has in `model`, if that is higher. The handles of
/// a line go as far along it as the model's do. Requires as many segments in both.
[[nodiscard]] Contour raised_like(const Contour& contour, const Contour& model);

}  // namespace courbe::mending
