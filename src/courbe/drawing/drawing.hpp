#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "courbe/drawing/appearance.hpp"
#include "courbe/drawing/glyph.hpp"
#include "courbe/drawing/page.hpp"
#include "courbe/drawing/repair.hpp"
#include "courbe/geometry/path.hpp"
#include "courbe/geometry/stroke.hpp"
#include "courbe/pathdata/write.hpp"
#include "courbe/support/warning.hpp"

// What readers make and filters change: outlines on a page, whatever the file's format.
namespace courbe {

enum class FillRule : std::uint8_t { nonzero, evenodd };

/// One place where an outline is drawn.
struct Placement {
  Affine to_page;
  std::optional<FillRule> fill = FillRule::nonzero;
  std::optional<Stroke> stroke;
  /// False where the outline only serves another, as in a clip path or a pattern. Such a placement
  /// counts for the tolerance, but is neither measured nor shown.
  bool direct = true;

  friend bool operator==(const Placement&, const Placement&) = default;
};

/// What the picture depends on besides the shape.
struct Keep {
  /// Set if something sits on every node and turns with it, as markers do: how far it reaches from
  /// the node, in the outline's units. It is 0 if nothing turns.
  std::optional<double> nodes;
  bool length = false;  ///< each contour's start, and the length along it
  bool bounds = false;  ///< the box, so closely that what is scaled to it stays in place
  /// Set, to the reason, if the outline must stay exactly as it is written.
  std::optional<std::string> everything;
  bool whole_length = false;  ///< with `length`: it is measured on from one contour to the next
  bool start = false;  ///< each contour's start, where a stroke would begin if it were given dashes
  bool element_name =
      false;  ///< a page may single out its element, which simplifying must not rename
  /// With `everything`: its shape is known, and only its element in the source cannot be rewritten.
  bool is_for_element = false;
};

/// How the source states an outline, which decides what writing it back costs.
enum class Form : std::uint8_t {
  path_data,
  point_list,        ///< may be written as path data instead
  fixed_point_list,  ///< must stay one contour of lines
  shape,             ///< a circle or the like, which is shorter than any path
};

struct Outline {
  std::string name;
  Path path;
  /// Empty if it is drawn nowhere; it is then treated as if it lay on the page.
  std::vector<Placement> placements{Placement{}};
  Keep keep;
  /// The part of the tolerance that the outline may use itself. The rest is taken by the movement
  /// of whatever places it.
  double tolerance_share = 1;
  Form form = Form::path_data;
  std::size_t source_bytes = 0;     ///< of its path data or points; 0 if it has no text
  std::optional<Glyph> glyph;       ///< set if it comes from a font
  std::optional<std::size_t> line;  ///< of its element in an SVG file

  bool changed = false;
  std::optional<int> decimals;  ///< set once every number of a changed path has at most this many
  double deviation = 0;         ///< a proven bound on how far it has moved, on the page
  std::optional<SinglePrecision> single_precision;  ///< how a changed path is written for browsers
  /// Set if the path is a result of `simplify`: about the tolerance that it had, in its own units.
  std::optional<double> simplified_for;
  bool was_simplified = false;  ///< `simplify_once` has left it alone for that reason

  std::shared_ptr<const Appearance> appearance;  ///< null until `load_appearances` finds one
  Repaint repaint = Repaint::none;
  /// It has no element in the source, and is written as a copy of the outline before it.
  bool is_added = false;
  std::vector<std::pair<std::string, Point>> anchors;  ///< of a glyph in a font source, by name

  /// The transform of the first placement: where measures and pictures put the outline.
  [[nodiscard]] Affine to_page() const;
  /// The most that a distance grows on its way to the page, over all placements.
  [[nodiscard]] double stretch() const;
  /// How far the outline may move in its own units, if it may move this far on the page.
  [[nodiscard]] double own_tolerance(double page_tolerance) const {
    return tolerance_share * page_tolerance / stretch();
  }

  /// Records a new path that is within `moved` of the old one, in the outline's units.
  void replace(Path new_path, double moved, std::optional<int> new_decimals = std::nullopt);

  /// Leaves it with no path, and has writers leave it out.
  void drop();

  /// The paint of its fill as it is now. Requires an `appearance`.
  [[nodiscard]] const Colouring& fill_colouring() const {
    return repaint == Repaint::stroke_as_fill ? appearance->stroke : appearance->fill;
  }
};

struct Scene;
struct SourceEdit;

/// Filters change outlines in place, and neither remove nor reorder any: a writer finds each one's
/// place in the source by counting those that are not `is_added`. Only SVG files get added ones.
struct Drawing {
  Page page;
  std::vector<Outline> outlines;
  std::vector<Warning> warnings;
  std::optional<Typeface> typeface;  ///< set if it comes from a font
  /// Set while a filter runs with the automatic tolerance: thin and small ink gets a share of it.
  bool keeps_detail = false;
  /// Set if the source has paints. Gives the appearance of each outline that is not `is_added`.
  std::function<std::vector<Appearance>()> read_appearances;
  /// Set if the source may draw an outline in several ways, or hide a part. See `as_drawn`.
  std::function<Scene()> read_scene;
  /// Set if a filter has edited the source. The edits are made again where the drawing is stored.
  std::shared_ptr<const std::vector<SourceEdit>> source_edits;
  /// The source also draws what is no outline, such as text or an image.
  bool has_other_content = false;
  std::optional<std::vector<RepairRecord>> repairs;  ///< set once `mend` has run

  /// The largest of the outlines' deviations.
  [[nodiscard]] double deviation() const;
};

/// The box, on the page, of the outlines' centre lines at all their direct placements.
[[nodiscard]] Box bounds(const Drawing& drawing);

/// Gives each outline its `appearance`, if the source has paints and that has not been done.
void load_appearances(Drawing& drawing);

/// The outline's name is put in front of `what`.
[[nodiscard]] Warning warning_on(const Outline& outline, Warning::Code code, std::string_view what);

/// The warning for an outline that stays as it is.
[[nodiscard]] Warning left_alone(const Outline& outline, std::string_view reason);

[[nodiscard]] std::size_t count_nodes(const Drawing& drawing);

/// A drawing of one path, on a page of its size. It is filled if all its contours are closed.
[[nodiscard]] Drawing drawing_of(Path path, std::string name = "path");

}  // namespace courbe
