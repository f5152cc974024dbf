// Three conversions. `recover_arcs` tries the circle through the ends and the middle of ever longer
// runs. `to_biarcs` covers a curve with pairs of arcs that meet tangentially and keep the curve's
// directions at their outer ends. `unarc` cuts an arc into equal parts, one cubic for each, until
// they are near enough.
#include "courbe/approximate/arcs.hpp"

#include "courbe/approximate/flatten.hpp"
#include "courbe/approximate/greedy.hpp"
#include "courbe/construct/circular.hpp"

namespace courbe {
namespace {

constexpr double widest_biarc_angle = 0.6 * pi;  ///< between the chord and an end's tangent

using detail::accepted;

constexpr double same_direction = 5e-4;  ///< in radians

bool is_line_or_circular(const Segment& segment) {
  const auto* arc = std::get_if<Arc>(&segment);
  return arc != nullptr ? arc->radii.x == arc->radii.y : std::holds_alternative<Line>(segment);
}

Line chord_of(Run run) { return {start_point(run.front()), end_point(run.back())}; }

std::optional<Conversion> one_arc(Run run, double tolerance) {
  const std::vector<Point> points = detail::spread_points(run);
  const auto arc =
      detail::arc_segment_through(points.front(), points[points.size() / 2], points.back());
  // On a longer arc, the least change to an end moves the whole of it.
  const bool is_steady = arc && (!arc->large || distance(arc->p0, arc->p1) > arc->radii.x);
  return is_steady ? accepted(run, {*arc}, tolerance) : std::nullopt;
}

/// The arc over `chord` that leaves along `tangent`, or the chord if that is as good.
Segment arc_leaving(const Line& chord, Point tangent) {
  const double half_turn = turn_angle(tangent, chord.p1 - chord.p0);
  if (std::abs(half_turn) < same_direction / 4) {
    return chord;
  }
  const double radius = distance(chord.p0, chord.p1) / (2 * std::abs(std::sin(half_turn)));
  return arc_or_line(
      {chord.p0, chord.p1, {radius, radius}, 0, std::abs(half_turn) > pi / 2, half_turn > 0});
}

std::optional<Conversion> biarc(Run run, double tolerance) {
  const Line chord = chord_of(run);
  const Point along = chord.p1 - chord.p0;
  // A handle that rounding left beside its node has no direction worth keeping.
  const double negligible = 1e-7 * norm(along);
  const Point leaving = start_tangent(run.front(), negligible);
  const Point arriving = end_tangent(run.back(), negligible);
  const double first = turn_angle(leaving, along);
  const double second = turn_angle(along, arriving);
  if (leaving != Point{} && arriving != Point{} &&
      std::max(std::abs(first), std::abs(second)) <= widest_biarc_angle) {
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

/// Cuts each segment where it stands still, as its direction jumps there.
std::vector<Segment> cut_at_cusps(Run run) {
  std::vector<Segment> pieces;
  for (const Segment& segment : run) {
    const double size = bounds(segment).longer_side();
    double from = 0;
    for (const double t : extrema(segment)) {
      if (t > from + 1e-6 && t < 1 - 1e-6 && norm(derivative_at(segment, t)) < 1e-7 * size) {
        pieces.push_back(part(segment, from, t));
        from = t;
      }
    }
    pieces.push_back(part(segment, from, 1));
  }
  return pieces;
}

}  // namespace

Conversion recover_arcs(Run run, double tolerance, double corner) {
  const auto parts = [corner](const Segment& before, const Segment& after) {
    return is_line_or_circular(before) || is_line_or_circular(after) ||
           detail::turn_between(before, after) > corner;
  };
  Conversion result;
  for (const Run smooth : detail::cut_where(run, parts)) {
    for (std::size_t from = 0; from < smooth.size();) {
      const auto attempt = [&](std::size_t to) {
        return one_arc(smooth.subspan(from, to - from), tolerance);
      };
      auto reach = is_line_or_circular(smooth[from])
                       ? std::nullopt
                       : detail::farthest(from + 1, smooth.size(), attempt);
      const Run taken = smooth.subspan(from, reach ? reach->to - from : 1);
      const bool gains = reach && !accepted(taken, {chord_of(taken)}, tolerance / 16);
      result.append(gains ? reach->conversion : Conversion{{taken.begin(), taken.end()}});
      from += taken.size();
    }
  }
  return result;
}

std::optional<Conversion> to_biarcs(Run run, double tolerance) {
  constexpr double smooth_turn = 0.5;  // in degrees
  const auto parts = [](const Segment& before, const Segment& after) {
    return is_line_or_circular(before) || is_line_or_circular(after) ||
           detail::turn_between(before, after) > smooth_turn;
  };
  const std::vector<Segment> pieces = cut_at_cusps(run);
  Conversion result;
  for (const Run smooth : detail::cut_where(pieces, parts)) {
    const auto arcs = is_line_or_circular(smooth[0])
                          ? Conversion{{smooth[0]}}
                          : detail::cover(smooth, max_pieces_per_segment * smooth.size(),
                                          [=](Run piece) { return biarc(piece, tolerance); });
    if (!arcs) {
      return std::nullopt;
    }
    result.append(*arcs);
  }
  return result;
}

std::optional<Conversion> unarc(const Arc& arc, double tolerance) {
  constexpr int max_count = 512;  // the error falls as its sixth power
  const ArcFrame f = frame(arc);
  const Segment source = arc;
  for (int count = f.angle > 1.001 * pi ? 2 : 1; count <= max_count; count += 1 + count / 16) {
    std::vector<Cubic> cubics = arc_cubics(f, count);
    cubics.back().p3 = arc.p1;
    if (auto result = accepted(run_of(source), {cubics.begin(), cubics.end()}, tolerance)) {
      return result;
    }
  }
  return std::nullopt;
}

}  // namespace courbe
