// Leaves only lines and circular arcs, as a cutter wants them. A closed run that is a circle
// becomes one. Otherwise turns far tighter than the tolerance become corners, and the run is cut at
// its corners. Each smooth stretch is covered with pairs of arcs that keep the curve's directions
// at their outer ends, and `fewer_arcs` then improves on a few pairs at a time.

#include <algorithm>
#include <cmath>

#include "courbe/approximate/arc_spline.hpp"
#include "courbe/approximate/arcs.hpp"
#include "courbe/approximate/flatten.hpp"
#include "courbe/approximate/greedy.hpp"
#include "courbe/approximate/move_ends.hpp"
#include "courbe/geometry/travel.hpp"
#include "courbe/numeric/least_squares.hpp"

namespace courbe {
namespace {

using detail::accepted;
using detail::chord_of;
using detail::same_direction;

constexpr double smooth_node_turn = 0.5;  ///< in degrees
constexpr double most_facet_turn = 25;    ///< in degrees, between lines that stand for an arc
/// Of the tolerance: a turn within this distance of a point is a corner.
constexpr double corner_reach_share = 0.125;

bool is_straight_segment(const Segment& segment) { return std::holds_alternative<Line>(segment); }

/// The centre and the radius, by least squares on the circle's equation.
std::optional<std::pair<Point, double>> circle_near(std::span<const Point> points) {
  LeastSquares system(3);
  for (const Point point : points) {
    const Point p = point - points[0];
    system.add(std::array{2 * p.x, 2 * p.y, 1.0}, squared_norm(p));
  }
  const auto v = system.solve();
  if (!v) {
    return std::nullopt;
  }
  const Point centre{(*v)[0], (*v)[1]};
  return std::pair(points[0] + centre, std::sqrt((*v)[2] + squared_norm(centre)));
}

/// Two halves of the circle through the run's nodes, or else of the nearest.
std::optional<Conversion> as_circle(Run run, double tolerance) {
  const Point start = start_point(run[0]);
  if (start != end_point(run.back()) || std::ranges::all_of(run, [](const Segment& segment) {
        return detail::is_line_or_circular(segment) && !is_straight_segment(segment);
      })) {
    return std::nullopt;
  }
  std::vector<Point> nodes;
  for (std::size_t i = 0; i < run.size(); ++i) {
    if (detail::turn_between(run[i], run[(i + 1) % run.size()]) > most_facet_turn) {
      return std::nullopt;
    }
    nodes.push_back(start_point(run[i]));
  }
  const std::vector<Point> spread = detail::spread_points(run);
  for (const auto& circle : {circle_near(nodes), circle_near(spread)}) {
    const auto is_near = [&](Point p) {
      return std::abs(distance(p, circle->first) - circle->second) <= tolerance;
    };
    if (circle && std::ranges::all_of(spread, is_near)) {
      const auto [centre, radius] = *circle;
      const Point out = radius * unit(start - centre);
      const bool positive = cross(out, spread[spread.size() / 4] - centre) > 0;
      const Arc half{centre + out, centre - out, {radius, radius}, 0, false, positive};
      if (auto result = accepted(run, {half, Arc{half.p1, half.p0, half.radii, 0, false, positive}},
                                 tolerance)) {
        return result;
      }
    }
  }
  return std::nullopt;
}

/// Going from `t` towards `limit`, the last parameter found whose point is within `reach` of t's.
double reach_from(const Segment& segment, double t, double limit, double reach) {
  constexpr int halvings = 24;
  const auto is_near = [&](double u) {
    const Box box = bounds(part(segment, t, u));
    return distance(box.min, box.max) <= reach;
  };
  if (t == limit || is_near(limit)) {
    return limit;
  }
  double near = t;
  for (int i = 0; i < halvings; ++i) {
    const double middle = (near + limit) / 2;
    (is_near(middle) ? near : limit) = middle;
  }
  return near;
}

/// Adds the curve to `result`, with a corner in place of each turn that lies within `reach` of a
/// point. Such a turn is at an end, or holds a place where x or y stands still.
void add_with_corners(const Segment& curve, double reach, Conversion& result) {
  constexpr double least_turn = pi / 4;
  const auto extremes = extrema(curve);
  std::vector<double> places{0};
  places.insert(places.end(), extremes.begin(), extremes.end());
  places.push_back(1);
  double from = 0;
  Point start = start_point(curve);
  const auto add_until = [&](double to, Point end) {
    const Segment kept = from < to ? part(curve, from, to) : Line{start, end};
    const auto [segment, moved] = detail::with_moved_ends(kept, start, end);
    result.deviation = std::max(result.deviation, moved);
    if (start_tangent(segment) != Point{}) {
      result.segments.push_back(segment);
    }
    start = end;
  };
  for (const double t : places) {
    if (t < from) {
      continue;
    }
    const double before = reach_from(curve, t, from, reach);
    const double after = reach_from(curve, t, 1, reach);
    if (std::abs(turn_angle(detail::direction_at(curve, before),
                            detail::direction_at(curve, after))) > least_turn) {
      const Point corner = before == 0 ? start : after == 1 ? end_point(curve) : point_at(curve, t);
      add_until(before, corner);
      result.deviation = std::max(result.deviation, 2 * reach);
      from = after;
    }
  }
  add_until(1, end_point(curve));
}

/// The run without segments of no length, tiny curves or tiny turns.
Conversion with_corners(Run run, double tolerance) {
  const double reach = corner_reach_share * tolerance;
  Conversion result;
  for (const Segment& segment : run) {
    const Box box = bounds(segment);
    const Line chord = chord_of(run_of(segment));
    if (is_straight_segment(segment) || distance(box.min, box.max) <= reach) {
      result.deviation =
          std::max(result.deviation, is_straight_segment(segment) ? 0 : distance(box.min, box.max));
      if (chord.p0 != chord.p1) {
        result.segments.emplace_back(chord);
      }
    } else if (detail::is_line_or_circular(segment)) {
      result.segments.push_back(segment);
    } else {
      add_with_corners(segment, reach, result);
    }
  }
  return result;
}

/// Arcs in place of four or more lines in a row that were made from one.
Conversion arcs_for_facets(Run lines, double tolerance) {
  constexpr std::size_t least_lines = 4;
  constexpr double least_sweep = to_radians(10);
  const auto parts = [=](const Segment& before, const Segment& after) {
    const double turn = detail::turn_between(before, after);
    const double shorter = std::min(norm(derivative_at(before, 0)), norm(derivative_at(after, 0)));
    return turn > most_facet_turn || shorter * to_radians(turn) / 8 > tolerance;
  };
  Conversion result;
  for (const Run gentle : detail::cut_where(lines, parts)) {
    for (std::size_t from = 0; from < gentle.size();) {
      const auto reach = detail::farthest(from + least_lines, gentle.size(), [&](std::size_t to) {
        return detail::one_arc(gentle.subspan(from, to - from), tolerance);
      });
      const std::size_t count = reach ? reach->to - from : 1;
      const bool is_bent =
          reach && frame(std::get<Arc>(reach->conversion.segments[0])).angle >= least_sweep;
      const Run taken = gentle.subspan(from, is_bent ? count : (count + 1) / 2);
      result.append(is_bent ? reach->conversion : Conversion{{taken.begin(), taken.end()}});
      from += taken.size();
    }
  }
  return result;
}

std::optional<Conversion> biarc(Run run, double tolerance) {
  constexpr double widest_angle = 0.6 * pi;  // between the chord and an end's tangent
  using detail::arc_leaving;
  const Line chord = chord_of(run);
  const Point along = chord.p1 - chord.p0;
  const auto [leaving, arriving] = detail::end_directions(run);
  const double first = turn_angle(leaving, along);
  const double second = turn_angle(along, arriving);
  if (leaving != Point{} && arriving != Point{} &&
      std::max(std::abs(first), std::abs(second)) <= widest_angle) {
    if (std::abs(first - second) <= same_direction) {
      if (auto single = accepted(run, {arc_leaving(chord, leaving)}, tolerance)) {
        return single;
      }
    }
    // The joints of all such pairs lie on a circle; this one is as far from both ends.
    const Point joint =
        midpoint(chord.p0, chord.p1) - std::tan((first + second) / 4) / 2 * perpendicular(along);
    if (auto pair = accepted(run,
                             {arc_leaving({chord.p0, joint}, leaving),
                              reversed(arc_leaving({chord.p1, joint}, -arriving))},
                             tolerance)) {
      return pair;
    }
  }
  // No arc follows a turn that is far sharper than the tolerance.
  return norm(along) < tolerance / 8 ? accepted(run, {chord}, tolerance / 8) : std::nullopt;
}

std::optional<Conversion> smooth_arcs(Run run, double tolerance) {
  constexpr std::size_t most_pairs = 8;  // fitted at once; the time for each grows as their square
  std::vector<std::vector<Segment>> parts;
  std::vector<Conversion> pairs;
  const auto covered = detail::cover(run, max_pieces_per_segment * run.size(), [&](Run part) {
    auto pair = biarc(part, tolerance);
    if (pair) {
      // A longer part with the same start takes the place of the last.
      if (parts.empty() || start_point(parts.back()[0]) != start_point(part[0])) {
        parts.emplace_back();
        pairs.emplace_back();
      }
      parts.back().assign(part.begin(), part.end());
      pairs.back() = *pair;
    }
    return pair;
  });
  if (!covered) {
    return std::nullopt;
  }
  Conversion result;
  std::size_t replaced = 0;
  const std::size_t groups = (parts.size() + most_pairs - 1) / most_pairs;
  for (std::size_t group = 0; group < groups; ++group) {
    const std::size_t from = group * parts.size() / groups;
    const std::size_t count = (group + 1) * parts.size() / groups - from;
    Conversion plain;
    for (const Conversion& pair : std::span(pairs).subspan(from, count)) {
      plain.append(pair);
    }
    replaced += plain.segments.size();
    result.append(
        detail::fewer_arcs(std::span(parts).subspan(from, count), plain.segments.size(), tolerance)
            .value_or(plain));
  }
  return replaced == covered->segments.size() ? result : covered;
}

/// A line or one arc for the whole run, if it has the run's direction at each end that must keep
/// it.
std::optional<Conversion> one_piece(Run run, bool holds_start, bool holds_end, double tolerance) {
  const auto agrees = [&](const std::optional<Conversion>& piece, bool start, bool end) {
    const auto [leaving, arriving] = detail::end_directions(run);
    return piece &&
           (!start || distance(start_tangent(piece->segments[0]), leaving) < same_direction) &&
           (!end || distance(end_tangent(piece->segments[0]), arriving) < same_direction);
  };
  const Line chord = chord_of(run);
  if (auto line = chord.p0 != chord.p1 ? accepted(run, {chord}, tolerance / 2) : std::nullopt;
      agrees(line, holds_start, holds_end)) {
    return line;
  }
  auto arc = detail::one_arc(run, tolerance);
  return agrees(arc, true, true) ? arc : std::nullopt;
}

}  // namespace

std::optional<Conversion> to_biarcs(Run run, double tolerance) {
  if (auto circle = as_circle(run, tolerance)) {
    return circle;
  }
  const Conversion plain = with_corners(run, tolerance);
  if (plain.segments.empty()) {
    return Conversion{{chord_of(run)}, plain.deviation};
  }
  tolerance -= plain.deviation;
  const Run all = plain.segments;
  const auto is_smooth = [](const Segment& before, const Segment& after) {
    return detail::turn_between(before, after) <= smooth_node_turn;
  };
  // Whether the node before this segment is smooth.
  const auto is_held = [&](std::size_t i) {
    const bool is_end = i % all.size() == 0;
    return (!is_end || start_point(all.front()) == end_point(all.back())) &&
           is_smooth(all[(i + all.size() - 1) % all.size()], all[i % all.size()]);
  };
  const auto parts = [&](const Segment& before, const Segment& after) {
    return !(is_straight_segment(before) && is_straight_segment(after)) &&
           (detail::is_line_or_circular(before) || detail::is_line_or_circular(after) ||
            !is_smooth(before, after));
  };
  Conversion result;
  std::size_t first = 0;
  for (const Run stretch : detail::cut_where(all, parts)) {
    auto arcs =
        is_straight_segment(stretch[0]) ? arcs_for_facets(stretch, tolerance)
        : detail::is_line_or_circular(stretch[0])
            ? Conversion{{stretch[0]}}
            : one_piece(stretch, is_held(first), is_held(first + stretch.size()), tolerance);
    if (!arcs && !(arcs = smooth_arcs(stretch, tolerance))) {
      return std::nullopt;
    }
    result.append(*arcs);
    first += stretch.size();
  }
  result.deviation += plain.deviation;
  return result;
}

}  // namespace courbe
