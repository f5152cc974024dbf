#include "courbe/render/comparison.hpp"

#include <fmt/format.h>

#include "courbe/inspect/difference/distances.hpp"
#include "courbe/render/document.hpp"
#include "courbe/render/scene.hpp"
#include "courbe/support/parallel.hpp"

namespace courbe::render {
namespace {

using detail::SegmentSet;

/// What is compared: two whole drawings, or two glyphs.
struct Pair {
  std::vector<Figure> first, second;

  [[nodiscard]] Box bounds() const {
    Box box = render::bounds(first);
    box.add(render::bounds(second));
    return box;
  }
};

Pair whole_pair(const Side& first, const Side& second) {
  Pair pair;
  for (std::size_t i = 0; i < first.drawing.outlines.size(); ++i) {
    add_figures(first.drawing, i, {}, pair.first);
  }
  for (std::size_t i = 0; i < second.drawing.outlines.size(); ++i) {
    add_figures(second.drawing, i, {}, pair.second);
  }
  return pair;
}

Pair glyph_pair(const Side& first, const Side& second, const Difference& difference,
                const OutlineDifference& glyph) {
  Pair pair;
  if (glyph.first) {
    add_figures(first.drawing, *glyph.first, {}, pair.first);
  }
  if (glyph.second) {
    add_figures(second.drawing, *glyph.second, {}, pair.second);
  }
  for (Figure& figure : pair.second) {
    figure.path = transformed(figure.path, difference.second_to_first);
  }
  return pair;
}

std::size_t nodes_of(std::span<const Figure> figures) {
  std::size_t count = 0;
  for (const Figure& figure : figures) {
    count += count_nodes(figure.path);
  }
  return count;
}

/// What of the page to show.
Box region_of(const Side& first, const Pair& pair) {
  const Box& view = first.drawing.page.view;
  const Box region = !first.svg.empty() && !view.empty() ? view : pair.bounds();
  return region.longer_side() > 0 ? region : region.empty() ? Box{{}, {1, 1}} : region.inflated(1);
}

/// Draws the scene's outlines in the colour of their distance from `other`. Where that is no more
/// than `least`, nothing is drawn.
void draw_distances(Scene& scene, const SegmentSet& other, double top, double least, double width) {
  if (scene.canvas.measures_only()) {
    return;
  }
  const std::function<void(const Segment&, const Affine&, int)> draw =
      [&](const Segment& piece, const Affine& view, int depth) {
        const Segment shown = transformed(piece, view);
        const Box box = bounds(shown);
        if (!box.meets(scene.box)) {
          return;
        }
        if (box.longer_side() > 3 && depth < 40) {
          const auto [before, after] = split(piece, 0.5);
          draw(before, view, depth + 1);
          draw(after, view, depth + 1);
          return;
        }
        const auto foot = other.foot(point_at(piece, 0.5));
        if (const double gap = foot ? foot->at.distance : infinity; gap > least) {
          scene.canvas.stroke(shown, {scene.palette.ramp(gap / top), width});
        }
      };
  scene.for_each_segment([&](const Segment& piece, const Affine& view) { draw(piece, view, 0); });
}

class Comparison {
 public:
  Comparison(const Side& first, const Side& second, const Difference& difference, double tolerance,
             const Style& style)
      : first_(first),
        second_(second),
        difference_(difference),
        tolerance_(tolerance),
        style_(style) {
    const double most = difference.deviation();
    ramp_top_ = std::isfinite(most) ? std::max(most, tolerance) : tolerance;
    if (!first.drawing.typeface) {
      pairs_.push_back(whole_pair(first, second));
    } else {
      for (const OutlineDifference& glyph : difference.outlines) {
        glyphs_.push_back(&glyph);
      }
      // A missing glyph says less than one that has moved too far.
      std::ranges::stable_sort(glyphs_, std::greater(), [&](const OutlineDifference* glyph) {
        return glyph->first && glyph->second ? glyph->deviation : tolerance;
      });
      glyphs_.resize(std::min(glyphs_.size(), style.limit));
      for (const OutlineDifference* glyph : glyphs_) {
        pairs_.push_back(glyph_pair(first, second, difference, *glyph));
      }
    }
  }

