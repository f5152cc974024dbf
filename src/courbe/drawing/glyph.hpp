#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "courbe/geometry/path.hpp"

// What a font says of its outlines. Lengths are in font units, y up, from the glyph's own origin.
namespace courbe {

/// Contours that a glyph takes from another glyph.
struct Component {
  std::uint32_t base = 0;  ///< the other glyph's index in the font
  std::string base_name;
  std::size_t first_contour = 0;
  std::size_t contours = 0;
  bool mirrored = false;  ///< which reverses the direction of its contours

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

/// What the glyphs of a drawing share. The em is the page's size.
struct Typeface {
  std::string name;
  double ascender = 0;
  double descender = 0;  ///< negative below the baseline
  std::optional<double> x_height, cap_height;
  double italic_angle = 0;  ///< in degrees from the vertical; negative when stems lean right
  bool clockwise = false;   ///< whether outer contours should run clockwise, as in TrueType

  bool is_source = false;        ///< a UFO or the like, not a compiled font
  bool wants_truetype = false;   ///< set by a filter: a source is to get TrueType's direction
  bool masters_in_step = false;  ///< set by a filter that has itself seen to the blends of masters

  /// Set if the font is variable. Given a glyph's index, draws it at the default position and then
  /// at its other masters. Any thread may call it.
  std::function<std::vector<Master>(std::uint32_t)> masters;
  /// May be set with `masters`. Draws a glyph half-way between two of them.
  std::function<Master(std::uint32_t, const Master&, const Master&)> half_way;
  Location default_location;
  Location chosen_location;  ///< empty unless the glyphs were asked for at one position

  /// If the glyphs were chosen by a text: its lines, as indices of the drawing's outlines.
  std::vector<std::vector<std::size_t>> text;

  [[nodiscard]] bool variable() const { return static_cast<bool>(masters); }
};

}  // namespace courbe
