// Curvature along whole contours: the comb and the plot.
#include <fmt/format.h>

#include "courbe/geometry/curvature.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/render/scene.hpp"

namespace courbe::render {
namespace {

constexpr double tooth_spacing = 6;
constexpr std::size_t steps_per_tooth = 5;  ///< of the envelope
constexpr double unclipped_share = 0.93;    ///< of the curved length, at the usual scale

struct Bend {
  double curvature, length;
};

void add_bends(const Contour& contour, std::vector<Bend>& bends) {
  constexpr int samples = 16;
  for (const Segment& segment : contour) {
    for (int i = 0; i < samples && !std::holds_alternative<Line>(segment); ++i) {
      const double t = (i + 0.5) / samples;
      if (const double size = std::abs(curvature_at(segment, t).value_or(0)); size > 0) {
        bends.push_back({size, norm(derivative_at(segment, t))});
      }
    }
  }
}

/// The curvature that `share` of the length stays under; 0 if there is no bend.
double curvature_under(std::vector<Bend> bends, double share) {
  std::ranges::sort(bends, {}, &Bend::curvature);
  double left = 0;
  for (const Bend& bend : bends) {
    left += share * bend.length;
  }
  for (const Bend& bend : bends) {
    left -= bend.length;
    if (left <= 0 || &bend == &bends.back()) {
      return bend.curvature;
    }
  }
  return 0;
}

/// A retracted handle leaves the curvature undefined at the very end.
double inside(double t) { return std::clamp(t, 1e-6, 1 - 1e-6); }

/// The part of the segment that can reach into `box`, so that a zoom gets as many teeth as a whole.
Segment visible_part(const Segment& segment, const Affine& view, const Box& box) {
  constexpr int slices = 256;
  int first = slices;
  int last = 0;
  for (int i = 0; i < slices; ++i) {
    const Segment slice = part(segment, 1.0 * i / slices, (i + 1.0) / slices);
    if (bounds(transformed(slice, view)).meets(box)) {
      first = std::min(first, i);
      last = i + 1;
    }
  }
  return first < last ? part(segment, 1.0 * first / slices, 1.0 * last / slices) : segment;
}

}  // namespace

double usual_comb_scale(std::span<const Figure> figures) {
  std::vector<Bend> bends;
  for (const Figure& figure : figures) {
    for (const Contour& contour : figure.path) {
      add_bends(contour, bends);
    }
  }
  const double usual = curvature_under(bends, unclipped_share);
  const double most = curvature_under(std::move(bends), 1);
  if (!(usual > 0)) {
    return 1;
  }
  // Where the sharpest bend is not much sharper, nothing need be clipped. Two digits are enough.
  const double radius = 1 / (most < 2 * usual ? 1.02 * most : usual);
  const double step = std::pow(10, std::floor(std::log10(radius)) - 1);
  return step * std::floor(radius / step);
}

void draw_comb(Scene& scene, double comb_scale, double longest, CombSide side) {
  struct Tooth {
    Point root, tip;
    Colour colour;
  };
  const Box reach = scene.box.inflated(longest);
  const auto draw_teeth = [&](const Figure& figure, const Segment& whole) {
    const Affine view = scene.view_for(figure);
    const Box extent = bounds(transformed(whole, view));
    if (std::holds_alternative<Line>(whole) || !extent.meets(reach)) {
      return;
    }
    scene.legend.add_ramp("curvature", "1/" + figure_text(comb_scale) + "+");
    if (scene.canvas.measures_only()) {
      return;
    }
    const Segment segment = extent.longer_side() > 4000 ? visible_part(whole, view, reach) : whole;
    const double count = std::max(std::round(scene.scale() * length(segment) / tooth_spacing), 1.0);
    const int ink = side == CombSide::convex ? 0 : side_of_ink(figure, whole);
    std::vector<Tooth> teeth;
    for (const double t : even_steps(segment, std::min(count, 800.0) * steps_per_tooth)) {
      const double share =
          std::clamp(comb_scale * curvature_at(segment, inside(t)).value_or(0), -1.0, 1.0);
      const Point normal = unit(view.linear(perpendicular(derivative_at(segment, inside(t)))));
      const Point root = view(point_at(segment, t));
      const double reach_share =
          ink == 0 ? -share : (side == CombSide::inside ? ink : -ink) * std::abs(share);
      teeth.push_back(
          {root, root + reach_share * longest * normal, scene.palette.ramp(std::abs(share))});
    }
    for (std::size_t i = 0; i < teeth.size(); ++i) {
      const Tooth& tooth = teeth[i];
      if (i % steps_per_tooth == 0) {
        scene.canvas.line(tooth.root, tooth.tip, {tooth.colour.faded(0.85), 0.9});
      }
      if (i % steps_per_tooth == 0 && i + steps_per_tooth < teeth.size()) {
        std::vector<Point> web{teeth[i + steps_per_tooth].root, tooth.root};
        for (std::size_t k = i; k <= i + steps_per_tooth; ++k) {
          web.push_back(teeth[k].tip);
        }
        scene.canvas.polygon(web, teeth[i + steps_per_tooth / 2].colour.faded(0.2));
      }
      if (i > 0) {
        scene.canvas.line(teeth[i - 1].tip, tooth.tip, {tooth.colour, 1.4});
      }
    }
  };
  for (const Figure& figure : scene.figures) {
    for (const Segment& segment : segments_of({&figure, 1})) {
      draw_teeth(figure, segment);
    }
  }
}

void draw_plot(Canvas& canvas, const Box& box, const Contour& contour, std::size_t number,
               std::optional<std::size_t> marked) {
  std::vector<Bend> bends;
  add_bends(contour, bends);
  const double cap = 3 * curvature_under(std::move(bends), unclipped_share);
  const double total = length(contour);
  std::vector<std::vector<Point>> graphs;
  Box range{{}, {total, 0}};
  double before = 0;
  bool is_cut = false;
  for (const Segment& segment : contour) {
    const double size = length(segment);
    const std::vector<double> steps = even_steps(segment, box.width() * size / total);
    auto& graph = graphs.emplace_back();
    for (const double t : steps) {
      const double share =
          static_cast<double>(graph.size()) / static_cast<double>(steps.size() - 1);
      const double value = curvature_at(segment, inside(t)).value_or(0);
      graph.push_back({before + share * size, std::clamp(value, -2 * cap, 2 * cap)});
      range.add(Point{0, std::clamp(value, -cap, cap)});
      is_cut |= std::abs(value) > cap;
    }
    before += size;
  }
  range.max.y += graphs.size() > 1 ? range.height() / 12 : 0;  // Room for the numbers.
  const Axes axes = draw_axes(
      canvas, box, range,
      fmt::format("Curvature against length{}{}",
                  graphs.size() > 1 ? fmt::format(" along contour {}, by segment", number) : "",
                  is_cut ? " (sharp peaks are cut off)" : ""));
  const Palette& palette = canvas.palette();
  canvas.clipped(axes.box.inflated(1), [&] {
    std::optional<Point> last;
    for (std::size_t i = 0; i < graphs.size(); ++i) {
      std::vector<Point>& graph = graphs[i];
      const Point left = axes.view({graph.front().x, 0});
      const Point right = axes.view({graph.back().x, 0});
      std::ranges::transform(graph, graph.begin(), axes.view);
      if (last) {
        canvas.line(*last, graph.front(), {palette.muted, 1, 2});
      }
      last = graph.back();
      canvas.polyline(graph, {palette.blue, 1.8});
      graph.insert(graph.end(), {right, left});
      canvas.polygon(graph, marked == i ? palette.orange.faded(0.35) : palette.blue.faded(0.12));
      if (right.x - left.x > 16 && graphs.size() > 1) {
        canvas.text({(left.x + right.x) / 2, axes.box.min.y + 9}, std::to_string(i),
                    {palette.blue, 10.5, false, 0.5}, true);
      }
      canvas.line({right.x, axes.box.min.y}, {right.x, axes.box.min.y + 6}, {palette.blue});
    }
  });
}

}  // namespace courbe::render
