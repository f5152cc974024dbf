#include "courbe/font/face.hpp"

#include <fmt/format.h>
#include <freetype/freetype.h>
#include <freetype/ftfntfmt.h>
#include <freetype/ftmm.h>
#include <freetype/ftsnames.h>
#include <freetype/t1tables.h>
#include <freetype/tttables.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "courbe/font/container.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"

namespace courbe::font::detail {
namespace {

using namespace std::string_view_literals;

constexpr double fixed_one = 65536;

struct ErrorText {
  int code;
  const char* text;
};

// Included again, the header expands to the list of errors. Distributions build FreeType without
// its own function for this.
// clang-format off
#undef FTERRORS_H_
#define FT_ERROR_START_LIST constexpr ErrorText error_texts[]{
#define FT_ERRORDEF(name, code, text) {code, text},
#define FT_ERROR_END_LIST };
#include <freetype/fterrors.h>
// clang-format on

/// The axes and named instances, or null.
auto variations_of(FT_Face face) {
  FT_MM_Var* variations = nullptr;
  if (FT_HAS_MULTIPLE_MASTERS(face) && FT_Get_MM_Var(face, &variations) != 0) {
    throw Error("the font's table of axes is damaged");
  }
  const auto free = [face](FT_MM_Var* done) { FT_Done_MM_Var(face->glyph->library, done); };
  return std::unique_ptr<FT_MM_Var, decltype(free)>(variations, free);
}

/// The ASCII of an entry of the `name` table, in English if there is a choice.
std::string name_entry(FT_Face face, unsigned id) {
  constexpr unsigned american_english = 0x409;
  std::string text;
  for (FT_UInt i = 0; i < FT_Get_Sfnt_Name_Count(face); ++i) {
    FT_SfntName name;
    if (FT_Get_Sfnt_Name(face, i, &name) == 0 && name.name_id == id &&
        (text.empty() || name.language_id == american_english)) {
      text.assign(name.string, name.string + name.string_len);
      std::erase_if(text, [](unsigned char c) { return c < ' ' || c > '~'; });
    }
  }
  return text;
}

const FT_Var_Named_Style& find_instance(FT_Face face, const FT_MM_Var& variations,
                                        const std::string& wanted) {
  std::vector<std::string> names;
  for (const auto& style : std::span(variations.namedstyle, variations.num_namedstyles)) {
    if (loosely(names.emplace_back(name_entry(face, style.strid))) == loosely(wanted)) {
      return style;
    }
  }
  std::erase(names, "");
  throw Error(names.empty() ? "the font has no named instances; use --axis"
                            : unknown_name("instance", wanted, names));
}

}  // namespace

std::string loosely(std::string_view name) {
  std::string text = lower_case(name);
  std::erase_if(text, [](char c) { return c == ' ' || c == '-' || c == '_'; });
  return text;
}

Position default_position(const std::vector<Axis>& axes) {
  Position position;
  for (const Axis& axis : axes) {
    position.push_back(axis.normal);
  }
  return position;
}

std::string error_text(int code) {
  for (const ErrorText& error : error_texts) {
    if (error.code == FT_ERROR_BASE(code)) {
      return error.text;
    }
  }
  return fmt::format("error {}", code);
}

void Face::Closer::operator()(FT_Library library) const { FT_Done_FreeType(library); }
void Face::Closer::operator()(FT_Face face) const { FT_Done_Face(face); }

Face::Face(FontFile file, int index) : file_(std::move(file)), index_(index) {
  const std::string_view bytes = without_mark(*file_);
  const std::size_t stated = stated_size(bytes, static_cast<std::size_t>(index));
  constexpr std::size_t padding = 3;  // which some tools count in the last table, but do not write
  if (stated > bytes.size() + padding) {
    throw Error(fmt::format("the font is truncated: it has {} bytes and needs at least {}",
                            bytes.size(), stated));
  }
  FT_Library library = nullptr;
  if (FT_Init_FreeType(&library) != 0) {
    throw std::bad_alloc();
  }
  library_.reset(library);
  const auto open = [&](FT_Long which) {
    FT_Face face = nullptr;
    const FT_Error error =
        FT_New_Memory_Face(library, reinterpret_cast<const FT_Byte*>(bytes.data()),
                           static_cast<FT_Long>(bytes.size()), which, &face);
    if (error != 0) {
      throw Error("the font is damaged or truncated: " + error_text(error));
    }
    face_.reset(face);
  };
  if (index != 0) {
    open(-1);  // only counts the faces
    if (index < 0 || index >= face_->num_faces) {
      throw Error(fmt::format("there is no face {}: the file has {}, counted from 0", index,
                              face_->num_faces));
    }
  }
  open(index);
  if (!FT_IS_SCALABLE(face_) || face_->units_per_EM == 0) {
    throw Error(FT_HAS_FIXED_SIZES(face_) ? "the font has only bitmaps, and no outlines"
                                          : "the font has no outlines");
  }
}

std::uint32_t Face::glyph_count() const { return static_cast<std::uint32_t>(face_->num_glyphs); }
long Face::faces_in_file() const { return face_->num_faces; }
double Face::em() const { return face_->units_per_EM; }
bool Face::is_truetype() const { return FT_Get_Font_Format(handle()) == "TrueType"sv; }
bool Face::has_colour() const { return FT_HAS_COLOR(face_); }
bool Face::has_glyph_names() const { return FT_HAS_GLYPH_NAMES(face_); }

std::string Face::glyph_name(std::uint32_t glyph) const {
  std::array<char, 128> buffer{};
  if (FT_Get_Glyph_Name(handle(), glyph, buffer.data(), buffer.size()) != 0) {
    return {};
  }
  std::string name = buffer.data();
  std::ranges::replace_if(
      name, [](unsigned char c) { return c <= ' ' || c > '~'; }, '_');
  return name;
}

Table Face::table(std::string_view tag) const {
  const FT_ULong code = FT_MAKE_TAG(tag[0], tag[1], tag[2], tag[3]);
  FT_ULong size = 0;
  if (FT_Load_Sfnt_Table(handle(), code, 0, nullptr, &size) != 0) {
    return {};
  }
  const std::string_view stored = stored_table(*file_, static_cast<std::size_t>(index_), tag);
  if (stored.size() == size) {
    return {stored, file_};
  }
  const auto unpacked = std::make_shared<std::string>(size, '\0');
  auto* buffer = reinterpret_cast<FT_Byte*>(unpacked->data());
  if (FT_Load_Sfnt_Table(handle(), code, 0, buffer, &size) != 0) {
    throw Error(fmt::format("the font's {} table is damaged", tag));
  }
  return {*unpacked, unpacked};
}

Typeface Face::typeface() const {
  Typeface typeface{.ascender = static_cast<double>(face_->ascender),
                    .descender = static_cast<double>(face_->descender),
                    .clockwise = is_truetype()};
  for (const char* part : {face_->family_name, face_->style_name}) {
    if (part != nullptr) {
      typeface.name.append(typeface.name.empty() ? "" : " ").append(part);
    }
  }
  const auto* os2 = static_cast<const TT_OS2*>(FT_Get_Sfnt_Table(handle(), FT_SFNT_OS2));
  if (os2 != nullptr && os2->version >= 2 && os2->sxHeight > 0 && os2->sCapHeight > 0) {
    typeface.x_height = os2->sxHeight;
    typeface.cap_height = os2->sCapHeight;
  }
  PS_FontInfoRec info;
  if (const void* post = FT_Get_Sfnt_Table(handle(), FT_SFNT_POST)) {
    typeface.italic_angle =
        static_cast<double>(static_cast<const TT_Postscript*>(post)->italicAngle) / fixed_one;
  } else if (FT_Get_PS_Font_Info(handle(), &info) == 0) {
    // By the format and the version of FreeType, it is in degrees or in 65536ths of one.
    constexpr double full_turn = 360;
    const auto angle = static_cast<double>(info.italic_angle);
    typeface.italic_angle = std::abs(angle) > full_turn ? angle / fixed_one : angle;
  }
  return typeface;
}

std::vector<Axis> Face::axes() const {
  std::vector<Axis> all;
  if (const auto variations = variations_of(handle())) {
    for (const FT_Var_Axis& axis : std::span(variations->axis, variations->num_axis)) {
      std::string tag;
      for (const unsigned shift : {24U, 16U, 8U, 0U}) {
        tag += static_cast<char>(axis.tag >> shift);
      }
      const auto real = [](FT_Fixed value) { return static_cast<double>(value) / fixed_one; };
      all.push_back(
          {std::string(trim(tag)), real(axis.minimum), real(axis.def), real(axis.maximum)});
    }
  }
  return all;
}

Position Face::position_of(const Selection& selection) const {
  const std::vector<Axis> all = axes();
  if (all.empty() && (selection.instance || !selection.axes.empty())) {
    throw Error("the font is not variable: it has no axes or instances");
  }
  Position position = default_position(all);
  std::vector<std::string> tags;
  for (const Axis& axis : all) {
    tags.push_back(axis.tag);
  }
  if (selection.instance) {
    const auto variations = variations_of(handle());
    const auto& style = find_instance(handle(), *variations, *selection.instance);
    for (std::size_t i = 0; i < all.size(); ++i) {
      position[i] = static_cast<double>(style.coords[i]) / fixed_one;
    }
  }
  for (const AxisValue& wanted : selection.axes) {
    const auto i = static_cast<std::size_t>(std::ranges::find(tags, wanted.tag) - tags.begin());
    if (i == tags.size()) {
      throw Error(unknown_name("axis", wanted.tag, tags));
    }
    if (!(wanted.value >= all[i].least - 1 / fixed_one &&
          wanted.value <= all[i].most + 1 / fixed_one)) {
      throw Error(fmt::format("{}={} is outside the axis, which runs from {:g} to {:g}", wanted.tag,
                              wanted.value, all[i].least, all[i].most));
    }
    position[i] = wanted.value;
  }
  return position;
}

void Face::move_to(const Position& position) {
  is_varied_ = position != default_position(axes());
  // FreeType fails on CFF2 blends until it is given a position, even the default.
  if (!is_varied_ && (position.empty() || is_truetype())) {
    return;
  }
  std::vector<FT_Fixed> values;
  for (const double value : position) {
    values.push_back(std::lround(value * fixed_one));
  }
  const FT_Error error =
      FT_Set_Var_Design_Coordinates(handle(), static_cast<FT_UInt>(values.size()), values.data());
  if (error != 0) {
    throw Error("the font's variation data are damaged: " + error_text(error));
  }
}

}  // namespace courbe::font::detail
