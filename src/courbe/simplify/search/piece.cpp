// Takes a piece to the units of the search, and the result back.
#include "courbe/simplify/search/piece.hpp"

#include <algorithm>

#include "courbe/preserve/rounding.hpp"
#include "courbe/simplify/search/search.hpp"
#include "courbe/simplify/search/starts.hpp"
#include "courbe/support/overloaded.hpp"

namespace courbe::detail {
namespace {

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

std::optional<SimplifiedPiece> search_from_best_start(Piece& piece, const Constraints& constraints,
                                                      const ByteCosts& costs, Tuning tuning) {
  constexpr double speck_size = 40;  // tolerances
  if (tuning.beam > 2 && bounds(Contour(piece.segments, Closure::open)).longer_side() <
                             speck_size * constraints.tolerance) {
    tuning.beam = 2;  // A tiny contour has few results to choose from.
  }
  const auto start = static_cast<std::ptrdiff_t>(best_start(piece.segments, constraints.tolerance));
  std::rotate(piece.segments.begin(), piece.segments.begin() + start, piece.segments.end());
  return search(piece, constraints, costs, tuning);
}

}  // namespace

int search_decimals(double tolerance) {
  // Tens and hundreds take as many bytes as any other whole number.
  const int needed = decimals_for(tolerance);
  return needed < -2 ? needed : std::max(needed, 0);
}

std::optional<SimplifiedPiece> simplify_piece(Piece piece, const Constraints& constraints,
                                              const Tuning& tuning) {
  const int decimals = search_decimals(constraints.tolerance);
  const ByteCosts costs(decimals, constraints.only_points);
  const double scale = costs.one();
  const Constraints scaled = constraints.scaled(scale);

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
  auto found = piece.closed && !constraints.keeps_start
                   ? search_from_best_start(piece, scaled, costs, tuning)
                   : search(piece, scaled, costs, tuning);
  if (found) {
    const Grid finest(decimals + spare_decimals);
    bool is_whole = true;
    for (Segment& segment : found->segments) {
      map_numbers(segment, [&](Point p) {
        is_whole &= p == Point{nearest_whole(p.x), nearest_whole(p.y)};
        return finest.value(spare.ticks(p));
      });
      is_whole &= !std::holds_alternative<Arc>(segment) || std::get<Arc>(segment).rotation == 0;
    }
    found->decimals = is_whole ? decimals : finest.decimals();
    found->deviation /= scale;
    found->slide /= scale;
  }
  return found;
}

}  // namespace courbe::detail
