#pragma once

#include <cmath>
#include <vector>

#include "courbe/mend/draft.hpp"

// The repairs within a contour. Each returns whether it has changed anything.
namespace courbe::mending {

/// Where new coordinates may lie.
struct Snap {
  double per_unit = 1;  ///< steps

  [[nodiscard]] double operator()(double value) const {
    return std::round(value * per_unit) / per_unit + 0.0;
  }
  [[nodiscard]] Point operator()(Point p) const { return {(*this)(p.x), (*this)(p.y)}; }
};

/// The coarsest first.
using Snaps = std::vector<Snap>;

// segments.cpp: these change the segments, in every master alike.
bool remove_zero_lengths(Draft& draft);
bool straighten_flat_curves(Draft& draft);
bool join_collinear_lines(Draft& draft);
bool add_extrema(Draft& draft, const Snaps& snaps);

// moves.cpp: these move points, in each master that has the fault.
bool align_with_axes(Draft& draft, const Snaps& snaps);
bool smooth_kinks(Draft& draft, const Snaps& snaps);

}  // namespace courbe::mending
