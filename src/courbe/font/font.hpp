#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "courbe/drawing/distance.hpp"
#include "courbe/drawing/drawing.hpp"

namespace courbe {
struct Variations;
}

namespace courbe::font {

struct CodeRange {
  char32_t first = 0, last = 0;
};

struct AxisValue {
  std::string tag;
  double value = 0;  ///< in the axis's own units, such as 550 for `wght`
};

/// Which outlines of a font file to read. With no text, names or ranges, it is every glyph.
struct Selection {
  std::u32string text;
  /// In any font, a single character names its glyph, and `gid12` the glyph of index 12. A name
  /// may be a pattern, such as `a*` or `*.sc`.
  std::vector<std::string> names;
  std::vector<CodeRange> ranges;
  std::optional<int> face;  ///< of a collection; if unset, the first, with a warning of the others
  std::optional<std::string> instance;  ///< of a variable font, by name
  std::vector<AxisValue> axes;          ///< these override the instance's
  std::optional<std::string> layer;     ///< of a UFO
  /// The text's glyphs are those that a compiled font sets it in, with its ligatures, kerning and
  /// marks. Else they are those of its characters.
  bool shapes_text = false;
  std::vector<std::string> features;  ///< for shaping, each as `smcp`, `-liga` or `salt=2`
  std::optional<Distance> size;       ///< of the em, in an absolute unit

  [[nodiscard]] bool takes_every_glyph() const {
    return text.empty() && names.empty() && ranges.empty();
  }
};

// These read the parts of a selection as users type them, and throw `Error` for bad text.

/// UTF-8.
[[nodiscard]] std::u32string parse_text(std::string_view text);
/// `U+41-U+5A,U+E9`; the `U+` may be left out.
[[nodiscard]] std::vector<CodeRange> parse_code_ranges(std::string_view text);
/// `wght=550,wdth=80`.
[[nodiscard]] std::vector<AxisValue> parse_axis_values(std::string_view text);

/// `smcp,-liga,salt=2`.
[[nodiscard]] std::vector<std::string> parse_features(std::string_view text);

/// Gives a font's page a real size, at which the em is `size` long.
void set_em_size(Page& page, const Distance& size);

/// Whether the bytes begin as a font file does.
[[nodiscard]] bool is_font(std::string_view bytes);

/// One outline for each selected glyph, in font units with y up, each glyph once, with a name of
/// its own. Components are drawn in place. A glyph that cannot be read is left empty, with
/// `Glyph::damage` and a warning.
///
/// Throws `Error` if the font is damaged, has no outlines or lacks something that was selected.
[[nodiscard]] Drawing read(std::string bytes, const Selection& selection = {});

/// `read` for work that needs one outline at a time. Its memory does not grow with the outlines,
/// and each is still in the processor's cache when it is used.
class Reader {
 public:
  /// Gets an outline, and the index that it has in the result of `read`.
  using Take = std::function<void(std::size_t, Outline&&)>;

  /// Throws `Error` as `read` does.
  explicit Reader(std::string bytes, const Selection& selection = {});

  /// The number of outlines.
  [[nodiscard]] std::size_t size() const;

  /// Calls `take` for each outline, on all threads and in no set order. Returns the rest of the
  /// drawing: its page, typeface and warnings. Throws `Error` if every glyph with ink is damaged.
  [[nodiscard]] Drawing for_each(const Take& take) const;

  /// All the outlines, as `read` gives them.
  [[nodiscard]] Drawing draw() const;

  /// Null unless the font is variable.
  [[nodiscard]] std::shared_ptr<const Variations> variations() const;

 private:
  class OpenFont;
  std::shared_ptr<OpenFont> font_;
};

}  // namespace courbe::font
