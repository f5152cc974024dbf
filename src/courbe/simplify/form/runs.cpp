#include "courbe/simplify/form/runs.hpp"

#include <algorithm>

#include "courbe/geometry/nearest.hpp"
#include "courbe/geometry/travel.hpp"
#include "courbe/simplify/search/byte_costs.hpp"

namespace courbe::detail {

bool PieceTask::is_loop() const {
  const double gap =
      distance(start_point(piece.segments.front()), end_point(piece.segments.back()));
  return piece.closed || (!piece.start && gap <= constraints.tolerance / 2);
}

std::vector<Segment> PieceTask::segments() const {
  std::vector<Segment> all = piece.segments;
  const Line gap{end_point(all.back()), start_point(all.front())};
  if (gap.p0 != gap.p1 && is_loop()) {
    all.emplace_back(gap);
  }
  return all;
}

double shortest_near(double value, double limit) {
  const int needed = search_decimals(limit);
  const int fewest = needed < 0 ? needed - 2 : std::max(needed - 2, 0);
  for (int decimals = fewest; Grid(decimals).holds(std::abs(value)); ++decimals) {
    if (const double near = Grid(decimals).snap(value); std::abs(near - value) <= limit) {
      return near;
    }
  }
  return value;
}

Point shortest_near(Point point, double limit) {
  return {shortest_near(point.x, limit), shortest_near(point.y, limit)};
}

Grid finest_grid(double tolerance) { return Grid(search_decimals(tolerance) + spare_decimals); }

Segment image_of(const Segment& segment, const Affine& map) {
  const auto* arc = std::get_if<Arc>(&segment);
  if (arc == nullptr) {
    return transformed(segment, map);
  }
  const bool mirrors = map.determinant() < 0;
  const bool swaps_axes = map.a == 0;
  return Arc{map(arc->p0),
             map(arc->p1),
             swaps_axes ? Point{arc->radii.y, arc->radii.x} : arc->radii,
             mirrors ? 0 - arc->rotation : arc->rotation,
             arc->large,
             arc->positive != mirrors};
}

std::vector<Segment> image_of(Run run, const Affine& map, bool reversed) {
  std::vector<Segment> image;
  image.reserve(run.size());
  for (const Segment& segment : run) {
    image.push_back(image_of(segment, map));
  }
  if (reversed) {
    reverse_run(image);
  }
  return image;
}

void snap_points(SimplifiedPiece& result, double tolerance) {
  const Grid grid(std::max(result.decimals, finest_grid(tolerance).decimals()));
  result.decimals = grid.decimals();
  for (Segment& segment : result.segments) {
    if (auto* cubic = std::get_if<Cubic>(&segment)) {
      cubic->p1 = grid.snap(cubic->p1);
      cubic->p2 = grid.snap(cubic->p2);
    } else if (auto* quadratic = std::get_if<Quadratic>(&segment)) {
      quadratic->p1 = grid.snap(quadratic->p1);
    }
    segment = with_ends(segment, grid.snap(start_point(segment)), grid.snap(end_point(segment)));
  }
}

RunPlace nearest_place(Run run, Point target) {
  RunPlace best;
  double least = infinity;
  for (std::size_t i = 0; i < run.size(); ++i) {
    if (const double gap = distance(start_point(run[i]), target); gap < least) {
      least = gap;
      best = {i, 0};
    }
  }
  // A node is taken for a point beside it, so that no segment of next to no length is cut off.
  const double beside_node = 1e-6 * distance(start_point(run[best.segment]), point_at(run[0], 0.5));
  for (std::size_t i = 0; i < run.size() && least > beside_node; ++i) {
    if (bounds(run[i]).inflated(least).contains(target)) {
      if (const Nearest near = nearest(run[i], target); near.distance < least - beside_node) {
        least = near.distance;
        best = {i, near.t};
      }
    }
  }
  return best;
}

std::vector<Segment> started_at(Run loop, RunPlace start) {
  const bool is_cut = start.t > 0 && start.t < 1;
  std::vector<Segment> segments(loop.begin(), loop.end());
  const auto first = static_cast<std::ptrdiff_t>(start.segment + (start.t < 1 ? 0 : 1));
  std::rotate(segments.begin(), segments.begin() + first, segments.end());
  if (is_cut) {
    const auto [before, after] = split(segments.front(), start.t);
    segments.front() = after;
    segments.push_back(before);
  }
  return segments;
}

std::vector<Segment> run_up_to(Run run, RunPlace end) {
  const Run whole = run.first(end.segment + (end.t < 1 ? 0 : 1));
  std::vector<Segment> segments(whole.begin(), whole.end());
  if (end.t > 0 && end.t < 1) {
    segments.push_back(part(run[end.segment], 0, end.t));
  }
  return segments;
}

std::optional<double> mismatch_of(Run a, Run b, double tolerance) {
  constexpr double negligible_share = 0.01;
  return deviation_within(a, b, likeness_share * tolerance, negligible_share * tolerance);
}

}  // namespace courbe::detail
