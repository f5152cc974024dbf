#include "courbe/font/shaper.hpp"

#include <fmt/format.h>
#include <hb-ot.h>
#include <hb.h>

#include <algorithm>
#include <array>
#include <unordered_map>

#include "courbe/font/text_runs.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"

namespace courbe::font::detail {
namespace {

template <class Object>
using Owned = std::unique_ptr<Object, void (*)(Object*)>;

hb_feature_t feature_of(std::string_view text) {
  hb_feature_t feature{};
  if (hb_feature_from_string(text.data(), static_cast<int>(text.size()), &feature) == 0) {
    throw Error(fmt::format("'{}' is not a feature such as smcp, -liga or salt=2", text));
  }
  return feature;
}

/// HarfBuzz gets the tables from FreeType, which has unpacked them if the file is WOFF or WOFF2.
hb_blob_t* lend_table(hb_face_t* /*asker*/, hb_tag_t tag, void* face) {
  std::array<char, 4> name{};
  hb_tag_to_string(tag, name.data());
  if (tag == HB_TAG_NONE) {
    return nullptr;
  }
  try {
    auto* table = new Table(static_cast<const Face*>(face)->table({name.data(), name.size()}));
    return hb_blob_create(table->bytes.data(), static_cast<unsigned>(table->bytes.size()),
                          HB_MEMORY_MODE_READONLY, table,
                          [](void* owned) { delete static_cast<Table*>(owned); });
  } catch (const Error&) {  // As in any renderer, a damaged table plays no part.
    return nullptr;
  }
}

/// The directory also reads the character maps that are not Unicode's.
hb_bool_t find_glyph(hb_font_t* font, void* directory, hb_codepoint_t code, hb_codepoint_t* glyph,
                     void* /*unused*/) {
  if (const auto found = static_cast<const Directory*>(directory)->glyph_of(code)) {
    *glyph = *found;
    return 1;
  }
  return hb_font_get_nominal_glyph(hb_font_get_parent(font), code, glyph);
}

/// It is valid while the face and the directory are.
Owned<hb_font_t> shaping_font(const Face& face, const Position& position,
                              const Directory& directory) {
  const Owned<hb_face_t> tables(
      hb_face_create_for_tables(lend_table, const_cast<Face*>(&face), nullptr), hb_face_destroy);
  const Owned<hb_font_t> plain(hb_font_create(tables.get()), hb_font_destroy);
  const std::vector<float> values(position.begin(), position.end());
  hb_font_set_var_coords_design(plain.get(), values.data(), static_cast<unsigned>(values.size()));
  Owned<hb_font_t> font(hb_font_create_sub_font(plain.get()), hb_font_destroy);
  const Owned<hb_font_funcs_t> functions(hb_font_funcs_create(), hb_font_funcs_destroy);
  hb_font_funcs_set_nominal_glyph_func(functions.get(), find_glyph, nullptr, nullptr);
  hb_font_set_funcs(font.get(), functions.get(), const_cast<Directory*>(&directory), nullptr);
  return font;
}

bool has_feature(hb_font_t* font, hb_tag_t feature) {
  for (const hb_tag_t table : {HB_OT_TAG_GSUB, HB_OT_TAG_GPOS}) {
    hb_face_t* face = hb_font_get_face(font);
    unsigned count = hb_ot_layout_table_get_feature_tags(face, table, 0, nullptr, nullptr);
    std::vector<hb_tag_t> tags(count);
    hb_ot_layout_table_get_feature_tags(face, table, 0, &count, tags.data());
    if (std::ranges::count(tags, feature) > 0) {
      return true;
    }
  }
  return feature == HB_TAG('k', 'e', 'r', 'n');  // It may have a table of its own.
}

class Typesetter {
 public:
  Typesetter(hb_font_t* font, std::vector<hb_feature_t> features)
      : font_(font), features_(std::move(features)) {}

  void add_line(std::u32string_view line) {
    text_.choice.text.emplace_back();
    pen_ = {};
    for (const TextRun& run : runs_of_line(line)) {
      add_run(line, run);
    }
  }

