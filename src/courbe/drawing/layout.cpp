#include "courbe/drawing/layout.hpp"

#include <algorithm>
#include <cmath>

namespace courbe {
namespace {

constexpr double gutter_share = 0.1;  ///< of the em, between the glyphs of a sheet

double advance_of(const Outline& outline) { return outline.glyph ? outline.glyph->advance : 0; }

/// The ink, the advance and the height of a line.
Box body_of(const Outline& outline, const Typeface& typeface) {
  Box box = bounds(transformed(outline.path, outline.to_page()));
  box.add(Point{0, typeface.descender});
  box.add(Point{advance_of(outline), typeface.ascender});
  return box;
}

void place(Layout& layout, std::size_t outline, const Box& body, Point offset) {
  layout.spots.push_back({outline, offset});
  layout.view.add(Box{body.min + offset, body.max + offset});
}

Layout set_text(const Drawing& drawing, const Typeface& typeface) {
  Layout layout;
  Point pen;
  auto origin = typeface.text_origins.begin();
  for (const auto& line : typeface.text) {
    for (const std::size_t index : line) {
      const Outline& outline = drawing.outlines[index];
      place(layout, index, body_of(outline, typeface),
            typeface.text_origins.empty() ? pen : Point{0, pen.y} + *origin++);
      layout.rises.push_back(layout.spots.back().offset.y - pen.y);
      pen.x += advance_of(outline);
    }
    pen = {0, pen.y - std::max(typeface.ascender - typeface.descender, drawing.page.size)};
  }
  return layout;
}

/// Each glyph takes as many cells of a row as it needs, and a row is as high as its glyphs, so no
/// ink overlaps. Offsets are whole units.
Layout fill_sheet(const Drawing& drawing, const Typeface& typeface) {
  const double gutter = std::ceil(gutter_share * drawing.page.size);
  const double cell = std::ceil(drawing.page.size) + 2 * gutter;
  const std::size_t count = drawing.outlines.size();
  const double columns = std::ceil(std::sqrt(2 * static_cast<double>(count)));
  Layout layout;
  double top = 0;
  for (std::size_t next = 0; next < count;) {
    const std::size_t first = next;
    std::vector<std::pair<Box, double>> row;  // each glyph's body, and the x of its origin
    Box height;
    for (double used = 0; next < count && used < columns; ++next) {
      const Box body = body_of(drawing.outlines[next], typeface);
      const double cells = std::ceil((body.width() + gutter) / cell);
      row.emplace_back(body,
                       count == 1 ? 0 : std::round((used + cells / 2) * cell - body.centre().x));
      height.add(body);
      used += cells;
    }
    const double baseline = first == 0 ? 0 : std::floor(top - height.max.y);
    for (std::size_t i = 0; i < row.size(); ++i) {
      place(layout, first + i, row[i].first, {row[i].second, baseline});
    }
    top = baseline + height.min.y - gutter;
  }
  return layout;
}

}  // namespace

Layout lay_out(const Drawing& drawing) {
  if (const auto& typeface = drawing.typeface) {
    return typeface->text.empty() ? fill_sheet(drawing, *typeface) : set_text(drawing, *typeface);
  }
  Layout layout{{}, drawing.page.view};
  layout.view.add(bounds(drawing));
  for (std::size_t i = 0; i < drawing.outlines.size(); ++i) {
    layout.spots.push_back({i, {}});
  }
  return layout;
}

}  // namespace courbe
