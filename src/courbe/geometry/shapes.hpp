#pragma once

#include "courbe/geometry/path.hpp"

// Closed shapes, with the start and direction that SVG gives their equivalent paths.
namespace courbe {

/// Four quarter arcs from the +x end. Requires positive radii.
[[nodiscard]] Contour ellipse(Point centre, Point radii);

/// Corners are rounded if both radii are positive; a radius is at most half its side.
[[nodiscard]] Contour rectangle(const Box& box, Point corner_radii = {});

}  // namespace courbe
