#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "courbe/drawing/drawing.hpp"
#include "courbe/region/region.hpp"
#include "courbe/support/warning.hpp"

// A drawing as it is seen. One outline of a source may be drawn many times, each with its own paint
// and clips; a machine that follows the lines needs each of those copies by itself.
namespace courbe {

/// Only what lies in one of its shapes shows, and of that only what `outer` lets through.
struct ClipRegion {
  std::vector<Shape> shapes;  ///< on the page
  std::shared_ptr<const ClipRegion> outer;
};

/// An outline at one of the places where it is drawn.
struct DrawnCopy {
  std::size_t outline = 0;  ///< among those that are not `is_added`
  Placement placement;      ///< with no fill or stroke that paints nothing
  std::shared_ptr<const Appearance> appearance;
  std::shared_ptr<const ClipRegion> clip;  ///< null if it has none
};

struct Scene {
  std::vector<DrawnCopy> copies;  ///< in the order of painting, with those that markers make
  /// The whole of the size that the source states, which may be more or less than the page's view.
  /// Empty if it states none.
  Box sheet;
  std::vector<Warning> warnings;
};

/// Of a tolerance, what clipping may take.
inline constexpr double clipping_share = 0.05;

/// The drawing with an outline for each copy, cut to its clips within `tolerance`. Outlines that
/// are drawn nowhere come last. The result cannot be written back into the source. Throws `Error`
/// if a clip or the dashes of a clipped line cannot be followed.
[[nodiscard]] Drawing as_drawn(Drawing drawing, double tolerance);

/// The outline's dashes, in its own units; in the page's if its stroke does not scale. Requires a
/// stroke at its first placement.
[[nodiscard]] Dashes dashes_of(const Outline& outline, const Page& page);

/// The lines that the stroke follows at the outline's first placement: its dashes, or its path if
/// it has none. Throws `Error` if they are not understood, or too many.
[[nodiscard]] Path stroked_lines(const Outline& outline, const Page& page);

}  // namespace courbe
