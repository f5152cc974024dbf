#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

// What filters that join, drop or repaint outlines must know beyond a `Placement`. Few runs need
// it, so a reader works it out on request: see `load_appearances`.
namespace courbe {

/// What a fill or a stroke is painted with.
struct Colouring {
  std::string text;                  ///< as the source spells it, such as `red` or `url(#glow)`
  std::string opacity = "1";         ///< likewise
  std::string key;                   ///< the same for any two that look the same
  std::optional<std::uint32_t> rgb;  ///< 0xRRGGBB, if it is one known colour
  bool is_opaque = false;            ///< one colour, through which nothing shows
  bool is_clear = false;             ///< it paints nothing
  /// For a `text` that some renderers ignore: what they take in its place, the weakest first.
  std::vector<std::string> fallbacks;

  friend bool operator==(const Colouring&, const Colouring&) = default;
};

struct Appearance {
  Colouring fill, stroke;
  std::optional<double> stroke_width;  ///< as stated, if that is a plain length
  std::vector<double> dashes;          ///< drawn and left out in turn; empty for a solid stroke
  double dash_offset = 0;
  std::optional<double> stated_length;  ///< the path's length in the unit of the dashes
  bool has_unknown_dashes = false;      ///< they are not understood, and `dashes` is empty
  bool stroke_is_below = false;         ///< it is painted before the fill
  bool clips_even_odd = false;          ///< it is part of a clip path with that rule
  bool clips = false;                   ///< it is part of a clip path or a mask
  bool is_clipped = false;              ///< by a clip path or a mask, its own or a group's
  std::string opacity = "1";            ///< of the fill and the stroke together

  /// Outlines of one `scope` share all that their groups do to them, transforms aside. Those of one
  /// `run` also have nothing but each other painted between them.
  std::size_t scope = 0, run = 0;
  bool may_be_removed = false;  ///< its element can be taken out of the source

  // Each is empty, or says why not.
  std::string cannot_repaint;  ///< its stroke cannot be turned into a fill
  std::string cannot_repeat;   ///< no second outline can be put beside it

  // How the source takes a new paint.
  bool is_styled = false;     ///< CSS sets a paint or an opacity on it, so attributes would lose
  bool is_important = false;  ///< and does so with `!important`

  friend bool operator==(const Appearance&, const Appearance&) = default;
};

/// What filters have done to an outline's paint.
enum class Repaint : std::uint8_t {
  none,
  fill_only,       ///< its stroke is gone
  stroke_only,     ///< its fill is gone
  stroke_as_fill,  ///< it is filled with the paint of its former stroke, and has no stroke
  dropped,         ///< it is no longer drawn, and its path is empty
};

}  // namespace courbe
