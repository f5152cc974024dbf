#include "courbe/render/family.hpp"

#include <algorithm>

namespace courbe::render {
namespace {

constexpr double family_gap = 10;
constexpr double family_caption_height = 46;
/// In dots. A strip goes on in another row before its cells get narrower, or its glyphs lower.
constexpr double least_strip_width = 110, least_strip_height = 90;

/// As many as give the grid the shape of a landscape page, with rows that are about equally full.
std::size_t count_columns(std::size_t count, Point size, double room, bool is_strip) {
  constexpr double page_shape = 1.3;
  const auto all = static_cast<double>(count);
  const double narrowest = std::max(least_strip_width, least_strip_height * size.x / size.y);
  const double wanted = is_strip ? all : std::round(std::sqrt(page_shape * all * size.y / size.x));
  const double columns = std::clamp(std::min(wanted, std::floor(room / narrowest)), 1.0, all);
  return static_cast<std::size_t>(std::ceil(all / std::ceil(all / columns)));
}

}  // namespace

double draw_cells(Canvas& canvas, double top, std::span<const FamilyCell> cells,
                  const FamilyLayout& layout) {
  Box heights;
  double widest = 0;
  for (const FamilyCell& one : cells) {
    heights.add(one.region);
    widest = std::max(widest, one.region.width());
  }
  const Point whole{std::max(widest, heights.height() / 3),
                    std::max(heights.height(), widest / 50)};
  const double edge = canvas.width() < least_width_for_text ? 0 : margin;
  const double room = canvas.width() - 2 * edge + family_gap;
  const std::size_t columns = count_columns(cells.size(), whole, room, layout.is_strip);
  const double width = room / static_cast<double>(columns) - family_gap;
  const double tooth = std::min(width * std::min(whole.y / whole.x, 1.0) / 12, 50.0);
  const double rim = std::min(
      std::max(layout.has_labels ? 36.0 : 12.0, layout.has_comb ? tooth + 6 : 0), width / 5);
  const double scale = std::min((width - 2 * rim) / whole.x, 0.72 * canvas.width() / whole.y);
  const double height = std::round(scale * whole.y + 2 * rim);
  const Type upper{canvas.palette().ink, 11.5, true};
  const Type lower{canvas.palette().muted, 10.5};
  double bottom = top;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const std::size_t row = i / columns;
    const Point corner{edge + static_cast<double>(i % columns) * (width + family_gap),
                       top + 16 + static_cast<double>(row) * (height + family_caption_height)};
    const Box box{corner, corner + Point{width, height}};
    const Affine view = Affine::translation(box.centre()) * Affine::scaling(scale, -scale) *
                        Affine::translation({-cells[i].region.centre().x, -heights.centre().y});
    canvas.clipped(box, [&] { cells[i].draw(box, view, tooth); });
    canvas.frame(box, {canvas.palette().rule});
    const Member& member = *cells[i].member;
    canvas.text({box.min.x, box.max.y + 12}, canvas.shortened(member.name, upper, width), upper);
    canvas.text({box.min.x, box.max.y + 27}, canvas.shortened(member.remark, lower, width), lower);
    bottom = box.max.y + family_caption_height;
  }
  return bottom;
}

}  // namespace courbe::render
