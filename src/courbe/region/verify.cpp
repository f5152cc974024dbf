#include "courbe/region/verify.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "courbe/approximate/move_ends.hpp"
#include "courbe/geometry/area.hpp"
#include "courbe/geometry/intersect.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/geometry/path_index.hpp"

namespace courbe::regions {
namespace {

/// A range of t that is no more than the error with which curves at a small angle are found to
/// meet.
constexpr double on_node = 1e-6;

/// The two directions in which a contour leaves a place on it.
std::array<Point, 2> ways_from(const Path& path, const PathPlace& place) {
  const Contour& contour = path[place.contour];
  const Segment segment = contour[place.segment];
  if (place.t < on_node || place.t > 1 - on_node) {
    const std::size_t next = place.segment + (place.t < on_node ? 0 : 1);
    return {start_tangent(contour[next % contour.size()]),
            -end_tangent(contour[(next + contour.size() - 1) % contour.size()])};
  }
  const Point along = unit(derivative_at(segment, place.t));
  return {along, -along};
}

/// Whether one passage goes from one side of the other to its other side, at an angle.
bool crosses_over(const Path& path, const PathIntersection& met) {
  constexpr double parallel = 1e-6;  // in radians
  const auto [on, back] = ways_from(path, met.first);
  const auto angle_of = [from = on](Point way) {
    const double angle = turn_angle(from, way);
    return angle < 0 ? angle + 2 * pi : angle;
  };
  int on_left = 0;
  for (const Point way : ways_from(path, met.second)) {
    if (std::min(distance(way, on), distance(way, back)) < parallel) {
      return false;
    }
    on_left += angle_of(way) < angle_of(back) ? 1 : 0;
  }
  return on_left == 1;
}

/// A point of the contour that another is unlikely to touch.
Point odd_point_on(const Contour& contour) {
  constexpr double golden = 0.381966;
  return point_at(contour[0], golden);
}

}  // namespace

bool pin_crossings(Rings& rings) {
  constexpr std::size_t most_meetings = 1'000'000;
  const Path path = path_of(rings);
  const PathIntersections found = self_intersections(path, most_meetings);
  bool is_sound = found.complete;
  const auto pin = [&](const PathPlace& first, const PathPlace& second, Point point) {
    for (const PathPlace& place : {first, second}) {
      rings[place.contour].curves[place.segment].pins.push_back({place.t, point});
    }
    is_sound = false;
  };
  for (const PathIntersection& met : found.points) {
    if (crosses_over(path, met)) {
      pin(met.first, met.second, met.point);
    }
  }
  for (const auto& [first, second, first_end, second_end] : found.overlaps) {
    if (std::abs(first_end - first.t) < on_node) {
      continue;
    }
    const Segment segment = path[first.contour][first.segment];
    pin(first, second, point_at(segment, first.t));
    pin({first.contour, first.segment, first_end}, {second.contour, second.segment, second_end},
        point_at(segment, first_end));
  }
  for (Ring& ring : rings) {
    for (Curve& curve : ring.curves) {
      std::ranges::sort(curve.pins, {}, &Pin::t);
    }
  }
  return is_sound;
}

bool withdraw_tips(Rings& rings, double tolerance) {
  constexpr double turned_back = -0.5;  // the cosine of the least turn at a tip
  const double step = tolerance / 4;
  bool has_changed = false;
  for (Ring& ring : rings) {
    for (std::size_t i = 0; i < ring.curves.size(); ++i) {
      Curve& in = ring.curves[i];
      Curve& out = ring.curves[(i + 1) % ring.curves.size()];
      const Point tip = end_point(in.segment);
      const auto is_near = [&](const Pin& pin) { return distance(pin.point, tip) < step; };
      if ((std::ranges::none_of(in.pins, is_near) && std::ranges::none_of(out.pins, is_near)) ||
          dot(end_tangent(in.segment), start_tangent(out.segment)) > turned_back ||
          std::min(length(in.segment), length(out.segment)) < 2 * tolerance) {
        continue;
      }
      const Segment before =
          part(in.segment, 0, parameter_at_length(in.segment, length(in.segment) - step));
      const Segment after = part(out.segment, parameter_at_length(out.segment, step), 1);
      const Point joint = midpoint(end_point(before), start_point(after));
      const auto first = detail::with_moved_ends(before, start_point(in.segment), joint);
      const auto second = detail::with_moved_ends(after, joint, end_point(out.segment));
      if (std::max(in.moved + first.moved, out.moved + second.moved) + step <= tolerance) {
        in = {first.segment, Curve::Origin::part, in.moved + first.moved + step, in.number,
              in.pins};
        out = {second.segment, Curve::Origin::part, out.moved + second.moved + step, out.number,
               out.pins};
        has_changed = true;
      }
    }
    for (Curve& curve : ring.curves) {
      curve.pins.clear();
    }
  }
  return has_changed;
}

void drop_misplaced(Rings& rings, double tolerance) {
  constexpr std::size_t max_work = 200'000'000;  // in segments visited

  const Path path = path_of(rings);
  const detail::PathIndex index(path);
  std::size_t work = 0;
  for (std::size_t i = 0; i < path.size(); ++i) {
    // No edge moves by more than the tolerance, so none can pass over a thicker ring.
    const double area = signed_area(path[i]);
    if (std::abs(area) > 2 * tolerance * (index.box(i).width() + index.box(i).height())) {
      continue;
    }
    const Point probe = odd_point_on(path[i]);
    int winding = 0;
    if (!index.contours().each_meeting({probe, probe}, [&](std::uint32_t other) {
          const auto own = index.winding(other, probe);
          winding += other == i || rings[other].curves.empty() ? 0 : own.number;
          return (work += own.work) < max_work;
        })) {
      throw Failure{"it has too many specks to verify; lower the tolerance"};
    }
    if (winding != (area > 0 ? 0 : 1)) {
      rings[i].curves.clear();
    }
  }
  std::erase_if(rings, [](const Ring& ring) { return ring.curves.empty(); });
}

// The disc would hold a whole cell of a square grid whose diagonals are its radius.
bool may_hold_disc(std::span<const Point> polygon, double radius) {
  constexpr double most_cuts = 1e6;
  const double spacing = radius / std::numbers::sqrt2;
  std::map<double, std::vector<double>> rows;  // where each is cut, in spacings
  double cuts = 0;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const Point a = (polygon[i] - polygon[0]) / spacing;
    const Point b = (polygon[(i + 1) % polygon.size()] - polygon[0]) / spacing;
    if (!((cuts += std::abs(b.y - a.y)) < most_cuts)) {
      return true;
    }
    for (double y = std::ceil(std::min(a.y, b.y)); y < std::max(a.y, b.y); ++y) {
      rows[y].push_back(std::lerp(a.x, b.x, (y - a.y) / (b.y - a.y)));
    }
  }
  const std::vector<double>* below = nullptr;
  for (auto& [y, row] : rows) {
    std::ranges::sort(row);
    for (std::size_t i = 0, k = 0; below != nullptr && i + 1 < row.size() && k + 1 < below->size();
         (row[i + 1] < (*below)[k + 1] ? i : k) += 2) {
      if (std::ceil(std::max(row[i], (*below)[k])) + 1 <= std::min(row[i + 1], (*below)[k + 1])) {
        return true;
      }
    }
    below = &row;
  }
  return false;
}

