// Lays out a diagnostic picture: one panel with its charts, or a contact sheet.
#include "courbe/render/picture.hpp"

#include <fmt/format.h>

#include <deque>
#include <map>

#include "courbe/drawing/layout.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/inspect/check.hpp"
#include "courbe/render/family.hpp"
#include "courbe/render/scene.hpp"
#include "courbe/support/error.hpp"

namespace courbe::render {
namespace {

constexpr double longest_tooth = 70;
constexpr std::size_t max_studied = 4;  ///< curves, where none is named

/// The curves that the layers for single curves are about.
struct Study {
  std::vector<Segment> curves;
  const Contour* contour = nullptr;  ///< of the first
  SegmentIndex place;
};

/// The named segment, or else the curves if there are few, or else the longest.
Study choose_study(std::span<const Figure> figures, const std::optional<SegmentIndex>& named) {
  Study study;
  double longest = -1;
  std::vector<Segment> curves;
  for (const Figure& figure : figures) {
    for (std::uint32_t c = 0; c < figure.path.size(); ++c) {
      for (std::uint32_t s = 0; s < figure.path[c].size(); ++s) {
        const Segment segment = transformed(figure.path[c][s], Affine::translation(figure.offset));
        const bool is_line = std::holds_alternative<Line>(segment);
        const double rank = named     ? (named == SegmentIndex{c, s} ? 0 : -1)
                            : is_line ? 0
                                      : length(segment);
        if (rank > longest) {
          longest = rank;
          study = {{segment}, &figure.path[c], {c, s}};
        }
        if (!is_line && curves.size() <= max_studied) {
          curves.push_back(segment);
        }
      }
    }
  }
  if (named && study.curves.empty()) {
    throw Error(
        fmt::format("there is no segment {} in contour {}", named->segment, named->contour));
  }
  if (!named && !curves.empty() && curves.size() <= max_studied) {
    study.curves = std::move(curves);
  }
  return study;
}

/// A finding in another master is marked at the same segment of the outline that is drawn.
void move_onto_outlines(const Drawing& drawing, std::vector<Finding>& findings) {
  for (Finding& finding : findings) {
    const Path& path = drawing.outlines[finding.outline].path;
    if (const auto place = finding.place; finding.view && place && place->contour < path.size() &&
                                          place->segment < path[place->contour].size()) {
      finding.point = path[place->contour].node(place->segment);
    }
  }
}

class Picture {
 public:
  /// A member of a family is one cell, however many glyphs it has.
  Picture(const Drawing& drawing, const Options& options, bool is_member = false)
      : drawing_(drawing),
        options_(options),
        is_member_(is_member),
        is_sheet_(!is_member &&
                  (options.sheet || (drawing.typeface && drawing.typeface->text.empty() &&
                                     drawing.outlines.size() > 1))),
        layers_(chosen_layers()) {
    if (shows(Layer::findings) || (is_sheet_ && options.worst_first)) {
      findings_ = check(drawing);
      move_onto_outlines(drawing, findings_);
    }
    if (is_sheet_) {
      fill_cells();
    } else {
      const Layout layout = lay_out(drawing);
      for (std::size_t i = 0; i < layout.spots.size(); ++i) {
        const std::size_t first = figures_.size();
        add_figures(drawing, layout.spots[i].outline, layout.spots[i].offset, figures_);
        if (!layout.rises.empty() && first < figures_.size()) {
          figures_[first].rise = layout.rises[i];
        }
      }
      if (std::ranges::any_of(single_curve_layers, [&](Layer layer) { return shows(layer); })) {
        study_ = choose_study(figures_, options.segment);
      }
    }
    if (shows(Layer::masters) && drawing.typeface && drawing.typeface->variable()) {
      for (const Figure& figure : figures_) {
        masters_.push_back(drawing.typeface->masters(figure.outline->glyph->index));
      }
    }
    if (shows(Layer::conic) && !is_sheet_) {
      find_conics();
    }
    if (shows(Layer::comb)) {
      comb_scale_ = options.comb_scale ? *options.comb_scale : usual_comb_scale(figures_);
    }
    if (shows(Layer::fit) && !options.points.empty()) {
      residuals_ = residuals_of(options.points, figures_);
    }
    for (const Finding& finding : findings_) {
      numbered_.push_back({&finding, numbered_.size() + 1});
    }
    for (const Figure& figure : figures_) {
      offsets_.emplace(figure.index, figure.offset);
    }
    std::erase_if(numbered_,
                  [&](const auto& item) { return !offsets_.contains(item.finding->outline); });
  }

