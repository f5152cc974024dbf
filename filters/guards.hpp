#pragma once

#include <functional>
#include <optional>

#include "courbe/approximate/conversion.hpp"
#include "courbe/chain/job.hpp"
#include "courbe/geometry/deviation.hpp"

// How the approximating filters look after what the picture depends on besides the shape.
namespace courbe {

/// Gets a contour's segments and a tolerance; gives nothing if too many pieces would be needed.
using Approximation = std::function<std::optional<Conversion>(Run, double)>;

/// For a filter that must change the kind of segments. It warns if markers gain or lose nodes.
[[nodiscard]] Contour convert_contour(const Contour& contour, Job& job,
                                      const Approximation& approximate);

/// For one that only saves segments. The contour stays as it is, with a warning, if markers would
/// be lost or dashes, text or paint would shift; and without one if a sliver would vanish.
[[nodiscard]] Contour reduce_contour(const Contour& contour, Job& job,
                                     const Approximation& approximate);

/// Approximates each segment on its own.
[[nodiscard]] Approximation each_segment(
    std::function<std::optional<Conversion>(const Segment&, double)> approximate);

void warn_of_markers(Job& job);

}  // namespace courbe
