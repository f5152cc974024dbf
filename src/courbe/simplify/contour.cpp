#include "courbe/simplify/contour.hpp"

#include <algorithm>

#include "courbe/pathdata/write.hpp"
#include "courbe/simplify/search.hpp"
#include "courbe/support/overloaded.hpp"

namespace courbe::detail {
namespace {

constexpr int max_attempts = 4;
constexpr double tightening = 2.5;  ///< of the tolerance, from one attempt to the next
constexpr double max_steps = 1e10;  ///< beyond this, doubles are too coarse for the search

/// The segment with `change` applied to its points, and to its radii.
template <class Change>
Segment mapped(const Segment& segment, const Change& change) {
  return std::visit(
      Overloaded{[&](const Line& l) -> Segment {
                   return Line{change(l.p0), change(l.p1)};
                 },
                 [&](const Quadratic& q) -> Segment {
                   return Quadratic{change(q.p0), change(q.p1), change(q.p2)};
                 },
                 [&](const Cubic& c) -> Segment {
                   return Cubic{change(c.p0), change(c.p1), change(c.p2), change(c.p3)};
                 },
                 [&](const Arc& a) {
                   return arc_or_line({change(a.p0), change(a.p1), change(a.radii), a.rotation,
                                       a.large, a.positive});
                 }},
      segment);
}

std::optional<Rewritten> attempt(const Contour& contour, Point cursor, const Demands& demands,
                                 double tolerance, const Tuning& tuning) {
  // Tens and hundreds take as many bytes as any other whole number.
  const int needed = decimals_for(tolerance);
  const int decimals = needed < -2 ? needed : std::max(needed, 0);
  const Prices prices(decimals, demands.only_points);
  const double scale = prices.one();
  if (!(largest_number(contour) * scale < max_steps)) {
    return std::nullopt;
  }
  Demands scaled = demands.scaled(scale);
  scaled.tolerance = tolerance * scale;

  const auto to_steps = [scale](Point p) { return scale * p; };
  const Grid fine(decimals + spare_decimals);
  const auto from_steps = [&](Point p) { return fine.value(Grid(spare_decimals).ticks(p)); };

  Piece piece{.closed = contour.closed(),
              .cursor = Grid(0).snap(std::abs(cursor.x) + std::abs(cursor.y) < max_steps / scale
                                         ? to_steps(cursor)
                                         : Point{})};
  piece.segments.reserve(contour.size());
  for (const Segment& segment : contour) {
    piece.segments.push_back(mapped(segment, to_steps));
  }
  if (piece.closed && !demands.keeps_length) {
    const auto start = static_cast<std::ptrdiff_t>(best_start(piece.segments, scaled.tolerance));
    std::rotate(piece.segments.begin(), piece.segments.begin() + start, piece.segments.end());
  }
  auto found = search(piece, scaled, prices, tuning);
  if (!found || found->deviation + found->slide > demands.tolerance * scale) {
    return std::nullopt;
  }
  for (Segment& segment : found->segments) {
    segment = mapped(segment, from_steps);
  }
  Rewritten result{{}, fine.decimals(), found->deviation / scale};
  result.path.emplace_back(found->segments, contour.closed() ? Closure::closed : Closure::open);
  return result;
}

}  // namespace

std::optional<Rewritten> simplify_contour(const Contour& contour, Point cursor,
                                          const Demands& demands, const Tuning& tuning) {
  double tolerance = demands.tolerance / (demands.keeps_length ? 2 : 1);
  for (int i = 0; i < max_attempts && !demands.keeps_nodes && !contour.empty();
       ++i, tolerance /= tightening) {
    auto result = attempt(contour, cursor, demands, tolerance, tuning);
    if (result && (!demands.filled || keeps_ink(contour, result->path[0], demands.tolerance))) {
      return result;
    }
  }
  return round_contour(contour, demands);
}

}  // namespace courbe::detail
