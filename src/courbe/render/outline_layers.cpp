// The layers that a font editor shows of every outline.
#include <fmt/format.h>

#include "courbe/geometry/curvature.hpp"
#include "courbe/geometry/implied.hpp"
#include "courbe/geometry/intersect.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/render/scene.hpp"

namespace courbe::render {
namespace {

constexpr double smooth_turn = to_radians(2);  ///< which rounding to whole units can cause
constexpr double same_curvature = 0.05;        ///< as a share of the larger
constexpr std::size_t max_crossings = 10000;

struct Node {
  Point at;  ///< on the canvas
  std::size_t contour, index;
  std::optional<Segment> before, after;
  Point outside;  ///< on the canvas, away from both segments

  [[nodiscard]] bool is_smooth() const {
    if (!before || !after) {
      return false;
    }
    const Point in = end_tangent(*before);
    const Point out = start_tangent(*after);
    return dot(in, out) > 0 && std::abs(turn_angle(in, out)) <= smooth_turn;
  }
};

void for_each_node(const Scene& scene, const std::function<void(const Node&)>& visit) {
  for (const Figure& figure : scene.figures) {
    const Affine view = scene.view_for(figure);
    for (std::size_t c = 0; c < figure.path.size(); ++c) {
      const Contour& contour = figure.path[c];
      const std::size_t count = contour.size();
      const bool is_loop = count > 0 && contour.start_point() == contour.end_point();
      for (std::size_t i = 0; i < (is_loop ? count : count + 1); ++i) {
        Node node{view(contour.node(i)), c, i};
        if (!scene.box.contains(node.at)) {
          continue;
        }
        if (i > 0 || is_loop) {
          node.before = contour[(i + count - 1) % count];
          node.outside += unit(node.at - view(point_at(*node.before, 0.7)));
        }
        if (i < count) {
          node.after = contour[i];
          node.outside += unit(node.at - view(point_at(*node.after, 0.3)));
        }
        visit(node);
      }
    }
  }
}

std::string coordinates_text(Point at) {
  constexpr int digits = 5;
  return figure_text(at.x, digits) + ", " + figure_text(at.y, digits);
}

bool keeps_curvature(const Node& node) {
  const auto in = curvature_at(*node.before, 1);
  const auto out = curvature_at(*node.after, 0);
  const double flat = 1e-4 / (length(*node.before) + length(*node.after));
  return in && out &&
         std::abs(*in - *out) <= same_curvature * std::max(std::abs(*in), std::abs(*out)) + flat;
}

}  // namespace

void draw_metrics(Scene& scene, const Typeface& typeface, bool with_names) {
  const Palette& palette = scene.palette;
  const std::array<std::pair<const char*, std::optional<double>>, 5> heights{
      {{"baseline", 0},
       {"x-height", typeface.x_height},
       {"cap height", typeface.cap_height},
       {"ascender", typeface.ascender},
       {"descender", typeface.descender}}};
  std::set<double> baselines;
  for (const Figure& figure : scene.figures) {
    baselines.insert(figure.offset.y - figure.rise);
  }
  const double rim = with_names ? margin : 0;
  std::vector<double> named;
  for (const double baseline : baselines) {
    for (const auto& [name, height] : heights) {
      const double y = std::floor(scene.view({0, baseline + height.value_or(0)}).y) + 0.5;
      if (!height || (!with_names && *height != 0 && scene.scale() * typeface.ascender < 200) ||
          !(y > scene.box.min.y + (with_names ? 16 : 0) && y < scene.box.max.y)) {
        continue;
      }
      scene.canvas.line({scene.box.min.x + rim, y}, {scene.box.max.x - rim, y},
                        {*height == 0 ? palette.muted.faded(0.6) : palette.rule});
      // A name goes under its line if another line would strike it through.
      const double level = *height;
      const bool is_crowded = std::ranges::any_of(heights, [&](const auto& other) {
        return other.second > level && (*other.second - level) * scene.scale() < 16;
      });
      const Point at{scene.box.min.x + rim, is_crowded ? y + 9 : y - 8};
      const auto is_near = [&](double other) { return std::abs(other - at.y) < 13; };
      if (with_names && std::ranges::none_of(named, is_near)) {
        const Type type{palette.muted, 11};
        const std::string text =
            *height == 0 ? name : fmt::format("{} {}", name, figure_text(*height, 5));

        scene.canvas.text(at, text, type);
        scene.labels.reserve(
            {at - Point{0, 6}, at + Point{scene.canvas.text_width(text, type), 6}});
        named.push_back(at.y);
      }
    }
  }
  const Pen side{palette.muted.faded(0.45), 1, 3};
  for (const Figure& figure : scene.figures) {
    // A mark in a text takes no room there.
    if (scene.figures.size() > 1 && figure.outline->glyph && figure.outline->glyph->advance == 0) {
      continue;
    }
    const Affine view = scene.view_for(figure) * Affine::translation({0, -figure.rise});
    for (const double x : {0.0, figure.outline->glyph ? figure.outline->glyph->advance : 0}) {
      scene.canvas.line(view({x, typeface.descender}), view({x, typeface.ascender}), side);
    }
    if (scene.box.contains({view({}).x, scene.box.min.y})) {
      scene.legend.add("origin and advance", side);
    }
  }
}

void draw_bounds(Scene& scene) {
  const Pen pen{scene.palette.purple, 1, 5};
  for (const Figure& figure : scene.figures) {
    if (const Box box = bounds(figure.path); !box.empty()) {
      const Box shown = bounds(transformed(figure.path, scene.view_for(figure)));
      scene.canvas.frame(shown, pen);
      scene.legend.add("bounds", pen);
      scene.labels.draw(scene.canvas, {shown.centre().x, shown.max.y},
                        figure_text(box.width(), 4) + " x " + figure_text(box.height(), 4),
                        {pen.colour, 11}, {0, 1});
    }
  }
}

void draw_fill(Scene& scene, double strength) {
  for (const Figure& figure : scene.figures) {
    if (figure.fill) {
      scene.canvas.fill(figure.path, scene.view_for(figure), scene.palette.ink.faded(strength),
                        *figure.fill);
    }
  }
}

void draw_outline(Scene& scene) {
  const double width = std::clamp(0.42 * scene.node_radius, 0.7, 1.5);
  for (const Figure& figure : scene.figures) {
    scene.canvas.stroke(figure.path, scene.view_for(figure), {scene.palette.ink, width});
  }
  scene.for_each_segment([&](const Segment& segment, const Affine& view) {
    scene.reserve(transformed(segment, view));
  });
}

void draw_handles(Scene& scene) {
  const Mark control{Symbol::circle, scene.palette.muted, 0.65 * scene.node_radius, true};
  scene.for_each_segment([&](const Segment& segment, const Affine& view) {
    for (const auto& [node, end] : handles_of(segment)) {
      scene.canvas.line(view(node), view(end), {scene.palette.muted.faded(0.75), 0.8});
      scene.mark(view(end), control, "control point");
    }
  });
}

void draw_nodes(Scene& scene) {
  const double radius = scene.node_radius;
  for_each_node(scene, [&](const Node& node) {
    if (node.before && node.after && implies_node(*node.before, *node.after)) {
      scene.mark(node.at, {Symbol::diamond, scene.palette.green, 0.75 * radius, true},
                 "implied node");
    } else if (node.is_smooth()) {
      scene.mark(node.at, {Symbol::circle, scene.palette.green, 1.1 * radius}, "smooth node");
    } else {
      scene.mark(node.at, {Symbol::square, scene.palette.blue, 1.1 * radius}, "corner or end");
    }
  });
}

void draw_inset(const Scene& scene, const Box& box, Point centre, double span,
                const std::function<void(Scene&)>& draw) {
  const Affine view = view_of(Box{centre, centre}.inflated(span / 2), box, scene.view.d < 0);
  Scene inset(scene.canvas, scene.legend, box, view, scene.figures);
  scene.canvas.clipped(box, [&] {
    draw(inset);
    draw_scale_bar(scene.canvas, box, inset.scale());
  });
  scene.canvas.frame(box, {scene.palette.muted.faded(0.6)});
}

void draw_direction(Scene& scene) {
  for (const Figure& figure : scene.figures) {
    for (const Contour& contour : figure.path) {
      if (contour.empty() || bounds(contour).longer_side() * scene.scale() < 12) {
        continue;
      }
      // The head rides on the contour, just clear of the mark of its start.
      const double size = 4 + 2 * scene.node_radius;
      double left = (size / 2 + 2 * scene.node_radius + 2) / scene.scale();
      std::size_t i = 0;
      for (; i + 1 < contour.size() && length(contour[i]) < left; ++i) {
        left -= length(contour[i]);
      }
      const double t = parameter_at_length(contour[i], left);
      const Point at = scene.view_for(figure)(point_at(contour[i], t));
      const Point heading = unit(scene.view.linear(derivative_at(contour[i], t)));
      if (scene.box.contains(at)) {
        scene.canvas.arrow(at + (size / 2) * heading, heading, size, scene.palette.ink);
        scene.labels.reserve(Box{at, at}.inflated(size / 2));
        scene.legend.add("direction", 10, [](Canvas& canvas, Point middle) {
          canvas.arrow(middle + Point{5, 0}, {1, 0}, 11, canvas.palette().ink);
        });
      }
    }
  }
}

void draw_numbers(Scene& scene) {
  bool is_crowded = false;
  for_each_node(scene, [&](const Node& node) {
    const bool is_first = node.index == 0;
    const std::string text =
        is_first ? fmt::format("{}:0", node.contour) : std::to_string(node.index);
    is_crowded |= !scene.labels.draw(scene.canvas, node.at, text,
                                     {scene.palette.blue, 11, is_first}, node.outside);
  });
  const char* meaning = is_crowded ? "contour:node, where there is room" : "contour:node";
  scene.legend.add(meaning, 20, [](Canvas& canvas, Point at) {
    canvas.text(at, "0:0", {canvas.palette().blue, 11, true, 0.5});
  });
}

void draw_coordinates(Scene& scene) {
  bool is_crowded = false;
  for_each_node(scene, [&](const Node& node) {
    if (node.before && node.after && implies_node(*node.before, *node.after)) {
      return;
    }
    const Point at = node.after    ? start_point(*node.after)
                     : node.before ? end_point(*node.before)
                                   : Point{};
    if (node.before || node.after) {
      is_crowded |= !scene.labels.draw(scene.canvas, node.at, coordinates_text(at),
                                       {scene.palette.muted, 10}, node.outside);
    }
  });
  scene.legend.add(is_crowded ? "of a node, where there is room" : "of a node", 20,
                   [](Canvas& canvas, Point at) {
                     canvas.text(at, "x, y", {canvas.palette().muted, 10, false, 0.5});
                   });
}

void draw_anchors(Scene& scene) {
  const Mark mark{Symbol::diamond, scene.palette.red, 5};
  for (const bool labels : {false, true}) {
    for (const Figure& figure : scene.figures) {
      const Affine view = scene.view_for(figure);
      for (const auto& [name, at] : figure.outline->anchors) {
        if (labels) {
          const Box ink = bounds(figure.path);
          scene.labels.draw(scene.canvas, view(at), name, {mark.colour, 11},
                            ink.empty() ? Point{0, -1} : view(at) - view(ink.centre()), 4);
        } else {
          scene.mark(view(at), mark, "anchor");
        }
      }
    }
  }
}

void draw_continuity(Scene& scene) {
  const Palette& palette = scene.palette;
  const double radius = 1.7 * scene.node_radius;
  const std::array marks{Mark{Symbol::triangle, palette.ink, 1.15 * radius, true},
                         Mark{Symbol::square, palette.purple, radius, true},
                         Mark{Symbol::circle, palette.green, radius, true}};
  constexpr std::array meanings{"G0: a corner", "G1: the curvature jumps", "G2: even curvature"};
  const auto order_of = [](const Node& node) -> std::size_t {
    return !node.is_smooth() ? 0 : keeps_curvature(node) ? 2 : 1;
  };
  for (const bool labels : {false, true}) {
    for_each_node(scene, [&](const Node& node) {
      const std::size_t order = order_of(node);
      if (node.before && node.after && labels) {
        scene.labels.draw(scene.canvas, node.at, fmt::format("G{}", order), {palette.ink, 10.5},
                          node.outside);
      } else if (node.before && node.after) {
        scene.mark(node.at, marks[order], meanings[order]);
      }
    });
  }
}

void draw_extrema(Scene& scene) {
  const double radius = 1.5 * scene.node_radius;
  const Pen tangent{scene.palette.purple, 2};
  const auto bar = [&](Point at, Point heading) {
    scene.canvas.line(at - 2.4 * radius * heading, at + 2.4 * radius * heading, tangent);
    scene.legend.add("extremum in x or y", tangent);
  };
  for_each_node(scene, [&](const Node& node) {
    if (node.is_smooth()) {
      const Point heading = start_tangent(*node.after);
      const Point here = start_point(*node.after);
      const double back = cross(heading, point_at(*node.before, 0.9) - here);
      const double ahead = cross(heading, point_at(*node.after, 0.1) - here);
      if (std::abs(heading.x * heading.y) < 1e-6 && back * ahead > 0) {
        bar(node.at, heading);
      }
    }
  });
  scene.for_each_segment([&](const Segment& segment, const Affine& view) {
    for (const double t : extrema(segment)) {
      if (const Point at = view(point_at(segment, t)); t > 1e-6 && t < 1 - 1e-6) {
        bar(at, unit(derivative_at(segment, t)));
        scene.mark(at, {Symbol::triangle, tangent.colour, radius}, "extremum with no node");
      }
    }
  });
}

void draw_inflections(Scene& scene) {
  const Mark mark{Symbol::plus, scene.palette.blue, 2.2 * scene.node_radius};
  scene.for_each_segment([&](const Segment& segment, const Affine& view) {
    for (const double t : inflections(segment)) {
      scene.mark(view(point_at(segment, t)), mark, "inflection");
    }
  });
  for_each_node(scene, [&](const Node& node) {
    if (node.is_smooth() && curvature_at(*node.before, 1 - 1e-6).value_or(0) *
                                    curvature_at(*node.after, 1e-6).value_or(0) <
                                0) {
      scene.mark(node.at, mark, "inflection");
    }
  });
}

void draw_crossings(Scene& scene) {
  const Pen shared{scene.palette.red.faded(0.6), 5};
  for (const Figure& figure : scene.figures) {
    const Affine view = scene.view_for(figure);
    const PathIntersections found = self_intersections(figure.path, max_crossings);
    for (const PathOverlap& overlap : found.overlaps) {
      const Segment segment = figure.path[overlap.first.contour][overlap.first.segment];
      const auto [from, to] = std::minmax(overlap.first.t, overlap.first_end);
      scene.canvas.stroke(transformed(part(segment, from, to), view), shared);
      scene.legend.add("drawn twice", shared);
    }
    for (const PathIntersection& crossing : found.points) {
      scene.mark(view(crossing.point), {Symbol::cross, scene.palette.red, 2.2 * scene.node_radius},
                 "crossing");
    }
  }
}

}  // namespace courbe::render
