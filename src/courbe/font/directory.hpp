#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "courbe/font/face.hpp"

namespace courbe::font::detail {

/// The glyphs that a selection asks for.
struct Choice {
  std::vector<std::uint32_t> glyphs;           ///< each once
  std::vector<std::vector<std::size_t>> text;  ///< its lines, as places in `glyphs`
};

/// What the glyphs of a font are called, and which characters they stand for.
class Directory {
 public:
  explicit Directory(const Face& face);
  /// Requires encodings by rising code point.
  Directory(std::vector<std::string> names, std::vector<Encoding> encodings);

  /// A name that no other glyph has.
  [[nodiscard]] std::string name_of(std::uint32_t glyph) const;
  /// In rising order.
  [[nodiscard]] std::vector<char32_t> code_points_of(std::uint32_t glyph) const;
  [[nodiscard]] std::optional<std::uint32_t> glyph_of(char32_t code_point) const;

  /// Gives the glyph for a character and a variation selector, if the font has one.
  using Variants = std::function<std::optional<std::uint32_t>(char32_t, char32_t)>;

  /// Throws `Error` if the font lacks something that is selected.
  [[nodiscard]] Choice choose(const Selection& selection, const Variants& variant_of) const;

 private:
  void index_encodings();
  [[nodiscard]] std::span<const Encoding> within(CodeRange range) const;
  [[nodiscard]] std::span<const Encoding> require(CodeRange range) const;
  [[nodiscard]] std::uint32_t require(const std::string& name) const;
  /// `name` may be a pattern.
  [[nodiscard]] std::vector<std::uint32_t> glyphs_named(const std::string& name) const;

  std::uint32_t glyph_count_;
  std::vector<std::string> names_;  ///< empty if the font states none
  std::vector<Encoding> encodings_;
  std::vector<char32_t> by_glyph_;     ///< the code points, glyph after glyph
  std::vector<std::uint32_t> starts_;  ///< where those of each glyph start, and the last end
};

}  // namespace courbe::font::detail