  double draw(Canvas& canvas, Panels panels) const {
    Legend legend;

    const double most = difference_.deviation();
    std::string detail = std::isfinite(most) ? deviation_text(most, tolerance_) : "one is empty";
    detail += second_.remark.empty() ? "" : "; " + second_.remark;
    detail += difference_.paired ? "" : "; compared as wholes";
    if (pairs_.size() != 1) {
      detail += fmt::format("; {} of {}, worst first", pairs_.size(),
                            counted(difference_.outlines.size(), "glyph"));
    }
    const std::string glyph = glyphs_.size() == 1 ? ": " + glyphs_[0]->label() : "";
    double top = draw_heading(canvas, first_.name + " and " + second_.name + glyph, detail);
    if (pairs_.size() != 1) {
      return legend.draw(canvas, draw_sheet(canvas, legend, top));
    }
    top = panels == Panels::overlay ? top : draw_sides(canvas, legend, top);
    top = panels == Panels::sides ? top : draw_overlays(canvas, legend, top);
    return legend.draw(canvas, top + 18);
  }

 private:
  /// `scene` holds the first's figures.
  void draw_overlay(Scene& scene, const Pair& pair, const std::optional<Point>& worst) const {
    scene.legend.add_ramp("distance", figure_text(ramp_top_));
    Scene other(scene.canvas, scene.legend, scene.box, scene.view, pair.second);
    const double width = scene.box.width() < 250 ? 1.3 : 1.9;
    const Pen before{scene.palette.muted, 0.8};
    for (const Figure& figure : pair.first) {
      scene.canvas.stroke(figure.path, scene.view, before);
    }
    draw_distances(other, SegmentSet(segments_of(pair.first)), ramp_top_, -1, width);
    // What the second has lost is near nothing of it.
    draw_distances(scene, SegmentSet(segments_of(pair.second)), ramp_top_, tolerance_, 0.6 * width);
    if (worst) {
      scene.mark(scene.view(*worst), {Symbol::cross, scene.palette.ink, 4 * width}, "worst point");
    }
  }

  void draw_side(Scene& scene, const Side& side) const {
    if (side.svg.empty()) {
      draw_fill(scene, 0.07);
      draw_outline(scene);
    } else if (!scene.canvas.measures_only()) {
      const Box& view = side.drawing.page.view;
      const Box page = mapped(view, scene.view);
      if (!view.empty() && page.longer_side() < 2e4) {
        scene.canvas.fill(page, light_palette.paper);
        scene.canvas.clipped(page,
                             [&] { Document(side.svg, view).paint(scene.canvas.context(), page); });
        scene.canvas.fill(page.inflated(1), scene.palette.paper.faded(0.15));
      } else {
        draw_outline(scene);
      }
    }
    const Mark node{Symbol::circle, scene.palette.ink, 0.95 * scene.node_radius};
    // The rims keep dots visible on paint of their own colour.
    for (const Mark& mark : {Mark{Symbol::circle, scene.palette.paper, node.radius + 0.6}, node}) {
      scene.for_each_segment([&](const Segment& segment, const Affine& view) {
        scene.canvas.mark(view(start_point(segment)), mark);
        scene.canvas.mark(view(end_point(segment)), mark);
      });
    }
    for (const Box& place : second_.changed) {
      const Pen pen{scene.palette.red, 1.5, 4};
      const Box frame = mapped(place, scene.view).inflated(4);
      scene.canvas.frame(frame, {scene.palette.paper, 3.5});
      scene.canvas.frame(frame, pen);
      scene.legend.add("looks different", pen);
    }
    scene.legend.add("node", Mark{Symbol::circle, node.colour, 3});
  }

  [[nodiscard]] Box region() const { return style_.zoom.value_or(region_of(first_, pairs_[0])); }

