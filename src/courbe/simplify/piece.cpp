// Takes a piece to the units of the search, and the result back.
#include "courbe/simplify/piece.hpp"

#include <algorithm>

#include "courbe/simplify/rounding.hpp"
#include "courbe/simplify/search.hpp"
#include "courbe/support/overloaded.hpp"

namespace courbe::detail {
namespace {

constexpr double max_steps = 1e10;  ///< beyond this, doubles are too coarse for the search

/// Applies `change` to the segment's points, and to its radii.
template <class Change>
void map_numbers(Segment& segment, const Change& change) {
  const auto each = [&](auto&... points) { ((points = change(points)), ...); };
  std::visit(
      Overloaded{[&](Line& l) { each(l.p0, l.p1); }, [&](Quadratic& q) { each(q.p0, q.p1, q.p2); },
                 [&](Cubic& c) { each(c.p0, c.p1, c.p2, c.p3); },
                 [&](Arc& a) { each(a.p0, a.p1, a.radii); }},
      segment);
}

}  // namespace

std::optional<Found> simplify_piece(Piece piece, const Demands& demands, const Tuning& tuning) {
  // Tens and hundreds take as many bytes as any other whole number.
  const int needed = decimals_for(demands.tolerance);
  const int decimals = needed < -2 ? needed : std::max(needed, 0);
  const Prices prices(decimals, demands.only_points);
  const double scale = prices.one();
  const Demands scaled = demands.scaled(scale);

  bool fits = true;
  const auto to_steps = [&](Point p) {
    fits &= std::abs(scale * p.x) + std::abs(scale * p.y) < max_steps;
    return scale * p;
  };
  for (Segment& segment : piece.segments) {
    map_numbers(segment, to_steps);
  }
  if (!fits) {
    return std::nullopt;
  }
  const Grid spare(spare_decimals);
  for (std::optional<Seam>* seam : {&piece.start, &piece.end}) {
    if (*seam) {
      (*seam)->at = spare.snap(to_steps((*seam)->at));
    }
  }
  const Point cursor = to_steps(piece.cursor);
  piece.cursor = fits ? Grid(0).snap(cursor) : Point{};
  if (piece.closed && !demands.keeps_length) {
    const auto start = static_cast<std::ptrdiff_t>(best_start(piece.segments, scaled.tolerance));
    std::rotate(piece.segments.begin(), piece.segments.begin() + start, piece.segments.end());
  }
  auto found = search(piece, scaled, prices, tuning);
  if (found) {
    const Grid finest(decimals + spare_decimals);
    for (Segment& segment : found->segments) {
      map_numbers(segment, [&](Point p) { return finest.value(spare.ticks(p)); });
    }
    found->segments.shrink_to_fit();
    found->decimals = finest.decimals();
    found->deviation /= scale;
    found->slide /= scale;
  }
  return found;
}

}  // namespace courbe::detail
