#include "courbe/font/exact.hpp"

#include <hb.h>

#include <algorithm>
#include <array>

#include "courbe/font/tables.hpp"

namespace courbe::font::detail {
namespace {

/// HarfBuzz finds implied points in single precision. This puts them exactly half-way again.
void centre_implied_points(std::vector<Segment>& segments) {
  constexpr double precision = 2.5e-7;
  for (std::size_t i = 0; i < segments.size(); ++i) {
    auto* before = std::get_if<Quadratic>(&segments[i]);
    auto* after = std::get_if<Quadratic>(&segments[(i + 1) % segments.size()]);
    if (before != nullptr && after != nullptr) {
      const Point middle = midpoint(before->p1, after->p1);
      if (distance(middle, after->p0) <= precision * (norm(before->p1) + norm(after->p1))) {
        before->p2 = after->p0 = middle;
      }
    }
  }
}

struct Pen {
  bool is_truetype = false;  ///< where a line of no length, on its own, is a contour of one point
  Path path;
  std::vector<Segment> segments;

  static void add(void* pen, const Segment& segment) {
    static_cast<Pen*>(pen)->segments.push_back(segment);
  }

  void close() {
    if (segments.empty()) {
      return;
    }
    const Point start = start_point(segments[0]);
    if (is_truetype && segments.size() == 1 && segments[0] == Segment(Line{start, start})) {
      path.emplace_back(start).close();
    } else {
      centre_implied_points(segments);
      path.emplace_back(segments, Closure::closed);
    }
    segments.clear();
  }
};

Point pen_at(const hb_draw_state_t* state) { return {state->current_x, state->current_y}; }

hb_draw_funcs_t* make_callbacks() {
  hb_draw_funcs_t* callbacks = hb_draw_funcs_create();
  hb_draw_funcs_set_line_to_func(
      callbacks,
      [](hb_draw_funcs_t*, void* pen, hb_draw_state_t* state, float x, float y, void*) {
        Pen::add(pen, Line{pen_at(state), {x, y}});
      },
      nullptr, nullptr);
  hb_draw_funcs_set_quadratic_to_func(
      callbacks,
      [](hb_draw_funcs_t*, void* pen, hb_draw_state_t* state, float x1, float y1, float x, float y,
         void*) {
        Pen::add(pen, Quadratic{pen_at(state), {x1, y1}, {x, y}});
      },
      nullptr, nullptr);
  hb_draw_funcs_set_cubic_to_func(
      callbacks,
      [](hb_draw_funcs_t*, void* pen, hb_draw_state_t* state, float x1, float y1, float x2,
         float y2, float x, float y, void*) {
        Pen::add(pen, Cubic{pen_at(state), {x1, y1}, {x2, y2}, {x, y}});
      },
      nullptr, nullptr);
  hb_draw_funcs_set_close_path_func(
      callbacks,
      [](hb_draw_funcs_t*, void* pen, hb_draw_state_t*, void*) { static_cast<Pen*>(pen)->close(); },
      nullptr, nullptr);
  hb_draw_funcs_make_immutable(callbacks);
  return callbacks;
}

}  // namespace

ExactOutlines::ExactOutlines(const Face& face) : is_truetype_(face.is_truetype()) {
  const std::unique_ptr<hb_face_t, void (*)(hb_face_t*)> tables(hb_face_builder_create(),
                                                                hb_face_destroy);
  for (const char* tag : {"head", "maxp", "hhea", "hmtx", "loca", "glyf", "CFF ", "CFF2", "fvar",
                          "avar", "gvar", "HVAR"}) {
    // Of a font that has both kinds of outlines, HarfBuzz must see the one that FreeType reads.
    const std::string_view name = tag;
    if (is_truetype_ ? name.starts_with("CFF")
                     : name == "glyf" || name == "loca" || name == "gvar") {
      continue;
    }
    auto* table = new Table(name == "loca" ? clamped_offsets(face) : face.table(tag));
    hb_blob_t* blob = hb_blob_create(
        table->bytes.data(), static_cast<unsigned>(table->bytes.size()), HB_MEMORY_MODE_READONLY,
        table, [](void* owned) { delete static_cast<Table*>(owned); });
    hb_face_builder_add_table(tables.get(), hb_tag_from_string(tag, 4), blob);
    hb_blob_destroy(blob);
  }
  font_.reset(hb_font_create(tables.get()), hb_font_destroy);
}

ExactOutlines ExactOutlines::at(const Position& position) const {
  ExactOutlines moved = *this;
  moved.font_.reset(hb_font_create(hb_font_get_face(font_.get())), hb_font_destroy);
  const std::vector<float> values(position.begin(), position.end());
  hb_font_set_var_coords_design(moved.font_.get(), values.data(),
                                static_cast<unsigned>(values.size()));
  return moved;
}

ExactOutlines ExactOutlines::at_normalized(const std::vector<double>& position) const {
  ExactOutlines moved = at({});
  std::vector<int> steps;
  for (const double value : position) {
    steps.push_back(static_cast<int>(std::lround(value * normalized_steps)));
  }
  hb_font_set_var_coords_normalized(moved.font_.get(), steps.data(),
                                    static_cast<unsigned>(steps.size()));
  return moved;
}

Path ExactOutlines::draw(std::uint32_t glyph) const {
  static const std::unique_ptr<hb_draw_funcs_t, void (*)(hb_draw_funcs_t*)> callbacks(
      make_callbacks(), hb_draw_funcs_destroy);
  constexpr std::size_t usual_segments = 64;
  Pen pen{is_truetype_};
  pen.segments.reserve(usual_segments);
#if HB_VERSION_ATLEAST(7, 0, 0)
  hb_font_draw_glyph(font_.get(), glyph, callbacks.get(), &pen);
#else
  hb_font_get_glyph_shape(font_.get(), glyph, callbacks.get(), &pen);
#endif
  pen.path.shrink_to_fit();
  return std::move(pen.path);
}

double ExactOutlines::advance(std::uint32_t glyph) const {
  return hb_font_get_glyph_h_advance(font_.get(), glyph);
}

Character character_of(char32_t code_point) {
  // The Hangul fillers, the blank Braille cell, the object replacement and the null note head.
  constexpr std::array<char32_t, 7> blanks{0x115F, 0x1160, 0x3164, 0xFFA0, 0x2800, 0xFFFC, 0x1D159};
  if (std::ranges::find(blanks, code_point) != blanks.end()) {
    return Character::other;
  }
  const auto category = hb_unicode_general_category(hb_unicode_funcs_get_default(), code_point);
  switch (category) {
    case HB_UNICODE_GENERAL_CATEGORY_LOWERCASE_LETTER: return Character::lower_case;
    case HB_UNICODE_GENERAL_CATEGORY_UPPERCASE_LETTER: return Character::upper_case;
    case HB_UNICODE_GENERAL_CATEGORY_DECIMAL_NUMBER: return Character::digit;
    case HB_UNICODE_GENERAL_CATEGORY_MODIFIER_LETTER:
    case HB_UNICODE_GENERAL_CATEGORY_OTHER_LETTER:
    case HB_UNICODE_GENERAL_CATEGORY_TITLECASE_LETTER: return Character::visible;
    default:
      // Numbers, punctuation and symbols follow each other in the enumeration.
      return category >= HB_UNICODE_GENERAL_CATEGORY_LETTER_NUMBER &&
                     category <= HB_UNICODE_GENERAL_CATEGORY_OTHER_SYMBOL
                 ? Character::visible
                 : Character::other;
  }
}

}  // namespace courbe::font::detail
