#include "courbe/font/loader.hpp"

#include <freetype/freetype.h>
#include <freetype/ftoutln.h>
#include <freetype/t1tables.h>

#include <algorithm>
#include <cmath>

#include "courbe/support/error.hpp"
#include "courbe/support/overloaded.hpp"

namespace courbe::font::detail {
namespace {

constexpr int max_component_depth = 16;
constexpr int max_components = 2048;  ///< in one glyph, nested ones included

constexpr FT_Int32 unscaled = FT_LOAD_NO_SCALE | FT_LOAD_NO_AUTOHINT;

const FT_GlyphSlotRec& load_slot(const Face& face, std::uint32_t glyph, FT_Int32 flags) {
  if (const FT_Error error = FT_Load_Glyph(face.handle(), glyph, flags)) {
    throw Error(error_text(error));
  }
  return *face.handle()->glyph;
}

struct StoredPoint {
  Point at;
  int tag = FT_CURVE_TAG_ON;
};

/// It starts at the first point on the curve, stored or implied, as HarfBuzz's contours do.
/// `segments` is room to work in.
Contour contour_through(std::span<const StoredPoint> points, std::vector<Segment>& segments) {
  const std::size_t count = points.size();
  const auto point = [&](std::size_t i) -> const StoredPoint& {
    return points[i < count ? i : (i - count) % count];
  };
  const auto node_after_handle = [&](std::size_t i) {
    return point(i + 1).tag == FT_CURVE_TAG_ON ? point(i + 1).at
                                               : midpoint(point(i).at, point(i + 1).at);
  };
  const bool starts_on = points[0].tag == FT_CURVE_TAG_ON;
  Point pen = starts_on ? points[0].at : node_after_handle(0);
  if (count == 1) {
    Contour dot(pen);
    dot.close();
    return dot;
  }
  segments.clear();
  for (std::size_t i = 1; i <= count; ++i) {
    if (point(i).tag == FT_CURVE_TAG_CONIC) {
      segments.emplace_back(Quadratic{pen, point(i).at, node_after_handle(i)});
    } else if (point(i).tag == FT_CURVE_TAG_CUBIC) {
      segments.emplace_back(Cubic{pen, point(i).at, point(i + 1).at, point(i + 2).at});
      i += 2;
    } else if (point(i - 1).tag == FT_CURVE_TAG_ON) {
      segments.emplace_back(Line{pen, point(i).at});
    } else {
      continue;
    }
    pen = end_point(segments.back());
  }
  return {segments, Closure::closed};
}

/// FreeType's own walk of an outline truncates the implied points.
struct StoredOutline {
  std::vector<StoredPoint> points;
  std::vector<std::size_t> ends;

  explicit StoredOutline(const FT_Outline& outline) {
    points.reserve(static_cast<std::size_t>(outline.n_points));
    for (int i = 0; i < outline.n_points; ++i) {
      const FT_Vector& p = outline.points[i];
      points.push_back(
          {{static_cast<double>(p.x), static_cast<double>(p.y)}, FT_CURVE_TAG(outline.tags[i])});
    }
    for (int i = 0; i < outline.n_contours; ++i) {
      const auto end = static_cast<std::size_t>(outline.contours[i] + 1);
      if (end > points.size() || end <= (ends.empty() ? 0 : ends.back())) {
        throw Error("its contours are out of order");
      }
      ends.push_back(end);
    }
  }

