// All intersections of the path with itself are found first. Each is a crossing or only a touch, by
// the order of the four directions that leave it. Contours that do not cross are nested by the
// winding number of one around a point of the other. Winding numbers are taken at points a small
// step off a contour, never on it.
#include "courbe/region/topology.hpp"

#include <algorithm>
#include <array>

#include "courbe/geometry/area.hpp"
#include "courbe/geometry/length.hpp"

namespace courbe::detail {
namespace {

constexpr std::size_t max_meetings = 100'000;
constexpr std::size_t max_work = 200'000'000;  ///< boxes and segments looked at, for one path
constexpr double nudge_share = 1e-6;           ///< of a contour's size: a step off it

/// The chords from a place to points a little before it and after it; zero at an open end.
std::array<Point, 2> rays_from(const Contour& contour, const PathPlace& place, double reach) {
  const bool cycles = contour.start_point() == contour.end_point();
  const auto ray = [&](bool forwards) -> Point {
    std::size_t index = place.segment;
    double t = place.t;
    for (std::size_t tried = 0; tried <= contour.size(); ++tried) {
      const Segment segment = contour[index];
      const double room = forwards ? 1 - t : t;
      const double size = bounds(segment).longer_side();
      if (room > 0 && size > 0) {
        const double step = std::min(room, reach / size);
        return point_at(segment, forwards ? t + step : t - step) - point_at(segment, t);
      }
      if (!cycles && index == (forwards ? contour.size() - 1 : 0)) {
        break;
      }
      index = (index + (forwards ? 1 : contour.size() - 1)) % contour.size();
      t = forwards ? 0 : 1;
    }
    return {};
  };
  return {ray(false), ray(true)};
}

std::array<Point, 4> rays_at(const Path& path, const PathIntersection& met) {
  // Far enough out for curves that touch to have parted.
  constexpr double reach_share = 1e-3;
  const auto size = [&](const PathPlace& p) {
    return bounds(path[p.contour][p.segment]).longer_side();
  };
  const double reach = reach_share * std::min(size(met.first), size(met.second));
  const auto one = rays_from(path[met.first.contour], met.first, reach);
  const auto other = rays_from(path[met.second.contour], met.second, reach);
  return {one[0], one[1], other[0], other[1]};
}

/// Whether one passage goes from one side of the other to its other side.
bool crosses(const Path& path, const PathIntersection& met) {
  const auto inner = [](const PathPlace& place) { return place.t > 0 && place.t < 1; };
  if (inner(met.first) && inner(met.second)) {
    return !met.tangent;
  }
  constexpr double same_angle = 1e-9;
  const auto rays = rays_at(path, met);
  const auto angle = [&](Point ray) {
    const double turn = turn_angle(rays[0], ray);
    return turn < 0 ? turn + 2 * pi : turn;
  };
  for (const Point other : {rays[2], rays[3]}) {
    for (const Point one : {rays[0], rays[1]}) {
      if (one == Point{} || other == Point{} || std::abs(turn_angle(one, other)) < same_angle) {
        return false;
      }
    }
  }
  return (angle(rays[2]) < angle(rays[1])) != (angle(rays[3]) < angle(rays[1]));
}

/// The signed area of the part of a contour between two passages through one point.
double area_between(const Contour& contour, const PathIntersection& met) {
  double area = 0;
  for (std::size_t i = met.first.segment; i <= met.second.segment; ++i) {
    const double from = i == met.first.segment ? met.first.t : 0;
    const double to = i == met.second.segment ? met.second.t : 1;
    if (from < to) {
      const Segment piece = to - from == 1 ? contour[i] : part(contour[i], from, to);
      area += signed_area(piece) +
              cross(start_point(piece) - met.point, end_point(piece) - met.point) / 2;
    }
  }
  return area;
}

double position_of(const PathPlace& place) { return static_cast<double>(place.segment) + place.t; }

bool holds(const Box& outer, const Box& inner) {
  return outer.contains(inner.min) && outer.contains(inner.max);
}

}  // namespace

Topology::Topology(const Path& path, bool filled)
    : rings(path.size()), path_(&path), index_(path), work_left_(max_work) {
  if (filled && !std::ranges::all_of(path, &Contour::closed)) {
    closed_copy_ = path;
    for (Contour& contour : closed_copy_) {
      if (!contour.closed()) {
        contour.close();
      }
    }
    path_ = &closed_copy_;
  }
  for (std::size_t i = 0; i < path.size(); ++i) {
    rings[i].area = signed_area(path[i]);
    rings[i].box = path[i].empty() ? Box{} : index_.box(i);
  }
  const PathIntersections met = self_intersections(*path_, max_meetings);
  complete_ = met.complete;
  for (const PathIntersection& point : met.points) {
    add_point(point);
  }
  measure_lenses();
  for (const PathOverlap& overlap : met.overlaps) {
    add_overlap(overlap);
  }
  for (auto& [contours, both] : pairs) {
    const auto all_of = [this, shared = both.shared_length](std::uint32_t contour) {
      return shared > rings[contour].box.longer_side() &&
             shared >= (1 - 1e-6) * length((*path_)[contour]);
    };
    both.identical = all_of(contours.first) && all_of(contours.second);
    rings[contours.first].has_twin |= both.identical;
    rings[contours.second].has_twin |= both.identical;
  }
  for (Ring& ring : rings) {
    std::ranges::sort(ring.stops);
  }
  if (filled) {
    nest();
  }
}

bool Topology::spend(std::size_t work) const {
  complete_ = complete_ && work <= work_left_;
  work_left_ -= std::min(work, work_left_);
  return work_left_ > 0;
}

Topology::Pair& Topology::pair_at(const PathPlace& first, const PathPlace& second, Point point) {
  const SegmentIndex a = index_of(first);
  const SegmentIndex b = index_of(second);
  rings[a.contour].meets_another = rings[b.contour].meets_another = true;
  Pair& both = pairs.try_emplace({a.contour, b.contour}, Pair{a, b, point}).first->second;
  both.extent.add(point);
  return both;
}

void Topology::add_point(const PathIntersection& met) {
  Ring& ring = rings[met.first.contour];
  ring.stops.push_back(position_of(met.first));
  rings[met.second.contour].stops.push_back(position_of(met.second));
  if (!crosses(*path_, met)) {
    return;
  }
  if (met.first.contour != met.second.contour) {
    ++pair_at(met.first, met.second, met.point).crossings;
  } else if (spend(met.second.segment - met.first.segment)) {
    constexpr double twisted_share = 0.5;
    const Contour& contour = (*path_)[met.first.contour];
    const double inner = area_between(contour, met);
    const double rest = contour.start_point() == contour.end_point() ? ring.area - inner : infinity;
    const double area = std::abs(inner) <= std::abs(rest) ? inner : rest;
    ring.is_twisted |=
        area * ring.area <= 0 && std::abs(area) > twisted_share * std::abs(ring.area);
    loops.push_back({met, area, inner});
  }
}

// Where a contour crosses itself and at once crosses back, the loop that matters is the lens
// between the two crossings, however large the parts on either side of it.
void Topology::measure_lenses() {
  const auto offer = [](Loop& one, Loop& other, double lens) {
    for (Loop* loop : {&one, &other}) {
      loop->area = std::abs(lens) < std::abs(loop->area) ? lens : loop->area;
    }
  };
  for (auto first = loops.begin(); first != loops.end();) {
    const std::size_t contour = first->at.first.contour;
    auto last_to_end = first;
    auto next = first + 1;
    for (; next != loops.end() && next->at.first.contour == contour; ++next) {
      if (next->at.second < next[-1].at.second) {
        offer(next[-1], *next, next[-1].inner - next->inner);
      }
      last_to_end = last_to_end->at.second < next->at.second ? next : last_to_end;
    }
    if (first->at.second < last_to_end->at.first) {  // The contour starts on the lens.
      offer(*first, *last_to_end, rings[contour].area - first->inner - last_to_end->inner);
    }
    first = next;
  }
}

void Topology::add_overlap(const PathOverlap& overlap) {
  const PathPlace& a = overlap.first;
  const PathPlace& b = overlap.second;
  const Segment shared = part((*path_)[a.contour][a.segment], a.t, overlap.first_end);
  const Stretch& stretch = stretches.emplace_back(
      Stretch{index_of(a), index_of(b), point_at(shared, 0.5), length(shared),
              (overlap.first_end > a.t) == (overlap.second_end > b.t)});
  for (const PathPlace& stop : {a, b, PathPlace{a.contour, a.segment, overlap.first_end},
                                PathPlace{b.contour, b.segment, overlap.second_end}}) {
    rings[stop.contour].stops.push_back(position_of(stop));
  }
  if (a.contour != b.contour) {
    Pair& both = pair_at(a, b, stretch.middle);
    both.extent.add(bounds(shared));
    both.shared_length += stretch.length;
    both.share_ink |= stretch.same_way && rings[a.contour].area * rings[b.contour].area > 0;
  }
}

const Topology::Pair* Topology::pair(std::uint32_t a, std::uint32_t b) const {
  const auto found = pairs.find({std::min(a, b), std::max(a, b)});
  return found == pairs.end() ? nullptr : &found->second;
}

void Topology::nest() {
  for (std::uint32_t inner = 0; inner < rings.size(); ++inner) {
    Ring& ring = rings[inner];
    if (ring.area == 0) {
      continue;
    }
    std::vector<Point> inside;
    index_.contours().each_meeting({ring.box.min, ring.box.min}, [&](std::uint32_t outer) {
      const Ring& holder = rings[outer];
      if (holds(holder.box, ring.box) && std::abs(holder.area) > std::abs(ring.area) &&
          pair(inner, outer) == nullptr) {
        if (inside.empty()) {
          inside = points_beside(inner, Side::inside);
        }
        if (!inside.empty() && winding_of(outer, inside[0]) != 0) {
          ++ring.depth;
          const auto rank = [this](std::uint32_t i) {
            return std::pair(std::abs(rings[i].area), i);
          };
          ring.parent = ring.parent && rank(*ring.parent) < rank(outer) ? *ring.parent : outer;
        }
      }
      return spend(1);
    });
  }
}

int Topology::winding_of(std::size_t contour, Point point) const {
  const auto [number, work] = spend(1) ? index_.winding(contour, point) : PathIndex::Winding{};
  return spend(work) ? number : 0;
}

int Topology::winding(Point point, std::optional<std::size_t> except) const {
  int sum = 0;
  index_.contours().each_meeting({point, point}, [&](std::uint32_t i) {
    sum += i == except ? 0 : winding_of(i, point);
    return work_left_ > 0;
  });
  return sum;
}

std::vector<Point> Topology::points_beside(std::size_t contour, Side side) const {
  constexpr double uneven_share = 0.4142;  // which misses the nodes of regular figures
  constexpr double least_span = 1e-6;
  const Contour& segments = (*path_)[contour];
  const Ring& ring = rings[contour];
  const double nudge = std::copysign(nudge_share * ring.box.longer_side(),
                                     side == Side::inside ? ring.area : -ring.area);
  const auto count = static_cast<double>(segments.size());
  std::vector<Point> points;
  for (std::size_t i = 0; i <= ring.stops.size(); ++i) {
    const double to = i == ring.stops.size() ? count : ring.stops[i];
    // Segments of no length have no inside: go on to the next.
    for (double from = i == 0 ? 0 : ring.stops[i - 1]; from < to; from = std::floor(from) + 1) {
      const double base = std::floor(from);
      const double span = std::min(to, base + 1) - from;
      const Segment segment = segments[static_cast<std::size_t>(base)];
      const double t = from - base + uneven_share * span;
      const Point heading = unit(derivative_at(segment, t));
      if (span > least_span && heading != Point{}) {
        points.push_back(point_at(segment, t) + nudge * perpendicular(heading));
        break;
      }
    }
  }
  return points;
}

std::pair<int, int> Topology::windings_around(const PathIntersection& crossing) const {
  auto rays = rays_at(*path_, crossing);
  std::ranges::sort(rays, {}, [](Point ray) { return std::atan2(ray.y, ray.x); });
  const double reach = std::min({norm(rays[0]), norm(rays[1]), norm(rays[2]), norm(rays[3])});
  std::array<int, 4> windings{};
  for (std::size_t i = 0; i < rays.size(); ++i) {
    const Point from = unit(rays[i]);
    const Point to = unit(rays[(i + 1) % rays.size()]);
    windings[i] = winding(crossing.point + reach * unit(perpendicular(from - to)));
  }
  const auto [least, most] = std::ranges::minmax(windings);
  return {least, most};
}

}  // namespace courbe::detail
