#pragma once

#include <vector>

#include "courbe/drawing/scene.hpp"

namespace courbe {

/// What a drawing paints inside `box`, as one shape on the page: its fills and strokes, cut to
/// their clips. White takes away what lies below it, unless all is white. `warnings` gets what one
/// colour cannot show. Throws `Error` if a stroke or a clip cannot be followed.
[[nodiscard]] Region silhouette(const Drawing& drawing, const Scene& scene, const Box& box,
                                double tolerance, std::vector<Warning>& warnings);

}  // namespace courbe