  [[nodiscard]] Path path() const {
    Path contours;
    contours.reserve(ends.size());
    std::vector<Segment> segments;
    segments.reserve(points.size());
    std::size_t start = 0;
    for (const std::size_t end : ends) {
      contours.push_back(contour_through(std::span(points).subspan(start, end - start), segments));
      start = end;
    }
    return contours;
  }
};

/// FreeType applies a CFF font matrix and HarfBuzz does not, so their points then part by more than
/// FreeType's rounding. Only the outermost are compared.
bool has_font_matrix(const FT_Outline& outline, const Path& exact) {
  constexpr double rounding = 2;
  if (outline.n_points == 0 || static_cast<std::size_t>(outline.n_contours) != exact.size()) {
    return false;
  }
  Box box;
  for (const Contour& contour : exact) {
    box.add(contour.start_point());
    contour.visit(Overloaded{[&](const Cubic& cubic) {
                               for (const Point point : {cubic.p1, cubic.p2, cubic.p3}) {
                                 box.add(point);
                               }
                             },
                             [&](const auto& line) { box.add(line.p1); }});
  }
  FT_BBox own;
  FT_Outline_Get_CBox(&outline, &own);
  const auto is_off = [](FT_Pos value, double other) {
    return std::abs(static_cast<double>(value) - other) > rounding;
  };
  return is_off(own.xMin, box.min.x) || is_off(own.yMin, box.min.y) ||
         is_off(own.xMax, box.max.x) || is_off(own.yMax, box.max.y);
}

/// A Type 1 charstring or subroutine; nothing in any other kind of font.
std::optional<std::string> type1_program(const Face& face, PS_Dict_Keys kind, FT_UInt index) {
  const FT_Long size = FT_Get_PS_Font_Value(face.handle(), kind, index, nullptr, 0);
  if (size <= 0) {
    return std::nullopt;
  }
  std::string bytes(static_cast<std::size_t>(size), '\0');
  FT_Get_PS_Font_Value(face.handle(), kind, index, bytes.data(), size);
  bytes.pop_back();
  return bytes;
}

/// Type 1 makes fractions only with its `div` operator.
bool may_divide(const std::optional<std::string>& program) {
  return program && program->find("\x0C\x0C") != std::string::npos;
}

bool any_subroutine_may_divide(const Face& face) {
  FT_Int count = 0;
  FT_Get_PS_Font_Value(face.handle(), PS_DICT_NUM_SUBRS, 0, &count, sizeof count);
  for (FT_Int i = 0; i < count; ++i) {
    if (may_divide(type1_program(face, PS_DICT_SUBR, static_cast<FT_UInt>(i)))) {
      return true;
    }
  }
  return false;
}

/// FreeType floors PostScript coordinates unless it hints them. At its largest size, hints move
/// few points, and little: so a hinted coordinate is taken if it floors to the unhinted one.
void restore_fractions(const Face& face, std::uint32_t glyph, StoredOutline& outline) {
  constexpr double most_pixels_per_em = 2000;
  const double scale = std::floor(most_pixels_per_em / face.em());
  if (scale < 1 ||
      FT_Set_Pixel_Sizes(face.handle(), 0, static_cast<FT_UInt>(scale * face.em())) != 0 ||
      FT_Load_Glyph(face.handle(), glyph, FT_LOAD_NO_AUTOHINT | FT_LOAD_NO_BITMAP) != 0) {
    return;
  }
  const StoredOutline hinted(face.handle()->glyph->outline);
  if (hinted.ends != outline.ends) {
    return;
  }
  for (std::size_t i = 0; i < std::min(outline.points.size(), hinted.points.size()); ++i) {
    const Point fine = hinted.points[i].at / (64 * scale);
    Point& at = outline.points[i].at;
    at = {std::floor(fine.x) == at.x ? fine.x : at.x, std::floor(fine.y) == at.y ? fine.y : at.y};
  }
}

}  // namespace

struct Loader::Structure {
  std::vector<Component> components;
  std::size_t contours = 0;
  bool scaled = false;               ///< some component is, at any depth
  std::vector<std::uint32_t> bases;  ///< of the components at every depth
};

Loader::Loader(Face face, std::optional<ExactOutlines> exact)
    : face_(std::move(face)), exact_(std::move(exact)), is_truetype_(face_.is_truetype()) {}

/// Leaves a glyph without components loaded.
Loader::Structure Loader::structure_of(std::uint32_t glyph, int depth, int& components_left) {
  const FT_GlyphSlotRec& slot = load_slot(face_, glyph, unscaled | FT_LOAD_NO_RECURSE);
  if (slot.format != FT_GLYPH_FORMAT_COMPOSITE) {
    return {{}, static_cast<std::size_t>(slot.outline.n_contours)};
  }
  components_left -= static_cast<int>(slot.num_subglyphs);
  if (depth == max_component_depth || components_left < 0) {
    throw Error("its components contain themselves, or are too many");
  }
  Structure whole;
  for (FT_UInt i = 0; i < slot.num_subglyphs; ++i) {
    FT_Int base = 0;
    FT_UInt flags = 0;
    FT_Int x = 0;
    FT_Int y = 0;
    FT_Matrix m{};
    FT_Get_SubGlyph_Info(face_.handle()->glyph, i, &base, &flags, &x, &y, &m);
    const bool scaled =
        (flags & (FT_SUBGLYPH_FLAG_SCALE | FT_SUBGLYPH_FLAG_XY_SCALE | FT_SUBGLYPH_FLAG_2X2)) != 0;
    whole.scaled |= scaled;
    whole.components.push_back(
        {.base = static_cast<std::uint32_t>(base),
         .mirrored = scaled && std::int64_t{m.xx} * m.yy < std::int64_t{m.xy} * m.yx});
  }
  for (Component& component : whole.components) {
    if (component.base >= face_.glyph_count()) {
      throw Error("one of its components is not in the font");
    }
    const Structure part = structure_of(component.base, depth + 1, components_left);
    component.first_contour = whole.contours;
    component.contours = part.contours;
    whole.contours += part.contours;
    whole.scaled |= part.scaled;
    whole.bases.push_back(component.base);
    whole.bases.insert(whole.bases.end(), part.bases.begin(), part.bases.end());
  }
  return whole;
}

bool Loader::uses_any(std::uint32_t glyph, const std::vector<std::uint32_t>& glyphs) {
  const auto is_listed = [&](std::uint32_t one) { return std::ranges::binary_search(glyphs, one); };
  try {
    int components_left = max_components;
    return is_listed(glyph) ||
           std::ranges::any_of(structure_of(glyph, 0, components_left).bases, is_listed);
  } catch (const Error&) {
    return false;  // Loading it will tell of the damage.
  }
}

Path Loader::load_postscript(Glyph& glyph) {
  const auto program = type1_program(face_, PS_DICT_CHAR_STRING, glyph.index);
  if (program && program->ends_with("\x0C\x06")) {  // `seac`: a letter and an accent
    int components_left = max_components;
    glyph.components = structure_of(glyph.index, 0, components_left).components;
  }
  const FT_GlyphSlotRec& slot = load_slot(face_, glyph.index, unscaled);
  glyph.advance = static_cast<double>(slot.metrics.horiAdvance);
  StoredOutline outline(slot.outline);
  if (!subroutines_divide_) {
    subroutines_divide_ = any_subroutine_may_divide(face_);
  }
  if (!program || may_divide(program) || *subroutines_divide_ || !glyph.components.empty()) {
    restore_fractions(face_, glyph.index, outline);
  }
  return outline.path();
}

Path Loader::load(Glyph& glyph) {
  if (!exact_ && !is_truetype_) {
    return load_postscript(glyph);
  }
  int components_left = max_components;
  Structure structure = is_truetype_ ? structure_of(glyph.index, 0, components_left) : Structure{};
  const FT_GlyphSlotRec& slot = is_truetype_ && structure.components.empty()
                                    ? *face_.handle()->glyph
                                    : load_slot(face_, glyph.index, unscaled);
  glyph.advance = static_cast<double>(slot.metrics.horiAdvance);
  glyph.components = std::move(structure.components);
  if (!exact_ || (is_truetype_ && !face_.is_varied() && !structure.scaled)) {
    return StoredOutline(slot.outline).path();
  }
  Path path = exact_->draw(glyph.index);
  if (path.empty() && slot.outline.n_points > slot.outline.n_contours) {
    throw Error("its outline data are malformed");
  }
  return !is_truetype_ && has_font_matrix(slot.outline, path) ? StoredOutline(slot.outline).path()
                                                              : path;
}

}  // namespace courbe::font::detail
