// The layers that explain one curve, and a fit.
#include <fmt/core.h>

#include "courbe/geometry/curvature.hpp"
#include "courbe/geometry/plane.hpp"
#include "courbe/inspect/difference/distances.hpp"
#include "courbe/render/scene.hpp"

namespace courbe::render {
namespace {

/// `extent`, unless showing it would make the curve too small to study.
Box if_near(const Box& extent, const Segment& curve) {
  Box both = bounds(curve);
  both.add(extent);
  return both.longer_side() <= 2.5 * bounds(curve).longer_side() ? extent : Box{};
}

Path ellipse(Point centre, Point u, Point v) {
  Contour contour(centre + u);
  for (int quarter = 0; quarter < 4; ++quarter) {
    contour.append(to_arc({centre + u, u, v, pi / 2}));
    u = std::exchange(v, -u);
  }
  return {contour};
}

std::vector<Point> controls_of(const Segment& curve) {
  const auto bezier = to_bezier_curve(curve);
  return bezier ? bezier->control : std::vector<Point>{};
}

/// What is drawn of the conic that a segment lies on.
struct ConicParts {
  std::string description;
  Path whole;
  std::vector<Axis> axes;
  std::vector<Point> foci;
  std::optional<Point> centre;
  std::optional<Axis> directrix;
  Box extent;
};

std::optional<ConicParts> conic_parts(const Segment& curve) {
  ConicParts parts;
  const auto* quadratic = std::get_if<Quadratic>(&curve);
  if (const auto* arc = std::get_if<Arc>(&curve)) {
    const Point centre = frame(*arc).centre();
    const Point radii = drawn_radii(*arc);
    const auto [b, a] = std::minmax(radii.x, radii.y);
    const Point major = heading_vector(arc->rotation + (radii.x < radii.y ? 90 : 0));
    const Point to_focus = std::sqrt((a - b) * (a + b)) * major;
    parts = {fmt::format("circle of radius {}", figure_text(a, 4)),
             ellipse(centre, a * major, b * perpendicular(major))};
    if (a - b > 1e-9 * a) {
      parts.description =
          fmt::format("ellipse with half axes {} and {}", figure_text(a, 4), figure_text(b, 4));
      parts.axes = {{centre, major}, {centre, perpendicular(major)}};
      parts.foci = {centre - to_focus, centre + to_focus};
    }
    parts.centre = centre;
    parts.extent = bounds(parts.whole);
  } else if (const auto parabola = quadratic != nullptr ? parabola_of(*quadratic) : std::nullopt) {
    const Point behind = 2 * parabola->vertex - parabola->focus;
    parts = {fmt::format("parabola of focal length {}", figure_text(parabola->focal_length, 4)),
             {Contour(run_of(part(*quadratic, -8, 9)), Closure::open)},
             {{parabola->vertex, parabola->axis}},
             {parabola->focus}};
    parts.directrix = {behind, perpendicular(parabola->axis)};
    parts.extent.add(parabola->focus);
    parts.extent.add(behind);
  } else {
    return std::nullopt;
  }
  return parts;
}

void draw_axis(Scene& scene, const Axis& axis, const Pen& pen, const char* meaning) {
  const Point way = unit(scene.view.linear(axis.direction));
  const Point through = scene.view(axis.point);
  const Point middle = through + dot(scene.box.centre() - through, way) * way;
  scene.canvas.line(middle - scene.box.longer_side() * way, middle + scene.box.longer_side() * way,
                    pen);
  scene.legend.add(meaning, pen);
}

}  // namespace

Box osculating_extent(const Segment& curve, std::span<const double> at) {
  Box extent;
  for (const double t : at) {
    if (const auto centre = centre_of_curvature(curve, t)) {
      extent.add(
          if_near(Box{*centre, *centre}.inflated(distance(*centre, point_at(curve, t))), curve));
    }
  }
  return extent;
}

void draw_osculating(Scene& scene, const Segment& curve, std::span<const double> at) {
  const Colour colour = scene.palette.purple;
  for (const double t : at) {
    if (const auto centre = centre_of_curvature(curve, t)) {
      const Point point = point_at(curve, t);
      const Point radius = point - *centre;
      const Line spoke{scene.view(*centre), scene.view(point)};
      scene.canvas.stroke(ellipse(*centre, radius, perpendicular(radius)), scene.view,
                          {colour, 1.3});
      scene.canvas.stroke(spoke, {colour, 1, 4});
      scene.reserve(spoke);
      scene.legend.add("osculating circle", Pen{colour, 1.3});
      scene.mark(spoke.p0, {Symbol::plus, colour, 5}, "centre of curvature");
      scene.canvas.mark(spoke.p1, {Symbol::circle, colour, 4});
      const Point inward = spoke.p0 - spoke.p1;
      scene.labels.draw(scene.canvas, spoke.p1 + std::min(norm(inward) / 2, 90.0) * unit(inward),
                        "r = " + figure_text(norm(radius)), {colour}, perpendicular(inward));
    }
  }
}

void draw_casteljau(Scene& scene, const Segment& curve, std::span<const double> at) {
  const Palette& palette = scene.palette;
  const std::array pens{Pen{palette.muted, 1, 4}, Pen{palette.orange, 1.5}, Pen{palette.blue, 1.5}};
  constexpr std::array meanings{"control polygon", "first step", "second step"};
  for (const double t : at) {
    std::vector<Point> points = controls_of(transformed(curve, scene.view));
    for (std::size_t step = 0; points.size() > 1; ++step) {
      scene.canvas.polyline(points, pens[step]);
      scene.legend.add(meanings[step], pens[step]);
      for (std::size_t i = 0; i < points.size(); ++i) {
        scene.canvas.mark(points[i], {Symbol::circle, pens[step].colour, 3, step == 0});
        if (i + 1 < points.size()) {
          scene.reserve(Line{points[i], points[i + 1]});
          points[i] = lerp(points[i], points[i + 1], t);
        }
      }
      points.pop_back();
    }
    if (!points.empty()) {
      scene.mark(points[0], {Symbol::circle, palette.red, 4.5}, "the point at t");
      scene.labels.draw(scene.canvas, points[0], "t = " + figure_text(t), {palette.red},
                        -scene.view.linear(second_derivative_at(curve, t)));
    }
  }
}

Box conic_extent(const Segment& curve) {
  const auto parts = conic_parts(curve);
  return parts ? if_near(parts->extent, curve) : Box{};
}

void draw_conic(Scene& scene, const Segment& curve) {
  const auto parts = conic_parts(curve);
  if (!parts) {
    return;
  }
  const Palette& palette = scene.palette;
  const Pen whole{palette.blue.faded(0.7), 1.2};
  scene.canvas.stroke(parts->whole, scene.view, whole);
  scene.legend.add(parts->description, whole);
  for (const Axis& axis : parts->axes) {
    draw_axis(scene, axis, {palette.muted, 1, 6}, "axis");
  }
  if (parts->directrix) {
    draw_axis(scene, *parts->directrix, {palette.orange, 1.3, 3}, "directrix");
  }
  for (const Point focus : parts->foci) {
    scene.mark(scene.view(focus), {Symbol::diamond, palette.red, 4.5}, "focus");
  }
  if (parts->centre) {
    scene.mark(scene.view(*parts->centre), {Symbol::plus, palette.ink, 5}, "centre");
  }
}

void draw_hodograph(Canvas& canvas, const Box& box, std::span<const Segment> curves,
                    std::span<const double> at, bool y_up) {
  constexpr int steps = 96;
  const Palette& palette = canvas.palette();
  Box range{{}, {}};
  std::vector<std::vector<Point>> traces;
  for (const Segment& curve : curves) {
    auto& trace = traces.emplace_back();
    for (int i = 0; i <= steps; ++i) {
      range.add(trace.emplace_back(derivative_at(curve, 1.0 * i / steps)));
    }
  }
  const Axes axes = draw_axes(canvas, box, range, "Hodograph: the velocity as t goes from 0 to 1",
                              y_up ? Scaling::even : Scaling::even_y_down);
  Labels labels(axes.box);
  const Point origin = axes.view({});
  for (std::size_t i = 0; i < curves.size(); ++i) {
    std::ranges::transform(traces[i], traces[i].begin(), axes.view);
    canvas.polyline(traces[i], {palette.blue, 1.8});
    for (const Point point : traces[i]) {
      labels.reserve(Box{point, point}.inflated(2));
    }
    const auto note = [&](double t, Colour colour) {
      const Point tip = axes.view(derivative_at(curves[i], t));
      canvas.line(origin, tip, {colour, 1.1});
      canvas.arrow(tip, unit(tip - origin), 9, colour);
      labels.draw(canvas, tip, "t = " + figure_text(t), {colour, 11}, tip - origin);
    };
    for (const double t : at) {
      note(t, palette.red);
    }
    note(0, palette.muted);
    note(1, palette.muted);
  }
}

std::vector<Residual> residuals_of(std::span<const Point> points, std::span<const Figure> figures) {
  const detail::SegmentSet curve(segments_of(figures));
  std::vector<Residual> residuals;
  for (const Point point : points) {
    if (const auto foot = curve.foot(point)) {
      residuals.push_back({point, foot->at.point, signed_distance(*foot->segment, point)});
    }
  }
  return residuals;
}

void draw_fit(Scene& scene, std::span<const Residual> residuals) {
  const Pen whisker{scene.palette.red, 1.2};
  const double radius = residuals.size() > 400 ? 1.4 : 2.8;
  for (const Residual& residual : residuals) {
    scene.canvas.line(scene.view(residual.foot), scene.view(residual.point), whisker);
    scene.mark(scene.view(residual.point), {Symbol::circle, scene.palette.red, radius}, "point");
    scene.legend.add("residual", whisker);
  }
}

void draw_residuals(Canvas& canvas, const Box& box, std::span<const Residual> residuals) {
  double most = 0;
  for (const Residual& residual : residuals) {
    most = std::max(most, std::abs(residual.signed_distance));
  }
  const Box range{{0, -most}, {static_cast<double>(residuals.size() + 1), most}};
  const Axes axes =
      draw_axes(canvas, box, range, "Residual of each point; the largest is " + figure_text(most));
  double number = 0;
  for (const Residual& residual : residuals) {
    const Point tip = axes.view({++number, residual.signed_distance});
    canvas.line(axes.view({number, 0}), tip, {canvas.palette().red.faded(0.6)});
    canvas.mark(tip, {Symbol::circle, canvas.palette().red, residuals.size() > 400 ? 1.2 : 2.6});
  }
}

}  // namespace courbe::render