  void add_unless_set(std::uint32_t glyph) {
    if (!places_.contains(glyph)) {
      add(glyph, {}, hb_font_get_glyph_h_advance(font_, glyph));
    }
  }

  [[nodiscard]] ShapedText finish() && { return std::move(text_); }

 private:
  void add(std::uint32_t glyph, Point offset, double advance) {
    const auto [entry, is_new] = places_.emplace(glyph, text_.choice.glyphs.size());
    if (is_new) {
      text_.choice.glyphs.push_back(glyph);
    }
    text_.choice.text.back().push_back(entry->second);
    text_.origins.push_back(pen_ + offset);
    pen_.x += advance;
  }

  void add_run(std::u32string_view line, const TextRun& run) {
    const Owned<hb_buffer_t> buffer(hb_buffer_create(), hb_buffer_destroy);
    hb_buffer_add_utf32(buffer.get(), reinterpret_cast<const std::uint32_t*>(line.data()),
                        static_cast<int>(line.size()), static_cast<unsigned>(run.start),
                        static_cast<int>(run.size));
    hb_buffer_set_script(buffer.get(), static_cast<hb_script_t>(run.script));
    hb_buffer_set_direction(buffer.get(), run.level % 2 == 0 ? HB_DIRECTION_LTR : HB_DIRECTION_RTL);
    hb_buffer_set_cluster_level(buffer.get(), HB_BUFFER_CLUSTER_LEVEL_CHARACTERS);
    hb_buffer_set_flags(buffer.get(), HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES);
    hb_shape(font_, buffer.get(), features_.data(), static_cast<unsigned>(features_.size()));
    unsigned count = 0;
    const hb_glyph_info_t* glyphs = hb_buffer_get_glyph_infos(buffer.get(), &count);
    const hb_glyph_position_t* places = hb_buffer_get_glyph_positions(buffer.get(), &count);
    for (unsigned i = 0; i < count; ++i) {
      if (glyphs[i].codepoint == 0) {
        throw Error(fmt::format("the font has no glyph for U+{:04X}",
                                std::uint32_t{line[glyphs[i].cluster]}));
      }
      if (glyphs[i].codepoint >= hb_face_get_glyph_count(hb_font_get_face(font_))) {
        throw Error("the font is damaged: its features name a glyph that it lacks");
      }
      add(glyphs[i].codepoint,
          {static_cast<double>(places[i].x_offset), static_cast<double>(places[i].y_offset)},
          places[i].x_advance);
    }
  }

  hb_font_t* font_;
  std::vector<hb_feature_t> features_;
  ShapedText text_;
  std::unordered_map<std::uint32_t, std::size_t> places_;
  Point pen_;
};

}  // namespace

ShapedText shape(const Face& face, const Position& position, const Directory& directory,
                 const Selection& selection, std::vector<Warning>& warnings) {
  const Owned<hb_font_t> font = shaping_font(face, position, directory);
  std::vector<hb_feature_t> features;
  for (const std::string& text : selection.features) {
    features.push_back(feature_of(text));
    if (features.back().value != 0 && !has_feature(font.get(), features.back().tag)) {
      warnings.push_back({Warning::Code::unused_option, "the font has no feature " + text});
    }
  }
  Typesetter typesetter(font.get(), std::move(features));
  std::u32string text = selection.text;
  std::erase(text, U'\r');
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(U'\n', start), text.size());
    typesetter.add_line(std::u32string_view(text).substr(start, end - start));
    start = end + 1;
  }
  if (const Selection rest{.names = selection.names, .ranges = selection.ranges};
      !rest.takes_every_glyph()) {
    for (const std::uint32_t glyph : directory.choose(rest, nullptr).glyphs) {
      typesetter.add_unless_set(glyph);
    }
  }
  return std::move(typesetter).finish();
}

}  // namespace courbe::font::detail

namespace courbe::font {

std::vector<std::string> parse_features(std::string_view text) {
  std::vector<std::string> features;
  for (const std::string_view item : split(text, ',')) {
    std::ignore = detail::feature_of(trim(item));
    features.emplace_back(trim(item));
  }
  return features;
}

}  // namespace courbe::font
