#include "courbe/render/canvas.hpp"

#include <fmt/format.h>

#include <memory>

#include "courbe/geometry/plane.hpp"
#include "courbe/render/libraries.hpp"
#include "courbe/support/encoding.hpp"
#include "courbe/support/error.hpp"

namespace courbe::render {
namespace {

constexpr double max_side = 30000;     ///< in pixels; Cairo draws wrongly not far beyond
constexpr double max_pixels = 2e8;     ///< 800 MB
constexpr double near_margin = 30;     ///< beyond which nothing drawn can reach the visible part
constexpr double far_margin = 600;     ///< within which a segment is given to Cairo as it is
constexpr int max_halvings = 64;       ///< of a segment that crosses both margins
constexpr std::size_t max_text = 400;  ///< bytes

using Surface = std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)>;

Point clamped(Point point, const Box& box) {
  return {std::clamp(point.x, box.min.x, box.max.x), std::clamp(point.y, box.min.y, box.max.y)};
}

/// Cairo stops drawing at bad UTF-8 and at the non-characters, which lie from U+F000 on.
std::string legible(std::string_view text) {
  const bool is_valid = is_utf8(text);
  std::string safe;
  bool keeps = true;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    const bool continues = is_valid && (byte & 0xC0U) == 0x80;
    if (!continues && safe.size() >= max_text) {
      break;
    }
    keeps = continues ? keeps : byte >= ' ' && byte < (is_valid ? 0xEF : 0x7F);
    if (keeps || !continues) {
      safe += keeps ? c : '?';
    }
  }
  return safe;
}

void check_status(cairo_status_t status) {
  if (status != CAIRO_STATUS_SUCCESS) {
    throw Error(fmt::format("cannot draw the picture: {}", cairo().status_to_string(status)));
  }
}

void draw_on(const Surface& surface, const std::function<void(cairo_t*)>& draw) {
  const std::unique_ptr<cairo_t, void (*)(cairo_t*)> context(cairo().create(surface.get()),
                                                             cairo().destroy);
  check_status(cairo().status(context.get()));
  draw(context.get());
  check_status(cairo().status(context.get()));
  cairo().surface_flush(surface.get());
}

cairo_status_t append(void* bytes, const unsigned char* data, unsigned size) {
  static_cast<std::string*>(bytes)->append(data, data + size);
  return CAIRO_STATUS_SUCCESS;
}

}  // namespace

Canvas::Canvas(cairo_t* context, const Palette& palette, Point size, bool measures_only)
    : context_(context),
      palette_(palette),
      width_(size.x),
      visible_{{}, size},
      measures_only_(measures_only) {
  cairo().set_line_join(context_, CAIRO_LINE_JOIN_ROUND);
  // Unhinted text is as wide when it is drawn as when it was measured.
  cairo_font_options_t* options = cairo().font_options_create();
  cairo().font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
  cairo().font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
  cairo().font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  cairo().set_font_options(context_, options);
  cairo().font_options_destroy(options);
}

void Canvas::clipped(const Box& box, const std::function<void()>& draw) {
  const Box before = std::exchange(visible_, box);
  cairo().save(context_);
  cairo().rectangle(context_, box.min.x, box.min.y, box.width(), box.height());
  cairo().clip(context_);
  draw();
  cairo().restore(context_);
  visible_ = before;
}

void Canvas::use(Colour colour) {
  cairo().set_source_rgba(context_, colour.red, colour.green, colour.blue, colour.alpha);
}

void Canvas::move_to(Point point) {
  const Point start = clamped(point, visible_.inflated(far_margin));
  cairo().move_to(context_, start.x, start.y);
}

/// A part that lies wholly to one side becomes a line on that side, which fills the same.
void Canvas::trace(const Segment& segment, int depth) {
  const Box box = bounds(segment);
  const Box far = visible_.inflated(far_margin);
  const Point end = clamped(end_point(segment), far);
  if (!is_finite(box.max - box.min) || !is_finite(end)) {
    return;
  }
  const bool fits = far.contains(box.min) && far.contains(box.max);
  const auto* arc = std::get_if<Arc>(&segment);
  if (!box.meets(visible_.inflated(near_margin)) || depth == max_halvings ||
      (fits && std::holds_alternative<Line>(segment))) {
    cairo().line_to(context_, end.x, end.y);
  } else if (!fits || (arc != nullptr && courbe::frame(*arc).angle > pi / 8)) {
    const auto [before, after] = split(segment, 0.5);
    trace(before, depth + 1);
    trace(after, depth + 1);
  } else {
    const Point p1 = start_point(segment) + derivative_at(segment, 0) / 3;
    const Point p2 = end - derivative_at(segment, 1) / 3;
    cairo().curve_to(context_, p1.x, p1.y, p2.x, p2.y, end.x, end.y);
  }
}