  /// Draws the title and the frame of the left or the right panel of a row, and returns its box.
  Box start_panel(Canvas& canvas, bool is_left, double top, std::string_view title,
                  std::string_view note) const {
    const double rim = std::min(margin, canvas.width() / 12);
    const double width = (canvas.width() - 3 * rim) / 2;
    const Point corner{is_left ? rim : 2 * rim + width, top};
    const Type heading{canvas.palette().ink, 13, true};
    const Type small{canvas.palette().muted, 12.5};
    canvas.text(corner + Point{0, 22}, canvas.shortened(title, heading, width), heading);
    canvas.text(corner + Point{0, 40}, canvas.shortened(note, small, width), small);
    const double height = width * std::clamp(region().height() / region().width(), 0.4, 1.6);
    const Box box{corner + Point{0, 56}, corner + Point{width, 56 + height}};
    canvas.frame(box.inflated(0.5), {canvas.palette().rule});
    return box;
  }

  [[nodiscard]] Affine view_in(const Box& box, bool fills_box) const {
    return view_of(region(), box.inflated(fills_box ? 0 : -box.width() / 24),
                   first_.drawing.page.y_up);
  }

  double draw_sides(Canvas& canvas, Legend& legend, double top) const {
    Box box;
    double node_radius = infinity;
    for (const bool is_first : {true, false}) {
      const Side& side = is_first ? first_ : second_;
      const auto& figures = is_first ? pairs_[0].first : pairs_[0].second;
      const bool has_bytes = side.bytes > 0 && !side.drawing.typeface;
      box = start_panel(canvas, is_first, top, side.name,
                        counted(nodes_of(figures), "node") +
                            (has_bytes ? ", " + counted(side.bytes, "byte") : ""));
      const Box reach = box.inflated(style_.zoom ? 0 : 4);  // Nodes on the page's edge stay whole.
      Scene scene(canvas, legend, reach, view_in(box, style_.zoom || !first_.svg.empty()), figures);
      // Both sides get the dots that suit the one with more nodes.
      node_radius = std::min(
          node_radius, Scene(canvas, legend, reach, scene.view, pairs_[0].second).node_radius);
      scene.node_radius = node_radius = std::min(node_radius, scene.node_radius);
      canvas.clipped(reach, [&] { draw_side(scene, side); });
    }
    return box.max.y;
  }

  double draw_overlays(Canvas& canvas, Legend& legend, double top) const {
    const Palette& palette = canvas.palette();
    const Pair& pair = pairs_[0];
    const double most = difference_.deviation();
    const OutlineDifference* worst = most > 0 ? &difference_.outlines[*difference_.worst] : nullptr;
    const std::optional<Point> point = worst != nullptr ? worst->point : std::nullopt;
    const Box box =
        start_panel(canvas, true, top, "Overlay", "coloured by the distance between the two");
    Scene scene(canvas, legend, box, view_in(box, style_.zoom.has_value()), pair.first);
    canvas.clipped(box, [&] { draw_overlay(scene, pair, point); });
    if (!point || !std::isfinite(most)) {
      return box.max.y;
    }
    const double whole = std::min(box.width(), box.height()) / scene.scale();
    const double span = std::clamp(24 * most, whole / 1000, whole);
    const Box close = start_panel(canvas, false, top,
                                  fmt::format("Worst point, enlarged {:.0f} times", whole / span),
                                  fmt::format("{} at ({}, {})", worst->name,
                                              figure_text(point->x, 5), figure_text(point->y, 5)));
    draw_inset(scene, close, *point, span, [&](Scene& inset) {
      const Pen before{palette.blue, 1.8};
      const Pen after{palette.red, 1.8, 5};
      for (const Figure& figure : pair.first) {
        canvas.stroke(figure.path, inset.view, before);
      }
      for (const Figure& figure : pair.second) {
        canvas.stroke(figure.path, inset.view, after);
      }
      legend.add(first_.name, before);
      legend.add(second_.name, after);
      canvas.mark(close.centre(), {Symbol::cross, palette.ink, 7});
    });
    return box.max.y;
  }

