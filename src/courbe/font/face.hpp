#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "courbe/font/font.hpp"

struct FT_LibraryRec_;
struct FT_FaceRec_;

namespace courbe::font::detail {

struct Axis {
  std::string tag;
  double least = 0, normal = 0, most = 0;
};

/// A value for each axis, in the axes' own units.
using Position = std::vector<double>;

[[nodiscard]] Position default_position(const std::vector<Axis>& axes);

/// The steps from the default to the end of an axis, as OpenType stores a position.
inline constexpr double normalized_steps = 16384;

using FontFile = std::shared_ptr<const std::string>;

/// The bytes of an OpenType table, and what keeps them alive.
struct Table {
  std::string_view bytes;
  std::shared_ptr<const std::string> owner;
};

struct Encoding {
  char32_t code_point = 0;
  std::uint32_t glyph = 0;
};

/// One font of a file, opened by FreeType. Only one thread may use it at a time.
class Face {
 public:
  /// Throws `Error` if there is no such face, or it has no outlines.
  Face(FontFile file, int index);

  [[nodiscard]] FT_FaceRec_* handle() const { return face_.get(); }
  [[nodiscard]] const FontFile& file() const { return file_; }
  [[nodiscard]] std::uint32_t glyph_count() const;
  [[nodiscard]] long faces_in_file() const;
  [[nodiscard]] double em() const;
  [[nodiscard]] bool is_truetype() const;
  [[nodiscard]] bool has_colour() const;
  [[nodiscard]] bool has_glyph_names() const;

  /// Empty if it has none.
  [[nodiscard]] std::string glyph_name(std::uint32_t glyph) const;
  /// By rising code point.
  [[nodiscard]] std::vector<Encoding> encodings() const;
  /// The glyph for a character that a variation selector follows. Call `encodings` first.
  [[nodiscard]] std::optional<std::uint32_t> variant_of(char32_t base, char32_t selector) const;
  /// Empty if there is none.
  [[nodiscard]] Table table(std::string_view tag) const;
  /// The name and the metrics that the font states.
  [[nodiscard]] Typeface typeface() const;

  /// Empty unless the font is variable.
  [[nodiscard]] std::vector<Axis> axes() const;
  /// Throws `Error` for an instance or axis that the font lacks, or a value out of range.
  [[nodiscard]] Position position_of(const Selection& selection) const;
  /// Call it once, before any glyph is loaded.
  void move_to(const Position& position);
  /// Whether the position is not the default.
  [[nodiscard]] bool is_varied() const { return is_varied_; }

 private:
  struct Closer {
    void operator()(FT_LibraryRec_* library) const;
    void operator()(FT_FaceRec_* face) const;
  };

  FontFile file_;
  int index_;
  bool is_varied_ = false;
  std::unique_ptr<FT_LibraryRec_, Closer> library_;
  std::unique_ptr<FT_FaceRec_, Closer> face_;
};

/// A name as it is compared, so that "Semi Bold" is "semibold".
[[nodiscard]] std::string loosely(std::string_view name);

/// FreeType's words for one of its error codes.
[[nodiscard]] std::string error_text(int code);

}  // namespace courbe::font::detail