  double draw(Canvas& canvas) const {
    Legend legend;
    const double top = draw_heading(canvas, title(), detail());
    return legend.draw(
        canvas, is_sheet_ ? draw_sheet(canvas, legend, top) : draw_panel(canvas, legend, top));
  }

  [[nodiscard]] bool shows(Layer layer) const { return layers_.contains(layer); }
  [[nodiscard]] double comb_scale() const { return comb_scale_; }
  void set_comb_scale(double scale) { comb_scale_ = scale; }

  /// The cell refers to its arguments.
  [[nodiscard]] FamilyCell cell_for(const Member& member, Canvas& canvas, Legend& legend) const {
    const auto draw_cell = [this, &canvas, &legend](const Box& box, const Affine& view,
                                                    double tooth) {
      Scene scene(canvas, legend, box, view, figures_);
      scene.node_radius = std::min(scene.node_radius, 1.2 + box.height() / 200);
      draw_layers(scene, tooth, numbered_);
    };
    return {&member, options_.style.zoom.value_or(extent()), draw_cell};
  }

 private:
  static constexpr std::array single_curve_layers{Layer::osculating, Layer::casteljau,
                                                  Layer::hodograph, Layer::conic, Layer::plot};

  [[nodiscard]] bool names_metrics(const Canvas& canvas) const {
    return shows(Layer::metrics) && drawing_.typeface && !is_sheet_ && !is_member_ &&
           canvas.width() >= 2 * least_width_for_text;
  }

  [[nodiscard]] Layers chosen_layers() const {
    Layers layers = options_.layers;
    if (layers.empty() || options_.adds_layers) {
      layers.insert({Layer::fill, Layer::metrics});
      if (is_sheet_) {
        layers.insert(Layer::findings);
      } else if (options_.conic) {
        layers.insert({Layer::outline, Layer::direction, Layer::conic});
      } else if (options_.points.empty()) {
        layers.insert({Layer::outline, Layer::nodes, Layer::handles, Layer::direction});
      } else {
        layers.insert({Layer::outline, Layer::nodes, Layer::fit});
      }
    }
    // Marks would float without their outline.
    if (!layers.contains(Layer::fill) ||
        std::ranges::any_of(drawing_.outlines, [](const Outline& outline) {
          return !outline.placements.empty() && !outline.placements[0].fill;
        })) {
      layers.insert(Layer::outline);
    }
    return layers;
  }

  void find_conics() {
    for (const Segment& curve : study_.curves) {
      const auto conic = options_.conic ? options_.conic : conic_under(curve);
      if (conic && conic->type != ConicType::degenerate && !(options_.conic && !conics_.empty())) {
        conics_.push_back(*conic);
      }
    }
  }

  void fill_cells() {
    // The numbers of errors, warnings and notes, negated so that the worst sort first.
    std::vector<std::pair<std::array<int, 3>, std::size_t>> ranks(drawing_.outlines.size());
    for (const Finding& finding : findings_) {
      ranks[finding.outline].first[2 - static_cast<std::size_t>(finding.level)] -=
          options_.worst_first ? 1 : 0;
    }
    for (std::size_t i = 0; i < ranks.size(); ++i) {
      ranks[i].second = i;
    }
    std::ranges::sort(ranks);
    for (std::size_t i = 0; i < ranks.size() && figures_.size() < options_.style.limit; ++i) {
      const std::size_t before = figures_.size();
      add_figures(drawing_, ranks[i].second, {}, figures_);
      figures_.resize(std::min(figures_.size(), before + 1));
    }
  }

  [[nodiscard]] std::string title() const {
    if (!drawing_.typeface || drawing_.typeface->name.empty()) {
      return options_.title;
    }
    const std::string& name = drawing_.typeface->name;
    return drawing_.outlines.size() == 1 ? name + ": " + drawing_.outlines[0].name : name;
  }

