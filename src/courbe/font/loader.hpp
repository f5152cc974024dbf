#pragma once

#include <cstdint>
#include <optional>

#include "courbe/font/exact.hpp"
#include "courbe/font/face.hpp"

namespace courbe::font::detail {

/// Loads glyphs from a face, each by the way that keeps its coordinates exact. Only one thread may
/// use it at a time.
class Loader {
 public:
  /// `exact` is the same font at the same position; there is none for a font that is not OpenType.
  Loader(Face face, std::optional<ExactOutlines> exact);

  /// Draws the glyph of `glyph.index`, and fills in its advance and components.
  /// Throws `Error` with the cause if it is damaged.
  [[nodiscard]] Path load(Glyph& glyph);

  /// Whether a TrueType glyph or one of its components is among these, which are in rising order.
  [[nodiscard]] bool uses_any(std::uint32_t glyph, const std::vector<std::uint32_t>& glyphs);

 private:
  struct Structure;

  [[nodiscard]] Structure structure_of(std::uint32_t glyph, int depth, int& components_left);
  [[nodiscard]] Path load_postscript(Glyph& glyph);

  Face face_;
  std::optional<ExactOutlines> exact_;
  bool is_truetype_;
  std::optional<bool> subroutines_divide_;
};

}  // namespace courbe::font::detail
