#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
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

/// Names an element of the source, until the source is edited.
using ElementId = std::uint32_t;

struct ClipRegion;

/// Where a shape of a clip path comes from.
struct ClipPart {
  std::size_t outline = 0;  ///< among those that are not `is_added`
  Affine to_page;
  std::shared_ptr<const ClipRegion> clip;  ///< the shape's own; null if it has none
};

/// Only what lies in one of its shapes shows, and of that only what `outer` lets through.
struct ClipRegion {
  std::vector<Shape> shapes;  ///< on the page
  std::shared_ptr<const ClipRegion> outer;
  std::vector<ClipPart> parts;  ///< one for each shape; none for a viewport
};

/// An outline at one of the places where it is drawn.
struct DrawnCopy {
  std::size_t outline = 0;  ///< among those that are not `is_added`
  Placement placement;      ///< with no fill or stroke that paints nothing
  std::shared_ptr<const Appearance> appearance;
  std::shared_ptr<const ClipRegion> clip;  ///< null if it has none
  /// For each region of `clip`, from the outermost in: the element whose clip path it is. A
  /// viewport has none.
  std::vector<std::optional<ElementId>> clip_users;
  std::optional<ElementId> copier;  ///< the outermost element that draws it as a copy
  bool is_in_marker = false;
};

/// An element that has a clip path.
struct ClipUser {
  std::size_t line = 0;
  std::string obstacle;  ///< why cutting its outlines would not do what the clip does; or empty
};

/// A change to the source beyond its outlines. A part that cannot be made is passed over.
struct SourceEdit {
  std::vector<ElementId> expanded;   ///< each gives way to what it draws as a copy
  std::vector<ElementId> unclipped;  ///< each loses its clip path; in rising order
  /// Outlines whose gradients are fixed to this box, and no longer follow their own. With an empty
  /// box, they lose them.
  std::vector<std::pair<std::size_t, Box>> fixed_paints;
};

/// A source as it is read after an edit. It is written with the edit.
struct EditedSource {
  Drawing drawing;
  std::vector<std::size_t> origins;  ///< for each outline, the one that it was or is a copy of
};

struct Scene {
  std::vector<DrawnCopy> copies;  ///< in the order of painting, with those that markers make
  /// The whole of the size that the source states, which may be more or less than the page's view.
  /// Empty if it states none.
  Box sheet;
  std::vector<Warning> warnings;
  bool has_filters = false;  ///< such as a blur, which it does not show
  std::map<ElementId, ClipUser> clip_users;
  bool has_undrawn_clips = false;  ///< other elements have clip paths too, as in a pattern
  /// Gives nothing if the edit changes nothing. It may be called while the drawing's `read_scene`
  /// lives.
  std::function<std::optional<EditedSource>(const SourceEdit&)> edit;
};

/// An outline of a drawing, as filters have left it, at one of a scene's copies.
struct PlacedCopy {
  std::size_t index = 0;  ///< of the outline, among all
  Placement placement;    ///< with a fill, a stroke or both
  const DrawnCopy* copy = nullptr;
};

/// In the order of painting.
[[nodiscard]] std::vector<PlacedCopy> placed_copies(const Drawing& drawing, const Scene& scene);

/// Gives the drawing the outlines of the edited source, each with what filters have done to its
/// origin. Returns the index that each had before.
std::vector<std::size_t> take_edited_source(Drawing& drawing, EditedSource edited);

/// Of a tolerance, what clipping may take.
inline constexpr double clipping_share = 0.05;

/// The drawing with an outline for each copy, cut to its clips within `tolerance`. Outlines that
/// are drawn nowhere come last. The result cannot be written back into the source. Throws `Error`
/// if a clip or the dashes of a clipped line cannot be followed.
[[nodiscard]] Drawing as_drawn(Drawing drawing, double tolerance);

/// Cuts fills to a box on the page, and trims lines at its edge. Requires outlines with at most one
/// placement. Throws `Error` as `as_drawn` does.
void crop(Drawing& drawing, const Box& box, double tolerance);

/// The outline's dashes, in its own units; in the page's if its stroke does not scale. Requires a
/// stroke at its first placement.
[[nodiscard]] Dashes dashes_of(const Outline& outline, const Page& page);

/// The lines that the stroke follows at the outline's first placement: its dashes, or its path if
/// it has none. Throws `Error` if they are not understood, or too many.
[[nodiscard]] Path stroked_lines(const Outline& outline, const Page& page);

/// The most that a tolerance may be of a stroke's width, or a hairline would vanish in it.
inline constexpr double stroke_tolerance_share = 0.125;

/// What the stroke paints at the outline's first placement. The result and `tolerance` are in the
/// outline's own units.
[[nodiscard]] Region stroke_ink(const Outline& outline, Stroke stroke, const Page& page,
                                double tolerance);

}  // namespace courbe
