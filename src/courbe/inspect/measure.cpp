#include "courbe/inspect/measure.hpp"

#include "courbe/geometry/area.hpp"
#include "courbe/geometry/centroid.hpp"
#include "courbe/geometry/implied.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/support/overloaded.hpp"
#include "courbe/support/parallel.hpp"

namespace courbe {
namespace {

void count(const Contour& contour, Measures& m) {
  const bool is_loop = !contour.empty() && contour.start_point() == contour.end_point();
  ++m.contours;
  m.stored_points += is_loop ? 0 : 1;
  std::optional<Quadratic> before;
  const auto add = [&](std::size_t& tally, std::size_t points_after_start) {
    ++tally;
    m.stored_points += points_after_start;
    before.reset();
  };
  contour.visit(Overloaded{[&](const Line&) { add(m.lines, 1); },
                           [&](const Cubic&) { add(m.cubics, 3); },
                           [&](const Arc&) { add(m.arcs, 1); },
                           [&](const Quadratic& quadratic) {
                             add(m.quadratics, before && implies_node(*before, quadratic) ? 1 : 2);
                             before = quadratic;
                           }});
  if (is_loop && implies_node(contour[contour.size() - 1], contour[0])) {
    --m.stored_points;
  }
}

void measure_shape(const Path& path, Measures& m) {
  m.length = length(path);
  m.signed_area = signed_area(path);
  m.bounds = bounds(path);
  m.centroid = centroid(path, m.bounds);
}

}  // namespace

Measures measure(const Path& path, const Affine& to_page) {
  Measures m;
  for (const Contour& contour : path) {
    if (!contour.empty() || contour.closed()) {
      count(contour, m);
    }
  }
  if (to_page == Affine{}) {
    measure_shape(path, m);
  } else {
    measure_shape(transformed(path, to_page), m);
  }
  return m;
}

Measures total_of(std::span<const OutlineMeasures> outlines) {
  Measures total;
  double weight = 0;
  Point centre;
  for (const OutlineMeasures& outline : outlines) {
    const Measures& m = outline.measures;
    for (const auto tally : {&Measures::contours, &Measures::lines, &Measures::quadratics,
                             &Measures::cubics, &Measures::arcs, &Measures::stored_points}) {
      total.*tally += m.*tally;
    }
    total.length += m.length;
    total.signed_area += m.signed_area;
    total.bounds.add(m.bounds);
    if (m.centroid) {
      weight += std::abs(m.signed_area);
      centre = lerp(centre, *m.centroid, std::abs(m.signed_area) / weight);
      total.centroid = centre;
    }
  }
  return total;
}

DrawingMeasures measure(const Drawing& drawing) {
  DrawingMeasures result;
  std::vector<const Affine*> maps;
  result.outlines.reserve(drawing.outlines.size());
  for (std::size_t i = 0; i < drawing.outlines.size(); ++i) {
    for (const Placement& placement : drawing.outlines[i].placements) {
      if (placement.direct) {
        result.outlines.push_back({i, {}});
        maps.push_back(&placement.to_page);
      }
    }
  }
  parallel_for(maps.size(), [&](std::size_t i) {
    OutlineMeasures& row = result.outlines[i];
    row.measures = measure(drawing.outlines[row.outline].path, *maps[i]);
  });
  result.total = total_of(result.outlines);
  return result;
}

}  // namespace courbe