  double draw_sheet(Canvas& canvas, Legend& legend, double top) const {
    const Sheet sheet(canvas.width(), top, pairs_.size());
    for (std::size_t i = 0; i < pairs_.size(); ++i) {
      const Pair& pair = pairs_[i];
      const OutlineDifference& glyph = *glyphs_[i];
      const Box box = sheet.cell(i);
      Box region = cell_region(first_.drawing, pair.first.empty() ? pair.second : pair.first);
      region.add(pair.bounds());
      Scene scene(canvas, legend, box,
                  view_of(style_.zoom.value_or(region), box.inflated(-7), true), pair.first);
      canvas.clipped(box, [&] {
        draw_fill(scene, 0.07);
        draw_overlay(scene, pair, glyph.deviation > tolerance_ ? glyph.point : std::nullopt);
      });
      const std::string remark =
          glyph.first && glyph.second
              ? fmt::format("{} off; {} to {} nodes", figure_text(glyph.deviation, 2),
                            nodes_of(pair.first), nodes_of(pair.second))
              : fmt::format("only in the {}", glyph.first ? "first" : "second");
      sheet.caption(canvas, i, glyph.label(), remark,
                    glyph.deviation > tolerance_ ? canvas.palette().red : canvas.palette().muted);
    }
    return sheet.bottom();
  }

  const Side& first_;
  const Side& second_;
  const Difference& difference_;
  double tolerance_;
  const Style& style_;
  double ramp_top_ = 1;
  std::vector<Pair> pairs_;
  std::vector<const OutlineDifference*> glyphs_;  ///< in fonts, one for each pair
};

PixelCount compare_pixels(const Side& first, const Side& second, const Pair& pair, double side) {
  const Box region = region_of(first, pair);
  const Point size = (side / region.longer_side()) * (region.max - region.min);
  const auto whole = [](double length) {
    return length >= 1 ? static_cast<int>(std::lround(length)) : 1;
  };
  const Box box{{}, {1.0 * whole(size.x), 1.0 * whole(size.y)}};
  const auto pixels_of = [&](const Side& which, const std::vector<Figure>& figures) {
    return make_pixels(whole(size.x), whole(size.y), [&](_cairo* context) {
      if (!first.svg.empty() && !second.svg.empty()) {
        Document(which.svg, which.drawing.page.view).paint(context, box);
        return;
      }
      Canvas canvas(context, light_palette, box.max, false);
      for (const Figure& figure : figures) {
        if (figure.fill) {
          canvas.fill(figure.path, view_of(region, box, false), {}, *figure.fill);
        } else {
          canvas.stroke(figure.path, view_of(region, box, false), {{}, 2});
        }
      }
    });
  };
  const auto a = pixels_of(first, pair.first);
  const auto b = pixels_of(second, pair.second);
  PixelCount count{a.size() / 4};
  for (std::size_t i = 0; i < a.size(); i += 4) {
    int most = 0;
    for (std::size_t k = i; k < i + 4; ++k) {
      most = std::max(most, std::abs(a[k] - b[k]));
    }
    count.differing += most > 5 ? 1 : 0;
    count.strongly += most > 128 ? 1 : 0;
  }
  return count;
}

}  // namespace

std::string draw_difference(const Side& first, const Side& second, const Difference& difference,
                            double tolerance, const Style& style, Panels panels) {
  const Comparison comparison(first, second, difference, tolerance, style);
  return make_picture(style, [&](Canvas& canvas) { return comparison.draw(canvas, panels); });
}

PixelCount count_pixels(const Side& first, const Side& second, const Difference& difference) {
  if (!first.drawing.typeface) {
    return compare_pixels(first, second, whole_pair(first, second), 1000);
  }
  std::vector<PixelCount> counts(difference.outlines.size());
  parallel_for(counts.size(), [&](std::size_t i) {
    counts[i] = compare_pixels(first, second,
                               glyph_pair(first, second, difference, difference.outlines[i]), 128);
  });
  PixelCount all;
  for (const PixelCount& count : counts) {
    all = {all.total + count.total, all.differing + count.differing, all.strongly + count.strongly};
  }
  return all;
}

}  // namespace courbe::render