void Canvas::trace(const Path& path, const Affine& map) {
  for (const Contour& contour : path) {
    if (!contour.empty() && is_finite(map(contour.start_point()))) {
      move_to(map(contour.start_point()));
      for (const Segment& segment : contour) {
        trace(transformed(segment, map), 0);
      }
      if (contour.closed()) {
        cairo().close_path(context_);
      }
    }
  }
}

void Canvas::fill(const Path& path, const Affine& map, Colour colour, FillRule rule) {
  if (measures_only_) {
    return;
  }
  for (Contour contour : path) {
    if (!contour.closed()) {
      contour.close();  // The closing line must be cut like any other.
    }
    trace({std::move(contour)}, map);
  }
  use(colour);
  cairo().set_fill_rule(
      context_, rule == FillRule::evenodd ? CAIRO_FILL_RULE_EVEN_ODD : CAIRO_FILL_RULE_WINDING);
  cairo().fill(context_);
}

void Canvas::paint_stroke(const Pen& pen) {
  use(pen.colour);
  cairo().set_line_width(context_, pen.width);
  cairo().set_line_cap(context_, pen.dash > 0 ? CAIRO_LINE_CAP_BUTT : CAIRO_LINE_CAP_ROUND);
  cairo().set_dash(context_, &pen.dash, pen.dash > 0 ? 1 : 0, 0);
  cairo().stroke(context_);
}

void Canvas::stroke(const Path& path, const Affine& map, const Pen& pen) {
  if (!measures_only_) {
    trace(path, map);
    paint_stroke(pen);
  }
}

void Canvas::stroke(const Segment& segment, const Pen& pen) {
  if (!measures_only_ && is_finite(start_point(segment)) &&
      bounds(segment).meets(visible_.inflated(near_margin))) {
    move_to(start_point(segment));
    trace(segment, 0);
    paint_stroke(pen);
  }
}

void Canvas::polygon(std::span<const Point> corners, Colour colour) {
  fill({courbe::polyline(corners)}, {}, colour, FillRule::nonzero);
}

void Canvas::polyline(std::span<const Point> points, const Pen& pen) {
  if (!points.empty()) {
    stroke(Path{courbe::polyline(points)}, {}, pen);
  }
}

void Canvas::fill(const Box& box, Colour colour) {
  polygon({{box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}}}, colour);
}

void Canvas::frame(const Box& box, const Pen& pen) {
  polyline({{box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}, box.min}}, pen);
}

void Canvas::mark(Point at, const Mark& mark) {
  const double r = mark.radius;
  if (measures_only_ || !is_finite(at) || !visible_.inflated(r).contains(at)) {
    return;
  }
  if (mark.symbol == Symbol::cross || mark.symbol == Symbol::plus) {
    const Point arm = r * direction(mark.symbol == Symbol::cross ? pi / 4 : 0);
    for (const Pen& pen : {Pen{palette_.paper, 4}, Pen{mark.colour, 2}}) {
      line(at - arm, at + arm, pen);
      line(at - perpendicular(arm), at + perpendicular(arm), pen);
    }
    return;
  }
  if (mark.symbol == Symbol::circle) {
    cairo().arc(context_, at.x, at.y, r, 0, 2 * pi);
  } else {
    const int sides = mark.symbol == Symbol::triangle ? 3 : 4;
    const double first = mark.symbol == Symbol::square ? pi / 4 : -pi / 2;
    for (int i = 0; i < sides; ++i) {
      const Point corner = at + 1.3 * r * direction(first + 2 * pi * i / sides);
      cairo().line_to(context_, corner.x, corner.y);
    }
  }
  cairo().close_path(context_);
  use(mark.hollow ? palette_.paper : mark.colour);
  cairo().fill_preserve(context_);
  paint_stroke(mark.hollow ? Pen{mark.colour, std::min(0.45 * r, 1.6)}
                           : Pen{palette_.paper.faded(r > 2 ? 1 : 0), 0.7});
}

void Canvas::arrow(Point tip, Point heading, double size, Colour colour) {
  const Point back = tip - size * heading;
  const Point side = 0.42 * size * perpendicular(heading);
  polygon({{tip, back + side, lerp(back, tip, 0.25), back - side}}, colour);
}

