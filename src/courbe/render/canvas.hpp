#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "courbe/render/palette.hpp"

struct _cairo;

// Drawing with Cairo. Lengths are in dots: pixels of a picture 1000 wide or less, with y down.
namespace courbe::render {

struct Pen {
  Colour colour;
  double width = 1;
  double dash = 0;  ///< the length of dashes and gaps; 0 for none
};

enum class Symbol : std::uint8_t { circle, square, diamond, triangle, cross, plus };

struct Mark {
  Symbol symbol = Symbol::circle;
  Colour colour;
  double radius = 3.5;
  bool hollow = false;
};

struct Type {
  Colour colour;
  double size = 12;
  bool bold = false;
  double anchor = 0;  ///< the share of the text that lies left of its place
};

/// Geometry may lie anywhere: what is far outside is cut off before Cairo, whose numbers are short,
/// sees it.
class Canvas {
 public:
  /// If `measures_only`, nothing is drawn.
  Canvas(_cairo* context, const Palette& palette, Point size, bool measures_only);

  [[nodiscard]] const Palette& palette() const { return palette_; }
  [[nodiscard]] double width() const { return width_; }
  [[nodiscard]] bool measures_only() const { return measures_only_; }
  [[nodiscard]] _cairo* context() const { return context_; }

  /// Calls `draw`, and keeps what it draws inside `box`.
  void clipped(const Box& box, const std::function<void()>& draw);

  void fill(const Path& path, const Affine& map, Colour colour, FillRule rule);
  void stroke(const Path& path, const Affine& map, const Pen& pen);
  void stroke(const Segment& segment, const Pen& pen);
  void polygon(std::span<const Point> corners, Colour colour);
  void polyline(std::span<const Point> points, const Pen& pen);
  void line(Point from, Point to, const Pen& pen) { stroke(Line{from, to}, pen); }
  void fill(const Box& box, Colour colour);
  void frame(const Box& box, const Pen& pen);
  void mark(Point at, const Mark& mark);
  /// A head with its tip at `tip`, pointing along the unit vector `heading`.
  void arrow(Point tip, Point heading, double size, Colour colour);

  /// `at` is level with the middle of the digits. With `halo`, the text clears a rim around itself.
  void text(Point at, std::string_view text, const Type& type, bool halo = false);
  [[nodiscard]] double text_width(std::string_view text, const Type& type);
  /// `text`, cut short with dots if it is wider than `room`.
  [[nodiscard]] std::string shortened(std::string_view text, const Type& type, double room);

 private:
  void trace(const Path& path, const Affine& map);
  void trace(const Segment& segment, int depth);
  void move_to(Point point);
  void paint_stroke(const Pen& pen);
  void use(Colour colour);
  void use(const Type& type);

  _cairo* context_;
  const Palette& palette_;
  double width_;
  Box visible_;
  bool measures_only_;
};

/// A file of `width` by `height` pixels. Throws `Error` if that is too large.
[[nodiscard]] std::string make_file(Format format, double width, double height,
                                    const std::function<void(_cairo*)>& draw);

enum class Ground : std::uint8_t { clear = 0, white = 255 };

/// The pixels that `draw` leaves, four bytes to each: the opacity, and the colours times that.
[[nodiscard]] std::vector<std::uint8_t> make_pixels(int width, int height,
                                                    const std::function<void(_cairo*)>& draw,
                                                    Ground ground = Ground::white);

/// A file of the style's width. `draw` returns the height that it took, and is called twice: to
/// measure, and to draw.
[[nodiscard]] std::string make_picture(const Style& style,
                                       const std::function<double(Canvas&)>& draw);

}  // namespace courbe::render
