#pragma once

#include <vector>

#include "courbe/region/rings.hpp"

namespace courbe::regions {

/// For each curve, ring by ring, whether it is *lone*: it is long, its neighbours leave it at a
/// wide angle, and nothing else comes within `margin` of the room between it and its chord. That
/// chord then parts inside from outside just as the curve does.
[[nodiscard]] std::vector<bool> find_lone_curves(const Rings& rings, double margin);

}  // namespace courbe::regions
