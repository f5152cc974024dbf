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
};

/// A glyph's outline at one position of a variable font's axes.
struct Master {
  std::string position;  ///< such as "wght=900"
  Path path;
};

/// What the glyphs of a drawing share. The em is the page's size.
struct Typeface {
  std::string name;
  double ascender = 0;
  double descender = 0;  ///< negative below the baseline
  std::optional<double> x_height, cap_height;
  double italic_angle = 0;  ///< in degrees from the vertical; negative when stems lean right
  bool clockwise = false;   ///< whether outer contours should run clockwise, as in TrueType

  /// Set if the font is variable. Given a glyph's index, draws it at the default position and then
  /// at the ends of the axes. Any thread may call it.
  std::function<std::vector<Master>(std::uint32_t)> masters;

  /// If the glyphs were chosen by a text: its lines, as indices of the drawing's outlines.
  std::vector<std::vector<std::size_t>> text;

  [[nodiscard]] bool variable() const { return static_cast<bool>(masters); }
};

}  // namespace courbe
