#include "courbe/simplify/form/adoption.hpp"

#include <algorithm>
#include <array>

#include "courbe/preserve/rounding.hpp"
#include "courbe/simplify/search/node_rules.hpp"

namespace courbe::detail {
namespace {

/// Whether each long upright line at a whole coordinate has stayed in place.
bool keeps_whole_edges(Run source, Run result, double tolerance) {
  for (const auto axis : {&Point::x, &Point::y}) {
    std::vector<double> edges;
    for (const Segment& segment : result) {
      if (const auto* line = std::get_if<Line>(&segment);
          line && line->p0.*axis == line->p1.*axis) {
        edges.push_back(line->p0.*axis);
      }
    }
    std::ranges::sort(edges);
    const auto has_moved = [&](const Segment& segment) {
      const Point start = start_point(segment);
      const Point end = end_point(segment);
      const double whole = std::round(start.*axis);
      return std::abs(start.*axis - whole) + std::abs(end.*axis - whole) <
                 rounding_noise * tolerance &&
             distance(start, end) > upright_length * tolerance && is_straight(segment, tolerance) &&
             !std::ranges::binary_search(edges, whole);
    };
    if (search_decimals(tolerance) >= 0 && std::ranges::any_of(source, has_moved)) {
      return false;
    }
  }
  return true;
}

/// Whether each join and cap that shows in a stroke has one in the result that looks the same.
bool keeps_strokes(const Piece& piece, Run result, const Constraints& constraints) {
  if (constraints.guards.empty()) {
    return true;
  }
  std::vector<Joint> joints = joints_of(result, piece.closed, constraints.negligible());
  const auto x_of = [](const Joint& joint) { return joint.at.x; };
  std::ranges::sort(joints, {}, x_of);
  const auto is_kept = [&](const Joint& source) {
    const auto shows = [&](const StrokeGuard& guard) { return guard.shows(source); };
    const double reach = constraints.tolerance;
    return std::ranges::none_of(constraints.guards, shows) ||
           std::any_of(std::ranges::lower_bound(joints, source.at.x - reach, {}, x_of),
                       std::ranges::upper_bound(joints, source.at.x + reach, {}, x_of),
                       [&](const Joint& joint) {
                         return distance(joint.at, source.at) <= reach &&
                                joint.is_end() == source.is_end() &&
                                constraints.allows(source, joint);
                       });
  };
  return std::ranges::all_of(joints_of(piece.segments, piece.closed, constraints.negligible()),
                             is_kept);
}

/// Whether the result ends on its seams, and leaves them as smooth as they were.
bool keeps_seams(const Piece& piece, Run result, double tolerance) {
  const auto meets = [&](const Seam& seam, const Segment& source, const Segment& own, double sign) {
    const Point heading = start_tangent(source);
    const Node node{.turn = seam.neighbour == Point{} ? infinity
                                                      : distance(heading, sign * seam.neighbour)};
    return distance(start_point(own), seam.at) <= rounding_noise * tolerance &&
           distance(start_tangent(own), heading) <=
               node.allowed_turn(distance(start_point(own), end_point(own)) / tolerance) / 2;
  };
  return (!piece.start || meets(*piece.start, piece.segments.front(), result.front(), 1)) &&
         (!piece.end ||
          meets(*piece.end, reversed(piece.segments.back()), reversed(result.back()), -1));
}

/// The two parts of a segment with their new numbers on a grid, if that keeps their directions.
std::optional<std::array<Segment, 2>> split_on(const Segment& segment, double t, const Grid& grid) {
  const auto [before, after] = split(segment, t);
  const Point start = start_point(segment);
  const Point end = end_point(segment);
  Point node = grid.snap(end_point(before));
  if (std::holds_alternative<Line>(segment)) {
    node = {start.x == end.x ? start.x : node.x, start.y == end.y ? start.y : node.y};
  }
  const std::array parts{with_ends(snapped(before, grid), start, node),
                         with_ends(snapped(after, grid), node, end)};
  const auto is_parallel = [](const Segment& a, const Segment& b) {
    return a.index() == b.index() && distance(start_tangent(a), start_tangent(b)) <= kink / 8 &&
           distance(end_tangent(a), end_tangent(b)) <= kink / 8;
  };
  return node != start && node != end && is_parallel(before, parts[0]) &&
                 is_parallel(after, parts[1])
             ? std::optional(parts)
             : std::nullopt;
}

}  // namespace

bool restart(SimplifiedPiece& loop, Point start, double tolerance) {
  std::vector<Segment>& segments = loop.segments;
  const auto gap = [&](const Segment& segment) { return distance(start_point(segment), start); };
  if (const auto node = std::ranges::min_element(segments, {}, gap); gap(*node) <= tolerance) {
    loop.deviation = std::max(loop.deviation, gap(*node));
    std::rotate(segments.begin(), node, segments.end());
    return true;
  }
  const RunPlace place = nearest_place(segments, start);
  const Segment whole = segments[place.segment];
  const double room = tolerance - loop.deviation;
  for (int decimals = search_decimals(tolerance); decimals <= finest_grid(tolerance).decimals();
       ++decimals) {
    const auto parts = split_on(whole, place.t, Grid(decimals));
    const auto moved = parts && gap((*parts)[1]) <= tolerance
                           ? deviation_within(*parts, run_of(whole), room, room)
                           : std::nullopt;
    if (moved) {
      segments = started_at(segments, {place.segment, 0});
      segments.front() = (*parts)[1];
      segments.push_back((*parts)[0]);
      loop.decimals = std::max(loop.decimals, decimals);
      loop.deviation = std::max(loop.deviation + *moved, gap(segments.front()));
      return true;
    }
  }
  return false;
}

std::optional<SimplifiedPiece> adopted(SimplifiedPiece result, const PieceTask& task) {
  const Piece& piece = task.piece;
  const Constraints& constraints = task.constraints;
  const double tolerance = constraints.tolerance;
  const bool is_good = result.deviation <= tolerance &&
                       (!task.is_loop() || !task.keeps_start() ||
                        restart(result, start_point(piece.segments.front()), tolerance)) &&
                       (piece.closed || distance(end_point(result.segments.back()),
                                                 end_point(piece.segments.back())) <= tolerance) &&
                       keeps_seams(piece, result.segments, tolerance) &&
                       keeps_whole_edges(piece.segments, result.segments, tolerance) &&
                       keeps_strokes(piece, result.segments, constraints);
  if (!is_good) {
    return std::nullopt;
  }
  if (piece.start && piece.end) {  // Bit for bit, so that the pieces of a contour meet.
    Segment& first = result.segments.front();
    Segment& last = result.segments.back();
    first = with_ends(first, piece.start->at, end_point(first));
    last = with_ends(last, start_point(last), piece.end->at);
  }
  return result;
}

}  // namespace courbe::detail
