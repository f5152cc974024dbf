#pragma once

#include <span>
#include <vector>

#include "courbe/render/captions.hpp"

// Outlines in a box of the canvas, and the layers that can be drawn of them.
namespace courbe::render {

/// An outline at one of its places.
struct Figure {
  const Outline* outline = nullptr;
  std::size_t index = 0;  ///< of the outline in its drawing
  Path path;              ///< on the page
  std::optional<FillRule> fill;
  Point offset;     ///< which moves a glyph to its place in a text
  double rise = 0;  ///< see `Layout::rises`
};

/// Adds a figure for each direct placement of an outline.
void add_figures(const Drawing& drawing, std::size_t index, Point offset,
                 std::vector<Figure>& figures);
[[nodiscard]] Box bounds(std::span<const Figure> figures);
[[nodiscard]] std::vector<Segment> segments_of(std::span<const Figure> figures);

/// 1 if one of the figure's segments has its ink on the side of `perpendicular`, -1 if on the
/// other, and 0 if it bounds none.
[[nodiscard]] int side_of_ink(const Figure& figure, const Segment& segment);

/// Each from a node to its control point.
[[nodiscard]] Few<Line, 2> handles_of(const Segment& segment);

struct Scene {
  Scene(Canvas& on, Legend& key, const Box& place, const Affine& map,
        std::span<const Figure> shown);

  Canvas& canvas;
  const Palette& palette;
  Legend& legend;
  Box box;
  Affine view;  ///< from the page to the canvas
  std::span<const Figure> figures;
  Labels labels;
  double node_radius;  ///< smaller where nodes are dense

  [[nodiscard]] Affine view_for(const Figure& figure) const {
    return view * Affine::translation(figure.offset);
  }
  [[nodiscard]] double scale() const { return view.a; }

  /// Calls `visit` with each segment and the map that takes it to the canvas.
  void for_each_segment(const std::function<void(const Segment&, const Affine&)>& visit) const;
  /// Draws a mark, keeps labels off it, and enters it in the legend.
  void mark(Point at, const Mark& mark, const char* meaning);
  /// Keeps labels off a segment of the canvas.
  void reserve(const Segment& segment);
};

/// The parameters of `count` even steps of length from 0 to 1, both included; roughly.
[[nodiscard]] std::vector<double> even_steps(const Segment& segment, double count);

/// The cells of a contact sheet, each a square over two lines of text.
class Sheet {
 public:
  Sheet(double width, double top, std::size_t count);

  [[nodiscard]] Box cell(std::size_t index) const;
  [[nodiscard]] double bottom() const;
  /// Draws the cell's frame and its text.
  void caption(Canvas& canvas, std::size_t index, std::string_view name, std::string_view remark,
               Colour colour) const;

 private:
  std::size_t count_, columns_;
  Point corner_;
  double side_;
};

/// What a cell shows of a figure. Glyphs all get one scale and baseline, unless they are too large.
[[nodiscard]] Box cell_region(const Drawing& drawing, std::span<const Figure> figures);

// outline_layers.cpp

void draw_metrics(Scene& scene, const Typeface& typeface, bool with_names);
void draw_bounds(Scene& scene);
void draw_fill(Scene& scene, double strength);
void draw_outline(Scene& scene);
void draw_handles(Scene& scene);
void draw_nodes(Scene& scene);
void draw_direction(Scene& scene);
void draw_numbers(Scene& scene);
void draw_coordinates(Scene& scene);
void draw_anchors(Scene& scene);
void draw_continuity(Scene& scene);
void draw_extrema(Scene& scene);
void draw_inflections(Scene& scene);
void draw_crossings(Scene& scene);

/// A framed enlargement, `span` page units wide about `centre`, which `draw` fills.
void draw_inset(const Scene& scene, const Box& box, Point centre, double span,
                const std::function<void(Scene&)>& draw);

// stem_layer.cpp
/// Each is a line across the ink.
[[nodiscard]] std::vector<Line> find_stems(const Figure& figure, double em);
void draw_stems(Scene& scene, double em);

// master_layers.cpp
/// `masters` has those of each of the scene's figures.
void draw_masters(Scene& scene, std::span<const std::vector<Master>> masters);

// curvature_layers.cpp

/// A radius of curvature that little of the figures' curves go under.
[[nodiscard]] double usual_comb_scale(std::span<const Figure> figures);
/// A tooth is `longest` dots long where the radius of curvature is `comb_scale` or less.
void draw_comb(Scene& scene, double comb_scale, double longest, CombSide side);
/// Curvature against length. Segment `marked`, if set, is shaded.
void draw_plot(Canvas& canvas, const Box& box, const Contour& contour, std::size_t number,
               std::optional<std::size_t> marked);

// curve_layers.cpp: each takes curves as they lie in the scene's page.

/// What the layer draws outside the curve itself, if it is not too far off to show.
[[nodiscard]] Box osculating_extent(const Segment& curve, std::span<const double> at);
/// For a conic of which `shown` holds an arc. It must not be degenerate.
[[nodiscard]] Box conic_extent(const Conic& conic, const Box& shown);
/// Nothing for a line or a cubic.
[[nodiscard]] std::optional<Conic> conic_under(const Segment& curve);
void draw_osculating(Scene& scene, const Segment& curve, std::span<const double> at);
void draw_casteljau(Scene& scene, const Segment& curve, std::span<const double> at);
void draw_conic(Scene& scene, const Conic& conic);
void draw_hodograph(Canvas& canvas, const Box& box, std::span<const Segment> curves,
                    std::span<const double> at, bool y_up);

/// The line from a fitted curve to one of its points.
struct Residual {
  Point point, foot;
  double signed_distance = 0;
};
[[nodiscard]] std::vector<Residual> residuals_of(std::span<const Point> points,
                                                 std::span<const Figure> figures);
void draw_fit(Scene& scene, std::span<const Residual> residuals);
void draw_residuals(Canvas& canvas, const Box& box, std::span<const Residual> residuals);

// finding_layers.cpp

struct NumberedFinding {
  const Finding* finding;
  std::size_t number;  ///< from 1, in the order of `check`
};
void draw_findings(Scene& scene, std::span<const NumberedFinding> findings, bool with_numbers);
/// Insets of the faults that are too small to see in `scene`, and then a list of all. Returns the y
/// below them.
double explain_findings(const Scene& scene, const Drawing& drawing,
                        std::span<const NumberedFinding> findings, double top);

}  // namespace courbe::render
