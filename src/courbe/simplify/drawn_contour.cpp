#include "courbe/simplify/drawn_contour.hpp"

#include <algorithm>

#include "courbe/pathdata/commands.hpp"
#include "courbe/pathdata/write.hpp"
#include "courbe/support/overloaded.hpp"

namespace courbe::detail {
namespace {

/// About the bytes of a path's commands, without its moves. Signs are left out, so that mirrored
/// copies of a contour come to the same choice.
int unsigned_bytes(const Path& path, Grid grid) {
  int bytes = 0;
  CommandMaker(grid).walk(path, [&](const Command& command) {
    for (std::size_t i = 0; i < command.count && command.letter != 'M'; ++i) {
      const NumberShape shape =
          shape_of(std::abs(command.number(i, true)), command.decimals_of(i, grid.decimals()));
      bytes += shape.size + (shape.leading_point ? 0 : 1);
    }
  });
  return bytes;
}

bool lies_on(const Contour& contour, Grid grid) {
  constexpr double noise = 1e-6;  // in steps, from adding up relative commands
  const auto is_on = [&](auto... points) {
    return ((distance(points, grid.snap(points)) <= noise * grid.step()) && ...);
  };
  bool lies = is_on(contour.start_point());
  contour.visit(Overloaded{[&](const Line& l) { lies = lies && is_on(l.p1); },
                           [&](const Quadratic& q) { lies = lies && is_on(q.p1, q.p2); },
                           [&](const Cubic& c) { lies = lies && is_on(c.p1, c.p2, c.p3); },
                           [&](const Arc& a) { lies = lies && is_on(a.p1, a.radii); }});
  return lies;
}

}  // namespace

std::optional<Rewritten> shorter_as_drawn(const Contour& source, const Rewritten& found,
                                          const Constraints& constraints) {
  constexpr std::size_t most_extra_segments = 2;
  const Grid grid(std::max(decimals_for(constraints.tolerance), 0));
  const Grid found_grid(found.decimals);
  if (source.size() > found.path[0].size() + most_extra_segments ||
      !grid.holds(largest_number(source)) || !found_grid.holds(largest_number(found.path)) ||
      !lies_on(source, grid)) {
    return std::nullopt;
  }
  // A last line that is spelled out before the `Z` is as well drawn by that.
  Path drawn{Contour(source.segments(), source.closed() ? Closure::closed : Closure::open)};
  if (unsigned_bytes(drawn, grid) >= unsigned_bytes(found.path, found_grid)) {
    return std::nullopt;
  }
  Contour rounded(grid.snap(source.start_point()));
  for (const Segment& segment : source) {
    Segment next =
        with_ends(snapped(segment, grid), rounded.end_point(), grid.snap(end_point(segment)));
    if (auto* arc = std::get_if<Arc>(&next)) {  // Snapping shrinks those of a half circle.
      arc->radii = grid.snap(std::get<Arc>(segment).radii);
    }
    rounded.append(next);
  }
  if (source.closed()) {
    rounded.close();
  }
  const auto moved = prove_rounding(source, rounded, constraints);
  return moved ? std::optional(Rewritten{{std::move(rounded)}, grid.decimals(), *moved})
               : std::nullopt;
}

}  // namespace courbe::detail