  [[nodiscard]] std::string detail() const {
    const std::string outlines =
        counted(drawing_.outlines.size(), drawing_.typeface ? "glyph" : "path");
    if (is_sheet_) {
      const bool is_all = figures_.size() == drawing_.outlines.size();
      return (is_all ? "" : fmt::format("{} of ", figures_.size())) + outlines +
             (options_.worst_first ? ", worst first" : "");
    }
    std::string text = drawing_.outlines.size() == 1
                           ? counted(drawing_.outlines[0].path.size(), "contour")
                           : outlines;
    text += ", " + counted(count_nodes(drawing_), "node");
    if (!options_.points.empty()) {
      text += ", fitted to " + counted(options_.points.size(), "point");
    }
    if (drawing_.deviation() > 0) {
      text += ", moved by at most " + figure_text(drawing_.deviation());
    }
    if (shows(Layer::conic) && conics_.empty()) {
      text += "; no conic to show";
    }
    const bool is_studied = options_.segment || !(shows(Layer::plot) || options_.conic);
    if (is_studied && study_.curves.size() == 1 && count_nodes(drawing_) > 2) {
      text += fmt::format("; segment {}:{}", study_.place.contour, study_.place.segment);
    }
    return text;
  }

  /// From the bottom up.
  void draw_layers(Scene& scene, double tooth, std::span<const NumberedFinding> findings) const {
    const auto layer = [&](Layer name, void (*draw_layer)(Scene&)) {
      if (shows(name)) {
        draw_layer(scene);
      }
    };

    if (shows(Layer::metrics) && drawing_.typeface) {
      draw_metrics(scene, *drawing_.typeface, names_metrics(scene.canvas));
    }
    if (shows(Layer::fill)) {
      draw_fill(scene, shows(Layer::outline)
                           ? (scene.figures.size() > 8 && !drawing_.typeface ? 0.035 : 0.07)
                       : drawing_.typeface ? (shows(Layer::findings) ? 0.4 : 0.85)
                                           : 0.3);
    }
    if (shows(Layer::comb)) {
      draw_comb(scene, comb_scale_, tooth, options_.comb_side);
    }
    for (const Conic& conic : conics_) {
      draw_conic(scene, conic);
    }
    layer(Layer::outline, draw_outline);
    if (!masters_.empty() && !scene.figures.empty()) {
      draw_masters(scene, std::span(masters_).subspan(
                              static_cast<std::size_t>(scene.figures.data() - figures_.data())));
    }
    layer(Layer::handles, draw_handles);
    layer(Layer::extrema, draw_extrema);
    layer(Layer::direction, draw_direction);
    layer(Layer::inflections, draw_inflections);
    layer(Layer::continuity, draw_continuity);
    draw_fit(scene, residuals_);
    layer(Layer::nodes, draw_nodes);
    layer(Layer::crossings, draw_crossings);
    for (const Segment& curve : study_.curves) {
      if (shows(Layer::osculating)) {
        draw_osculating(scene, curve, options_.at);
      }
      if (shows(Layer::casteljau)) {
        draw_casteljau(scene, curve, options_.at);
      }
    }
    if (shows(Layer::findings)) {
      draw_findings(scene, findings, !is_sheet_ && !is_member_);
    }
    layer(Layer::anchors, draw_anchors);
    if (shows(Layer::stems)) {
      draw_stems(scene, drawing_.page.size);
    }
    layer(Layer::bounds, draw_bounds);
    layer(Layer::numbers, draw_numbers);
    layer(Layer::coordinates, draw_coordinates);
  }

