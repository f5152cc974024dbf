#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "courbe/geometry/affine.hpp"
#include "courbe/geometry/path.hpp"

// What a font says of its outlines. Lengths are in font units, y up, from the glyph's own origin.
namespace courbe {

/// Contours that a glyph takes from another glyph.
struct Component {
  std::uint32_t base = 0;  ///< the other glyph's index in the font
  std::string base_name;
  std::size_t first_contour = 0;
  std::size_t contours = 0;
  bool mirrored = false;   ///< which reverses the direction of its contours
  Affine transform;        ///< set in a font source only
  std::uint32_t line = 0;  ///< likewise: where the glyph's file has it

  [[nodiscard]] bool holds(std::size_t contour) const {
    return contour >= first_contour && contour - first_contour < contours;
  }
};

/// What Unicode says of the character that a glyph stands for.
enum class Character : std::uint8_t {
  other,  ///< none, or one that may have no ink: a space, a mark, a control
  lower_case,
  upper_case,
  digit,
  visible,  ///< any other letter, number, punctuation mark or symbol
};

/// A place in one of the files of a font source.
struct SourceLine {
  std::string file;        ///< its path, which begins as the source's own name does
  std::uint32_t line = 0;  ///< counted from 1
};

struct SourceNode {
  std::uint32_t line = 0;  ///< of its point, or of the component that draws it; 0 for a new point
  bool is_smooth = false;  ///< it is marked so, or is implied between two control points
};

struct SourceContour {
  std::vector<SourceNode> nodes;     ///< for the start of each segment, and for the end
  std::size_t leading_controls = 0;  ///< how many points are stored before the first on the curve
};

/// What a glyph's file says of its outline besides the geometry.
struct GlyphSource {
  SourceLine start;                     ///< of the glyph's element
  std::vector<SourceContour> contours;  ///< one for each contour of the path as it was read

  // Set while the source is filtered:
  std::string master;                 ///< such as "Bold.ufo (wght=700)"
  Path component_ink;                 ///< what the components draw beside the glyph's own contours
  std::vector<Component> components;  ///< their contours are those of `component_ink`

  // Set by a filter that has changed the order: for each part, the number that it had.
  std::vector<std::size_t> contour_order, component_order;
};

struct Glyph {
  std::uint32_t index = 0;  ///< in the font
  std::vector<char32_t> code_points;
  Character character = Character::other;
  double advance = 0;
  std::vector<Component> components;
  /// Set, to the cause, if the outline could not be read. The path is then empty.
  std::optional<std::string> damage;

  /// Set while a font source is filtered. The path then has only the glyph's own contours, and
  /// outlines with the same number are masters of one glyph, the default first.
  std::optional<std::uint32_t> master_set;
  bool may_be_hole = false;  ///< with `master_set`: a composite glyph has other ink around it

  /// False if a build leaves it out: it is not exported, and no exported glyph is made of it.
  bool is_built = true;
  /// False if a build makes another shape of it than its path, as of corner components or strokes.
  bool is_as_built = true;
  std::optional<GlyphSource> source;
};

struct AxisPosition {
  std::string tag;
  double value = 0;  ///< as users give it, such as 550 for `wght`
};

/// A point of the design space: a value for each axis.
using Location = std::vector<AxisPosition>;

/// What a source file says of a master besides its outline.
struct MasterSource {
  std::string name;  ///< of its UFO, and of its layer if that is not the default
  bool is_layer = false;
  /// For each of its own contours, a letter for each stored point from the first on the curve.
  std::vector<std::string> point_types;
  std::vector<Component> components;
  std::vector<std::string> anchors;  ///< their names, sorted
  std::optional<std::string> damage;
  GlyphSource glyph;
  std::optional<double> x_height, cap_height;  ///< its UFO's; a layer has none of its own
};

/// A glyph's outline at one position of a variable font's axes.
struct Master {
  std::string position;  ///< such as "wght=900"
  Path path;
  Location location;
  std::vector<double> normalized;  ///< the location, from -1 to 1 with 0 for the default
  std::size_t group = 0;           ///< masters that differ on a discrete axis are in different ones
  std::optional<MasterSource> source;
};

/// A fault of a font source that is no one glyph's.
struct FamilyFault {
  enum class Kind : std::uint8_t { designspace, duplicate_character };

  Kind kind = Kind::designspace;
  bool stops_build = true;
  std::string message;
  SourceLine source;
};

/// What the glyphs of a drawing share. The em is the page's size.
struct Typeface {
  std::string name;
  double ascender = 0;
  double descender = 0;  ///< negative below the baseline
  std::optional<double> x_height, cap_height;
  double italic_angle = 0;  ///< in degrees from the vertical; negative when stems lean right
  bool clockwise = false;   ///< whether outer contours should run clockwise, as in TrueType

  bool is_source = false;            ///< a UFO or the like, not a compiled font
  bool erases_open_corners = false;  ///< a build does so in each master, as in Glyphs sources
  bool wants_truetype = false;       ///< set by a filter: a source is to get TrueType's direction
  bool masters_in_step = false;  ///< set by a filter that has itself seen to the blends of masters

  /// Set if the font is variable. Given a glyph's index, draws it at the default position and then
  /// at its other masters. Any thread may call it.
  std::function<std::vector<Master>(std::uint32_t)> masters;
  /// May be set with `masters`. Draws a glyph half-way between two of them.
  std::function<Master(std::uint32_t, const Master&, const Master&)> half_way;
  /// Set for a font source.
  std::function<std::vector<FamilyFault>()> find_faults;
  Location default_location;
  Location chosen_location;  ///< empty unless the glyphs were asked for at one position

  /// If the glyphs were chosen by a text: its lines, as indices of the drawing's outlines.
  std::vector<std::vector<std::size_t>> text;
  std::vector<Point> text_origins;  ///< if it is shaped: of each glyph of `text`, from its line's

  [[nodiscard]] bool variable() const { return static_cast<bool>(masters); }
};

}  // namespace courbe
