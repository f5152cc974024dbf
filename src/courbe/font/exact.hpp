#pragma once

#include <cstdint>
#include <memory>

#include "courbe/font/face.hpp"

struct hb_font_t;

// What HarfBuzz does for us.
namespace courbe::font::detail {

/// Draws the glyphs of an OpenType font without rounding. FreeType floors CFF fractions, and rounds
/// variation deltas and scaled components. Any thread may use it.
///
/// It does not tell a damaged glyph from a sound one: load the glyph with FreeType first.
class ExactOutlines {
 public:
  /// Takes the tables from FreeType, which has unpacked them if the file is WOFF or WOFF2.
  explicit ExactOutlines(const Face& face);

  /// The same font at a position of its axes.
  [[nodiscard]] ExactOutlines at(const Position& position) const;
  /// With each axis from -1 to 1, as its deltas are placed.
  [[nodiscard]] ExactOutlines at_normalized(const std::vector<double>& position) const;

  [[nodiscard]] Path draw(std::uint32_t glyph) const;
  /// In whole units, as text is laid out.
  [[nodiscard]] double advance(std::uint32_t glyph) const;

 private:
  std::shared_ptr<hb_font_t> font_;
  bool is_truetype_;
};

[[nodiscard]] Character character_of(char32_t code_point);

}  // namespace courbe::font::detail