  double draw_sheet(Canvas& canvas, Legend& legend, double top) const {
    std::map<std::size_t, std::vector<NumberedFinding>> of_outline;
    for (const NumberedFinding& item : numbered_) {
      // A cell has no room for notes beside real faults.
      auto& items = of_outline[item.finding->outline];
      if (items.empty() || item.finding->level > Level::info ||
          items[0].finding->level == Level::info) {
        items.push_back(item);
      }
    }
    const Sheet sheet(canvas.width(), top, figures_.size());
    for (std::size_t i = 0; i < figures_.size(); ++i) {
      const std::span figure(&figures_[i], 1);
      const Box box = sheet.cell(i);
      const double tooth = box.width() / 11;
      Box whole = cell_region(drawing_, figure);
      for (std::size_t m = 0; !masters_.empty() && m < masters_[i].size(); ++m) {
        whole.add(bounds(masters_[i][m].path));
      }
      const Box region = options_.style.zoom.value_or(whole);
      const double rim = 7 + (shows(Layer::comb) ? tooth : 0);
      Scene scene(canvas, legend, box, view_of(region, box.inflated(-rim), drawing_.page.y_up),
                  figure);
      scene.node_radius = std::min(scene.node_radius, 1 + box.width() / 160);
      const std::vector<NumberedFinding>& findings = of_outline[figure[0].index];
      canvas.clipped(box, [&] { draw_layers(scene, tooth, findings); });
      const std::string& name = figure[0].outline->name;
      if (findings.empty()) {
        sheet.caption(canvas, i, name, counted(count_nodes(figure[0].path), "node"),
                      canvas.palette().muted);
      } else {
        const Finding& worst = *findings[0].finding;
        const std::string more =
            findings.size() > 1 ? fmt::format(" +{}", findings.size() - 1) : "";
        sheet.caption(canvas, i, name, std::string(worst.check) + more,
                      worst.level == Level::error ? canvas.palette().red : canvas.palette().muted);
      }
    }
    return sheet.bottom();
  }

  /// All that the layers draw on the page, but for the comb.
  [[nodiscard]] Box extent() const {
    Box region = bounds(figures_);
    for (const Figure& figure : figures_) {
      if (shows(Layer::metrics) && figure.outline->glyph) {
        region.add(figure.offset);
        region.add(figure.offset + Point{figure.outline->glyph->advance, 0});
      }
      for (const auto& [name, at] : figure.outline->anchors) {
        region.add(shows(Layer::anchors) ? Box{figure.offset + at, figure.offset + at} : Box{});
      }
      for (std::size_t c = 0;
           (shows(Layer::handles) || shows(Layer::casteljau)) && c < figure.path.size(); ++c) {
        for (const Segment& segment : figure.path[c]) {
          for (const Line& handle : handles_of(segment)) {
            region.add(figure.offset + handle.p1);
          }
        }
      }
    }
    for (std::size_t i = 0; i < masters_.size(); ++i) {
      for (const Master& master : masters_[i]) {
        region.add(bounds(transformed(master.path, Affine::translation(figures_[i].offset))));
      }
    }
    for (const Segment& curve : study_.curves) {
      region.add(shows(Layer::osculating) ? osculating_extent(curve, options_.at) : Box{});
    }
    for (const Conic& conic : conics_) {
      region.add(conic_extent(conic, bounds(figures_)));
    }
    for (const Residual& residual : residuals_) {
      region.add(residual.point);
    }
    return region.longer_side() > 0 ? region
           : region.empty()         ? Box{{}, {1, 1}}
                                    : region.inflated(1);
  }

  double draw_panel(Canvas& canvas, Legend& legend, double top) const {
    const double width = canvas.width();
    const auto& zoom = options_.style.zoom;
    const Box region = zoom ? *zoom : extent();
    const double em = drawing_.typeface ? drawing_.page.size * width / region.width() : infinity;
    const double tooth = std::min({longest_tooth, width / 9, em / 12});

    const double rim =
        zoom ? 0
             : std::min(shows(Layer::findings) || shows(Layer::coordinates) ? 48.0 : 36.0,
                        width / 10) +
                   (shows(Layer::comb) ? 0.8 * tooth : 0);
    const double side =
        zoom ? std::min(margin, width / 10) : std::max(rim, names_metrics(canvas) ? 124.0 : 0);
    const double room = width - 2 * side;
    const double height = std::round(std::clamp(room * region.height() / region.width(), width / 12,
                                                zoom ? 1.5 * room : 0.72 * width));
    const double gap = zoom && top > 0 ? 16 : 0;
    const double edge =
        shows(Layer::conic) ? std::min(margin, side) : 0;  // Axes end in line with the rules.
    const Box inner{{side, top + gap + rim}, {width - side, top + gap + rim + height}};
    const Box box = zoom ? inner : Box{{edge, top}, {width - edge, inner.max.y + rim}};
    Scene scene(canvas, legend, box, view_of(region, inner, drawing_.page.y_up), figures_);
    std::vector<NumberedFinding> findings = numbered_;
    std::erase_if(findings, [&](const NumberedFinding& item) {
      return zoom && !zoom->contains(item.finding->point + offsets_.at(item.finding->outline));
    });
    canvas.clipped(box, [&] { draw_layers(scene, tooth, findings); });
    if (width < least_width_for_text) {
      return box.max.y;
    }
    if (zoom) {
      canvas.frame(box, {canvas.palette().rule});
      draw_scale_bar(canvas, box, scene.scale());
    }
    const double bottom = draw_charts(canvas, box.max.y + gap);
    return shows(Layer::findings) ? explain_findings(scene, drawing_, findings, bottom) : bottom;
  }