void Canvas::use(const Type& type) {
  // Where no font is installed, Cairo falls back on one of its own.
  cairo().select_font_face(context_, "sans-serif", CAIRO_FONT_SLANT_NORMAL,
                           type.bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
  cairo().set_font_size(context_, type.size);
}

double Canvas::text_width(std::string_view text, const Type& type) {
  use(type);
  cairo_text_extents_t extents{};
  cairo().text_extents(context_, legible(text).c_str(), &extents);
  return extents.x_advance;
}

std::string Canvas::shortened(std::string_view text, const Type& type, double room) {
  std::string kept = legible(text);
  if (text_width(kept, type) <= room) {
    return kept;
  }
  while (!kept.empty() && (!is_utf8(kept) || text_width(kept + "...", type) > room)) {
    kept.pop_back();
  }
  return kept + "...";
}

void Canvas::text(Point at, std::string_view text, const Type& type, bool halo) {
  if (measures_only_ || !is_finite(at) || !visible_.inflated(far_margin).contains(at)) {
    return;
  }
  const Point start = at + Point{-type.anchor * text_width(text, type), 0.36 * type.size};
  const std::string safe = legible(text);
  if (halo) {
    cairo().move_to(context_, start.x, start.y);
    cairo().text_path(context_, safe.c_str());
    paint_stroke({palette_.paper.faded(0.85), 3});
  }
  use(type.colour);
  cairo().move_to(context_, start.x, start.y);
  cairo().show_text(context_, safe.c_str());
  cairo().new_path(context_);
}

std::string make_file(Format format, double width, double height,
                      const std::function<void(cairo_t*)>& draw) {
  if (!(width <= max_side && height <= max_side && width * height <= max_pixels)) {
    throw Error(fmt::format(
        "a picture of {:.6g} by {:.6g} pixels is too large (the most is {} a side and {} million "
        "in all); give a smaller --width",
        width, height, max_side, max_pixels / 1e6));
  }
  std::string bytes;
  Surface surface(nullptr, cairo().surface_destroy);
  constexpr double points_per_pixel = 0.75;
  if (format == Format::png) {
    surface.reset(cairo().image_surface_create(CAIRO_FORMAT_ARGB32, static_cast<int>(width),
                                               static_cast<int>(height)));
  } else if (format == Format::svg) {
    surface.reset(cairo().svg_surface_create_for_stream(append, &bytes, width, height));
    cairo().svg_surface_set_document_unit(surface.get(), CAIRO_SVG_UNIT_PX);
  } else {
    surface.reset(cairo().pdf_surface_create_for_stream(append, &bytes, points_per_pixel * width,
                                                        points_per_pixel * height));
    // With no date, the same input gives the same bytes.
    cairo().pdf_surface_set_metadata(surface.get(), CAIRO_PDF_METADATA_CREATE_DATE, "");
  }
  draw_on(surface, [&](cairo_t* context) {
    if (format == Format::pdf) {
      cairo().scale(context, points_per_pixel, points_per_pixel);
    }
    draw(context);
  });
  if (format == Format::png) {
    check_status(cairo().surface_write_to_png_stream(surface.get(), append, &bytes));
  }
  cairo().surface_finish(surface.get());
  check_status(cairo().surface_status(surface.get()));
  return bytes;
}

std::vector<std::uint8_t> make_pixels(int width, int height,
                                      const std::function<void(cairo_t*)>& draw, Ground ground) {
  std::vector<std::uint8_t> pixels(static_cast<std::size_t>(4 * width * height),
                                   static_cast<std::uint8_t>(ground));
  draw_on({cairo().image_surface_create_for_data(pixels.data(), CAIRO_FORMAT_ARGB32, width, height,
                                                 4 * width),
           cairo().surface_destroy},
          draw);
  return pixels;
}

std::string make_picture(const Style& style, const std::function<double(Canvas&)>& draw) {
  const Palette& palette = style.theme == Theme::dark ? dark_palette : light_palette;
  const double pixels_per_dot = std::max(1.0, style.width / 1000.0);
  Point size{style.width / pixels_per_dot, max_side};
  std::ignore = make_pixels(1, 1, [&](cairo_t* context) {
    Canvas canvas(context, palette, size, true);
    size.y = std::max(draw(canvas), 1.0);
  });
  const double height = std::ceil(size.y * pixels_per_dot);
  return make_file(style.format, style.width, height, [&](cairo_t* context) {
    cairo().scale(context, pixels_per_dot, pixels_per_dot);
    Canvas canvas(context, palette, size, false);
    canvas.fill(Box{{}, size}.inflated(1), palette.paper);
    draw(canvas);
  });
}

}  // namespace courbe::render
