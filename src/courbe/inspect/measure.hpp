#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "courbe/drawing/drawing.hpp"

namespace courbe {

struct Measures {
  std::size_t contours = 0;  ///< a closed one of one point counts, and a bare move does not
  std::size_t lines = 0, quadratics = 0, cubics = 0, arcs = 0;
  /// Nodes and control points, but for the nodes that TrueType implies: those midway between the
  /// controls of two quadratics.
  std::size_t stored_points = 0;
  double length = 0;
  double signed_area = 0;
  Box bounds;
  std::optional<Point> centroid;  ///< of the area; nothing if there is none

  [[nodiscard]] std::size_t segments() const { return lines + quadratics + cubics + arcs; }
};

/// The measures of the path's image under `to_page`.
[[nodiscard]] Measures measure(const Path& path, const Affine& to_page = {});

struct OutlineMeasures {
  std::size_t outline = 0;  ///< its index in the drawing
  Measures measures;
};

struct DrawingMeasures {
  /// One for each direct placement: an outline drawn twice counts twice, one never drawn not at
  /// all.
  std::vector<OutlineMeasures> outlines;
  Measures total;
};

/// In its centroid, each outline weighs as much as its area, whichever way it runs.
[[nodiscard]] Measures total_of(std::span<const OutlineMeasures> outlines);

/// Measures on the page, on all threads.
[[nodiscard]] DrawingMeasures measure(const Drawing& drawing);

}  // namespace courbe