  double draw_charts(Canvas& canvas, double top) const {
    const auto next_box = [&](double height) {
      top += height;
      return Box{{margin, top - height}, {canvas.width() - margin, top}};
    };
    if (shows(Layer::hodograph) && !study_.curves.empty()) {
      draw_hodograph(canvas, next_box(360), study_.curves, options_.at, drawing_.page.y_up);
    }
    if (shows(Layer::plot) && study_.contour != nullptr) {
      const bool marks = options_.segment.has_value();
      draw_plot(canvas, next_box(250), *study_.contour, study_.place.contour,
                marks ? std::optional<std::size_t>(study_.place.segment) : std::nullopt);
    }
    if (!residuals_.empty()) {
      draw_residuals(canvas, next_box(210), residuals_);
    }
    return top;
  }

  const Drawing& drawing_;
  const Options& options_;
  bool is_member_, is_sheet_;
  Layers layers_;
  std::vector<Figure> figures_;           ///< on a sheet, one for each cell
  std::map<std::size_t, Point> offsets_;  ///< of each outline's first figure
  std::vector<Finding> findings_;
  std::vector<NumberedFinding> numbered_;     ///< those of the figures
  std::vector<std::vector<Master>> masters_;  ///< of each figure, if they are shown
  Study study_;
  std::vector<Conic> conics_;
  double comb_scale_ = 1;
  std::vector<Residual> residuals_;
};

}  // namespace

const std::vector<std::string>& layer_names() {
  static const std::vector<std::string> names{
      "fill",       "outline",  "nodes",      "handles",   "numbers",     "direction",
      "bounds",     "metrics",  "comb",       "extrema",   "inflections", "crossings",
      "continuity", "findings", "osculating", "casteljau", "hodograph",   "conic",
      "plot",       "fit",      "masters",    "anchors",   "coordinates", "stems"};
  return names;
}

std::string draw(const Drawing& drawing, const Options& options) {
  const Picture picture(drawing, options);
  return make_picture(options.style, [&](Canvas& canvas) { return picture.draw(canvas); });
}

std::string draw_family(std::span<const Member> members, std::string_view detail, bool is_strip,
                        const Options& options) {
  std::deque<Picture> pictures;
  std::vector<double> scales;
  for (const Member& member : members) {
    scales.push_back(pictures.emplace_back(member.drawing, options, true).comb_scale());
  }
  // Combs can be compared only at one scale.
  std::ranges::sort(scales);
  for (Picture& picture : pictures) {
    picture.set_comb_scale(scales[scales.size() / 2]);
  }
  const Picture& first = pictures.front();
  const FamilyLayout layout{is_strip, first.shows(Layer::comb),
                            first.shows(Layer::coordinates) || first.shows(Layer::anchors) ||
                                first.shows(Layer::numbers)};
  return make_picture(options.style, [&](Canvas& canvas) {
    Legend legend;
    std::vector<FamilyCell> cells;
    for (std::size_t i = 0; i < members.size(); ++i) {
      cells.push_back(pictures[i].cell_for(members[i], canvas, legend));
    }
    const double top = draw_heading(canvas, options.title, detail);
    return legend.draw(canvas, draw_cells(canvas, top, cells, layout));
  });
}

}  // namespace courbe::render
