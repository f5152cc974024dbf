// The layers that explain one curve, and a fit.
#include <fmt/format.h>

#include "courbe/geometry/curvature.hpp"
#include "courbe/geometry/plane.hpp"
#include "courbe/inspect/difference/distances.hpp"
#include "courbe/render/scene.hpp"

namespace courbe::render {
namespace {

/// `extent`, unless showing it would make the curve too small to study.
Box if_near(const Box& extent, const Box& curve) {
  Box both = curve;
  both.add(extent);
  return both.longer_side() <= 3 * curve.longer_side() ? extent : Box{};
}

Path closed_ellipse(Point centre, Point u, Point v) {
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

std::string description_of(const Conic& conic) {
  switch (conic.type) {
    case ConicType::circle: return "circle of radius " + figure_text(conic.a, 4);
    case ConicType::parabola:
      return "parabola of focal length " + figure_text(conic.focal_length, 4);
    default:
      return fmt::format("{} with half axes {} and {}", name_of(conic.type),
                         figure_text(conic.a, 4), figure_text(conic.b, 4));
  }
}

/// A parabola's vertex, or any other conic's centre.
Point anchor_of(const Conic& conic) { return conic.centre ? *conic.centre : conic.vertices[0]; }

/// All of the conic that lies within `reach` of its anchor.
Path whole_of(const Conic& conic, double reach) {
  const Point anchor = anchor_of(conic);
  const Point across = perpendicular(conic.axis);
  if (conic.type == ConicType::parabola) {
    const Point side = std::sqrt(4 * conic.focal_length * reach) * across;
    const Point ahead = reach * conic.axis;
    return {Contour(run_of(Quadratic{anchor + ahead - side, anchor - ahead, anchor + ahead + side}),
                    Closure::open)};
  }
  if (conic.type != ConicType::hyperbola) {
    return closed_ellipse(anchor, conic.a * conic.axis, conic.b * across);
  }
  constexpr int steps = 400;
  const double last = std::asinh(reach / conic.b);
  Path branches;
  for (const double a : {-conic.a, conic.a}) {
    std::vector<Point> points;
    for (int i = -steps; i <= steps; ++i) {
      const double u = last * i / steps;
      points.push_back(anchor + a * std::cosh(u) * conic.axis + conic.b * std::sinh(u) * across);
    }
    branches.push_back(polyline(points));
  }
  return branches;
}

Axis axis_of(const ImplicitLine& line) {
  return {-line.offset * line.normal, perpendicular(line.normal)};
}

void draw_axis(Scene& scene, const Axis& axis, const Pen& pen, const char* meaning) {
  const Point heading = unit(scene.view.linear(axis.direction));
  const Point through = scene.view(axis.point);
  const Point middle = through + dot(scene.box.centre() - through, heading) * heading;
  scene.canvas.line(middle - scene.box.longer_side() * heading,
                    middle + scene.box.longer_side() * heading, pen);
  scene.legend.add(meaning, pen);
}

}  // namespace

Box osculating_extent(const Segment& curve, std::span<const double> at) {
  Box extent;
  for (const double t : at) {
    if (const auto centre = centre_of_curvature(curve, t)) {
      extent.add(if_near(Box{*centre, *centre}.inflated(distance(*centre, point_at(curve, t))),
                         bounds(curve)));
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
      scene.canvas.stroke(closed_ellipse(*centre, radius, perpendicular(radius)), scene.view,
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
                        -scene.view.linear(second_derivative_at(curve, t)), 5);
    }
  }
}

std::optional<Conic> conic_under(const Segment& curve) {
  if (const auto* arc = std::get_if<Arc>(&curve)) {
    return conic_of(*arc);
  }
  const auto* quadratic = std::get_if<Quadratic>(&curve);
  return quadratic != nullptr ? std::optional(conic_of(*quadratic)) : std::nullopt;
}

Box conic_extent(const Conic& conic, const Box& shown) {
  Box extent;
  for (const Point focus : conic.foci) {
    extent.add(focus);
    extent.add(2 * anchor_of(conic) - focus);  // A parabola's directrix passes there.
  }
  if (conic.type == ConicType::circle || conic.type == ConicType::ellipse) {
    extent.add(bounds(whole_of(conic, 0)));
  }
  return if_near(extent, shown);
}

void draw_conic(Scene& scene, const Conic& conic) {
  const Palette& palette = scene.palette;
  const Point anchor = anchor_of(conic);
  const double reach = distance(scene.view(anchor), scene.box.centre()) + scene.box.longer_side();
  const Pen whole{palette.blue.faded(0.7), 1.2};
  scene.canvas.stroke(whole_of(conic, reach / scene.scale()), scene.view, whole);
  scene.legend.add(description_of(conic), whole);
  const Pen axis{palette.muted, 1, 6};
  if (conic.type != ConicType::circle) {
    draw_axis(scene, {anchor, conic.axis}, axis, "axis");
  }
  if (conic.type == ConicType::parabola) {
    draw_axis(scene, axis_of(conic.directrices[0]), {palette.orange, 1.3, 3}, "directrix");
  } else if (conic.type != ConicType::circle) {
    draw_axis(scene, {anchor, perpendicular(conic.axis)}, axis, "axis");
  }
  for (const ImplicitLine& asymptote : conic.asymptotes) {
    draw_axis(scene, axis_of(asymptote), {palette.orange, 1.3, 3}, "asymptote");
  }
  for (const Point focus : conic.foci) {
    scene.mark(scene.view(focus), {Symbol::diamond, palette.red, 4.5}, "focus");
  }
  if (conic.centre) {
    scene.mark(scene.view(anchor), {Symbol::plus, palette.ink, 5}, "centre");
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
      for (int step = 0; step <= 64; ++step) {
        const Point on = lerp(origin, tip, step / 64.0);
        labels.reserve({on, on});
      }
      labels.draw(canvas, tip, "t = " + figure_text(t), {colour, 11}, tip - origin, 5);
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