std::optional<Path> boundary_if_apart(const Shape& shape) {
  constexpr std::size_t most_holders = 64;  // of one contour; past that, a sweep is quicker
  if (!is_finite(shape.path)) {
    return std::nullopt;
  }
  Path closed = shape.path;
  for (Contour& contour : closed) {
    if (!contour.closed()) {
      contour.close();
    }
  }
  const PathIntersections met = self_intersections(closed, 1);
  if (!met.complete || !met.points.empty() || !met.overlaps.empty()) {
    return std::nullopt;
  }
  const Membership membership{shape.even_odd ? Membership::Rule::even_odd
                                             : Membership::Rule::nonzero};
  const detail::PathIndex index(closed);
  Path boundary;
  for (std::size_t i = 0; i < closed.size(); ++i) {
    const double area = signed_area(closed[i]);
    int outside = 0;
    const Point start = closed[i].start_point();
    std::size_t holders = 0;
    if (!index.contours().each_meeting({start, start}, [&](std::uint32_t k) {
          outside += k == i ? 0 : index.winding(k, start).number;
          return ++holders <= most_holders;
        })) {
      return std::nullopt;
    }
    const bool is_outer = membership.holds({outside + (area > 0 ? 1 : -1)});
    if (area != 0 && is_outer != membership.holds({outside})) {
      boundary.push_back(is_outer == (area > 0) ? shape.path[i] : reversed(shape.path[i]));
    }
  }
  return boundary;
}

}  // namespace courbe::regions
