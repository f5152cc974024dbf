// Reads a font's character map as Unicode, whatever its own encoding.
#include <freetype/freetype.h>
#include <freetype/tttables.h>

#include <algorithm>
#include <array>
#include <span>

#include "courbe/font/face.hpp"
#include "courbe/support/encoding.hpp"
#include "courbe/support/error.hpp"

namespace courbe::font::detail {
namespace {

constexpr FT_Long sequences_format = 14;
constexpr FT_Long made_up_format = -1;  ///< of a map that FreeType has made from the glyphs' names

struct MapKind {
  FT_Encoding encoding;
  const char* converter;  ///< iconv's name for it; null if the codes are taken as they are
};

/// The best first.
constexpr std::array<MapKind, 8> map_kinds{{{FT_ENCODING_UNICODE, nullptr},
                                            {FT_ENCODING_MS_SYMBOL, nullptr},
                                            {FT_ENCODING_SJIS, "CP932"},
                                            {FT_ENCODING_PRC, "GBK"},
                                            {FT_ENCODING_BIG5, "BIG5"},
                                            {FT_ENCODING_WANSUNG, "CP949"},
                                            {FT_ENCODING_JOHAB, "JOHAB"},
                                            {FT_ENCODING_APPLE_ROMAN, "MACINTOSH"}}};

/// Returns the converter that the selected map needs.
const char* select_map(FT_Face face) {
  const auto is_stated = [&](FT_CharMap map) {
    const FT_Long format = FT_Get_CMap_Format(map);
    return format != sequences_format && (format != made_up_format || !FT_IS_SFNT(face));
  };
  if (face->charmap != nullptr && face->charmap->encoding == FT_ENCODING_UNICODE &&
      is_stated(face->charmap)) {
    return nullptr;
  }
  for (const MapKind& kind : map_kinds) {
    for (FT_CharMap map : std::span(face->charmaps, static_cast<std::size_t>(face->num_charmaps))) {
      if (map->encoding == kind.encoding && is_stated(map) && FT_Set_Charmap(face, map) == 0) {
        return kind.converter;
      }
    }
  }
  return nullptr;
}

std::optional<char32_t> to_unicode(FT_ULong code, const char* converter) {
  std::string bytes{static_cast<char>(code >> 8U), static_cast<char>(code)};
  const std::string text = convert_text(bytes.substr(code > 0xFF ? 0 : 1), converter).value_or("");
  std::string_view rest = text;
  const auto character = rest.empty() ? std::nullopt : take_character(rest);
  return rest.empty() ? character : std::nullopt;
}

}  // namespace

std::vector<Encoding> Face::encodings() const {
  const char* converter = select_map(handle());
  const FT_ULong last_code = converter == nullptr ? 0x10FFFF : 0xFFFF;
  std::vector<Encoding> all;
  FT_UInt glyph = 0;
  for (FT_ULong code = FT_Get_First_Char(handle(), &glyph); glyph != 0 && code <= last_code;
       code = FT_Get_Next_Char(handle(), code, &glyph)) {
    if (const auto character =
            converter == nullptr ? static_cast<char32_t>(code) : to_unicode(code, converter)) {
      all.push_back({*character, glyph});
    }
  }
  if (converter != nullptr) {
    std::ranges::stable_sort(all, {}, &Encoding::code_point);
  }
  return all;
}

std::optional<std::uint32_t> Face::variant_of(char32_t base, char32_t selector) const {
  const FT_UInt glyph = FT_Face_GetCharVariantIndex(handle(), base, selector);
  return glyph == 0 || glyph >= glyph_count() ? std::nullopt : std::optional(glyph);
}

}  // namespace courbe::font::detail
