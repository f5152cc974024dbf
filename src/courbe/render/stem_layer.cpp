// The widths of stems: from the middle of each straight edge, and from each extremum of a curve,
// across the ink to an edge that is parallel there.
#include <algorithm>
#include <array>

#include "courbe/geometry/intersect.hpp"
#include "courbe/region/region.hpp"
#include "courbe/render/scene.hpp"

namespace courbe::render {
namespace {

constexpr double widest_stem = 0.36;  ///< of the em
/// The sine of the most that a stem's edges may turn from each other.
constexpr double most_stem_taper = 0.26;
constexpr std::size_t most_measured_nodes = 2000;  ///< of one figure

/// A place on an edge, from which a stem may be measured.
struct StemStart {
  Point at, inward;
  double longest =
      infinity;     ///< a wider stem would be the length of another, measured from its end
  double rank = 0;  ///< the length of a straight edge; 0 on a curve
};

/// Requires the ink on the side of `perpendicular`.
void add_stem_starts(const Segment& segment, std::vector<StemStart>& starts) {
  if (const auto* line = std::get_if<Line>(&segment)) {
    const double size = distance(line->p0, line->p1);
    starts.push_back(
        {midpoint(line->p0, line->p1), unit(perpendicular(line->p1 - line->p0)), 1.5 * size, size});
    return;
  }
  const auto inner = extrema(segment);
  std::vector<double> places(inner.begin(), inner.end());
  places.push_back(0);
  for (const double t : places) {
    const Point heading = t == 0 ? start_tangent(segment) : unit(derivative_at(segment, t));
    if (std::abs(heading.x * heading.y) < 1e-3) {
      starts.push_back(
          {point_at(segment, t), perpendicular(heading), 4 * bounds(segment).longer_side()});
    }
  }
}

/// How far the ray runs through the ink, if it leaves it squarely within `reach`.
std::optional<double> run_through_ink(std::span<const Segment> edges, Point from, Point heading,
                                      double reach) {
  const Line ray{from + 1e-3 * reach * heading, from + reach * heading};
  const Box box = bounds(Segment(ray)).inflated(1e-6 * reach);
  std::optional<Intersection> nearest;
  double taper = 1;
  for (const Segment& edge : edges) {
    if (!bounds(edge).meets(box)) {
      continue;
    }
    for (const Intersection& hit : intersect(ray, edge).points) {
      const double turn =
          std::abs(dot(heading, unit(derivative_at(edge, std::clamp(hit.u, 1e-4, 1 - 1e-4)))));
      if (!nearest || hit.t < nearest->t - 1e-9 || (hit.t < nearest->t + 1e-9 && turn > taper)) {
        nearest = hit;
        taper = turn;
      }
    }
  }
  return nearest && taper <= most_stem_taper ? std::optional(distance(from, nearest->point))
                                             : std::nullopt;
}

}  // namespace

std::vector<Line> find_stems(const Figure& figure, double em) {
  // Overlaps would hide the edges of the ink.
  const std::array shapes{Shape{figure.path, figure.fill == FillRule::evenodd}};
  const Figure ink{.path = unite(shapes, 1e-4 * em).path};
  const std::vector<Segment> edges = segments_of({&ink, 1});
  std::vector<StemStart> starts;
  for (const Segment& edge : edges) {
    add_stem_starts(edge, starts);
  }
  std::ranges::stable_sort(starts, std::greater(), &StemStart::rank);
  std::vector<Line> stems;
  for (const StemStart& start : starts) {
    const auto width =
        run_through_ink(edges, start.at, start.inward, std::min(start.longest, widest_stem * em));
    if (!width) {
      continue;
    }
    const Line stem{start.at, start.at + *width * start.inward};
    const Point middle = midpoint(stem.p0, stem.p1);
    // The edges of a stem are longer than it is wide, which a stem's end is not.
    const auto is_in_stem = [&](double sign) {
      const Point along = sign * perpendicular(start.inward);
      const double reach = (start.rank > 0 ? 0.55 : 0.2) * *width;
      return std::ranges::none_of(edges, [&](const Segment& edge) {
        return !intersect(Line{middle, middle + reach * along}, edge).empty();
      });
    };
    const auto repeats = [&](const Line& other) {
      const Point apart = midpoint(other.p0, other.p1) - middle;
      const double other_width = distance(other.p0, other.p1);
      const bool is_in_line = std::abs(dot(apart, start.inward)) < 0.02 * *width &&
                              std::abs(other_width - *width) < 0.02 * *width;
      return std::abs(dot(unit(other.p1 - other.p0), start.inward)) > 0.9 &&
             (norm(apart) < std::max(*width, 0.08 * em) || is_in_line);
    };
    if (is_in_stem(1) && is_in_stem(-1) && std::ranges::none_of(stems, repeats)) {
      stems.push_back(stem);
    }
  }
  return stems;
}

void draw_stems(Scene& scene, double em) {
  const Pen pen{scene.palette.purple, 1.2};
  const Type type{pen.colour, 11, true, 0.5};
  for (const Figure& figure : scene.figures) {
    if (!figure.fill || count_nodes(figure.path) > most_measured_nodes) {
      continue;
    }
    const Affine view = scene.view_for(figure);
    for (const Line& stem : find_stems(figure, em)) {
      const Point from = view(stem.p0);
      const Point to = view(stem.p1);
      const Point heading = unit(to - from);
      const Point middle = midpoint(from, to);
      if (!scene.box.contains(middle)) {
        continue;
      }
      scene.canvas.line(from, to, pen);
      scene.reserve(Line{from, to});
      scene.legend.add("width of a stem", pen);
      const double head = std::min(distance(from, to) / 3, 6.0);
      scene.canvas.arrow(from, -heading, head, pen.colour);
      scene.canvas.arrow(to, heading, head, pen.colour);
      const double width = distance(stem.p0, stem.p1);
      const std::string text = figure_text(figure.outline->glyph ? std::round(width) : width, 4);
      const Point size{scene.canvas.text_width(text, type), 9};
      if (distance(from, to) >
          std::abs(heading.x) * size.x + std::abs(heading.y) * size.y + 2 * head + 6) {
        scene.canvas.text(middle, text, type, true);
        scene.labels.reserve({middle - size / 2, middle + size / 2});
      } else {
        scene.labels.draw(scene.canvas, middle, text, type, perpendicular(heading), 4);
      }
    }
  }
}

}  // namespace courbe::render
