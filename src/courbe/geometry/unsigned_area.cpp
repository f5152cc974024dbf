// The plane is cut into level slabs, within which no edge ends, turns or crosses another. So each
// slab's edges have an order from left to right, and a winding number between them.
#include "courbe/geometry/unsigned_area.hpp"

#include "courbe/geometry/area.hpp"
#include "courbe/geometry/intersect.hpp"
#include "courbe/numeric/bracket.hpp"

namespace courbe {
namespace {

constexpr std::size_t max_crossings = 100'000;

/// A part of a segment that rises all the way.
struct MonotoneEdge {
  Segment rising;
  int winding;
  double low, high;

  [[nodiscard]] double parameter_at(double y) const {
    const auto f = [&](double t) {
      return ValueAndSlope{point_at(rising, t).y - y, derivative_at(rising, t).y};
    };
    return y <= low ? 0 : y >= high ? 1 : root_between(f, 0, 1, low - y, high - y);
  }

  /// The integral of x dy between two levels.
  [[nodiscard]] double area_between(double from, double to) const {
    const Segment piece = part(rising, parameter_at(from), parameter_at(to));
    return signed_area(piece) + (start_point(piece).x + end_point(piece).x) / 2 * (to - from);
  }
};

void add_edges(const Segment& segment, std::vector<MonotoneEdge>& edges) {
  double from = 0;
  const auto cut = [&](double to) {
    const double start = point_at(segment, from).y;
    const double end = point_at(segment, to).y;
    if (start < end) {
      edges.push_back({part(segment, from, to), 1, start, end});
    } else if (end < start) {
      edges.push_back({part(segment, to, from), -1, end, start});
    }
    from = to;
  };
  std::ranges::for_each(extrema(segment), cut);
  cut(1);
}

double slab_area(std::span<const MonotoneEdge* const> edges, double from, double to) {
  std::vector<std::pair<double, int>> sides;  // edges that do not cross are in the order of areas
  for (const MonotoneEdge* edge : edges) {
    sides.emplace_back(edge->area_between(from, to), edge->winding);
  }
  std::ranges::sort(sides);
  double area = 0;
  int winding = 0;
  for (std::size_t i = 0; i + 1 < sides.size(); ++i) {
    winding += sides[i].second;
    area += winding != 0 ? sides[i + 1].first - sides[i].first : 0;
  }
  return area;
}

}  // namespace

std::optional<double> unsigned_area(Path path) {
  const Box box = bounds(path);
  path = transformed(path, Affine::translation(box.empty() ? Point{} : -box.centre()));
  std::vector<MonotoneEdge> edges;
  for (Contour& contour : path) {
    if (!contour.closed()) {
      contour.close();
    }
    for (const Segment& segment : contour) {
      add_edges(segment, edges);
    }
  }
  const PathIntersections crossings = self_intersections(path, max_crossings);
  if (!crossings.complete) {
    return std::nullopt;
  }
  std::vector<double> levels;
  for (const PathIntersection& crossing : crossings.points) {
    levels.push_back(crossing.point.y);
  }
  for (const MonotoneEdge& edge : edges) {
    levels.insert(levels.end(), {edge.low, edge.high});
  }
  std::ranges::sort(levels);
  levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
  std::ranges::sort(edges, {}, &MonotoneEdge::low);

  std::vector<const MonotoneEdge*> active;
  auto next = edges.begin();
  double area = 0;
  for (std::size_t i = 0; i + 1 < levels.size(); ++i) {
    for (; next != edges.end() && next->low <= levels[i]; ++next) {
      active.push_back(&*next);
    }
    std::erase_if(active, [&](const MonotoneEdge* edge) { return edge->high <= levels[i]; });
    area += slab_area(active, levels[i], levels[i + 1]);
  }
  return area;
}

}  // namespace courbe
