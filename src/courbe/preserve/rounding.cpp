// Each contour is put on ever finer decimal grids, until the rounded segments are proven to be near
// enough and meet the other constraints.
#include "courbe/preserve/rounding.hpp"

#include <algorithm>
#include <iterator>

#include "courbe/geometry/deviation.hpp"
#include "courbe/geometry/implied.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/pathdata/write.hpp"
#include "courbe/preserve/single_precision.hpp"
#include "courbe/support/overloaded.hpp"

namespace courbe {

namespace {

/// A coordinate that is too large for the grid stays as it is.
Point snapped(Point p, const Grid& grid) {
  const auto on = [&grid](double x) { return grid.holds(std::abs(x)) ? grid.snap(x) : x; };
  return {on(p.x), on(p.y)};
}

}  // namespace

Segment snapped(const Segment& segment, const Grid& grid) {
  const auto on = [&grid](Point p) { return snapped(p, grid); };
  return std::visit(
      Overloaded{
          [&](const Line& l) -> Segment {
            return Line{on(l.p0), on(l.p1)};
          },
          [&](const Quadratic& q) -> Segment {
            return Quadratic{on(q.p0), on(q.p1), on(q.p2)};
          },
          [&](const Cubic& c) -> Segment {
            return Cubic{on(c.p0), on(c.p1), on(c.p2), on(c.p3)};
          },
          [&](const Arc& a) {
            // Radii that are too small grow to fit, so a half ellipse stays one if they are
            // rounded down. Rounded up, they would move it by the root of their error.
            const bool is_half = std::abs(frame(a).angle - pi) < 1e-6;
            constexpr double shrink =
                1.25;  // in steps: more than rounding the ends and the radii adds
            const Point radii = a.radii - (is_half ? shrink : 0) * Point{grid.step(), grid.step()};
            return arc_or_line(
                {on(a.p0), on(a.p1), on(radii), on({a.rotation, 0}).x, a.large, a.positive});
          }},
      segment);
}

namespace {

bool keeps_joints(const Contour& source, const Contour& result, const Constraints& constraints) {
  if (constraints.guards.empty() || source.empty()) {
    return true;
  }
  const auto before = joints_of(source.segments(), source.closed(), constraints.negligible());
  const auto after = joints_of(result.segments(), result.closed(), constraints.negligible());
  return std::ranges::equal(before, after, [&](const Joint& a, const Joint& b) {
    return a.is_end() == b.is_end() && constraints.allows(a, b);
  });
}

/// The node at the start of segment `index`, on the grid. One that lies half-way between two
/// quadratics' control points stays so, as `T` and TrueType imply it: that may take a decimal more.
Point snapped_node(const Contour& contour, std::size_t index, const Grid& grid) {
  const Point node = contour.node(index);
  if (index > 0 && index < contour.size()) {
    const Segment before = contour[index - 1];
    const Segment after = contour[index];
    if (implies_node(before, after)) {
      const GridPoint twice =
          grid.ticks(std::get<Quadratic>(before).p1) + grid.ticks(std::get<Quadratic>(after).p1);
      return Grid(grid.decimals() + 1).value(GridPoint{5 * twice.x, 5 * twice.y});
    }
  }
  return grid.snap(node);
}

/// Proves a contour's rounded segments one by one, so that a grid that is too coarse fails early.
class RoundingProof {
 public:
  RoundingProof(const Contour& source, Point start, const Constraints& constraints)
      : source_(source),
        constraints_(constraints),
        // A dash moves with the curve and slides along it: each gets half.
        limit_(constraints.keeps_length ? constraints.tolerance / 2 : constraints.tolerance),
        moved_(distance(start, source.start_point())) {}

  [[nodiscard]] bool accepts(const Segment& segment, const Segment& rounded) {
    const double room = limit_ - arc_sensitivity(rounded, constraints_.float_step);
    double bound = 0;
    if (rounded != segment) {
      bound = room > 0 ? deviation_within(run_of(segment), run_of(rounded), room, room / 2)
                             .value_or(infinity)
                       : infinity;
    }
    slide_ += constraints_.keeps_length ? length(rounded) - length(segment) : 0;
    moved_ = std::max(moved_, bound);
    return bound < infinity &&
           std::abs(slide_) <= constraints_.slide_limit(constraints_.tolerance / 2);
  }

  /// The bound, if the whole of the rounded contour meets the constraints too.
  [[nodiscard]] std::optional<double> finish(const Contour& result) const {
    const bool holds =
        moved_ <= limit_ && keeps_joints(source_, result, constraints_) &&
        (!constraints_.filled || keeps_ink(source_, result, constraints_.tolerance)) &&
        (!constraints_.keeps_bounds || keeps_proportions(bounds(source_), bounds(result)));
    return holds ? std::optional(moved_) : std::nullopt;
  }

 private:
  const Contour& source_;
  const Constraints& constraints_;
  double limit_;
  double moved_;
  double slide_ = 0;
};

std::optional<Rewritten> round_to(const Contour& contour, const Grid& grid,
                                  const Constraints& constraints) {
  Contour result(grid.snap(contour.start_point()));
  RoundingProof proof(contour, result.start_point(), constraints);
  int decimals = grid.decimals();
  for (std::size_t i = 0; i < contour.size(); ++i) {
    const Segment segment = contour[i];
    const Point end = constraints.keeps_implied ? snapped_node(contour, i + 1, grid)
                                                : grid.snap(contour.node(i + 1));
    const Segment rounded = with_ends(snapped(segment, grid), result.end_point(), end);
    decimals = end == grid.snap(end) ? decimals : grid.decimals() + 1;
    if (!proof.accepts(segment, rounded)) {
      return std::nullopt;
    }
    result.append(rounded);
  }
  result.close(contour.closure());
  const auto moved = proof.finish(result);
  return moved ? std::optional(Rewritten{{std::move(result)}, decimals, *moved}) : std::nullopt;
}

/// `snapped` would shrink the radii of a half ellipse even so, and small ones to nothing.
bool is_arc_on(const Segment& segment, const Grid& grid) {
  const auto* arc = std::get_if<Arc>(&segment);
  return arc != nullptr &&
         std::ranges::all_of(std::array{arc->p0, arc->p1, arc->radii, Point{arc->rotation, 0}},
                             [&grid](Point p) { return snapped(p, grid) == p; });
}

/// However far the path moves.
Rewritten round_freely(const Path& path, const Grid& grid) {
  Rewritten result{.decimals = grid.decimals()};
  for (const Contour& contour : path) {
    Contour& rounded = result.path.emplace_back(snapped(contour.start_point(), grid));
    for (const Segment& segment : contour) {
      const Segment next = is_arc_on(segment, grid) ? segment : snapped(segment, grid);
      if (next != segment) {
        result.deviation =
            std::max(result.deviation, deviation(run_of(segment), run_of(next)).bound);
      }
      rounded.append(next);
    }
    rounded.close(contour.closure());
  }
  return result;
}

int finest_decimals(double magnitude) { return Grid::finest_for(magnitude).decimals(); }

}  // namespace

void Rewritten::add(Rewritten more) {
  decimals = std::max(decimals, more.decimals);
  deviation = std::max(deviation, more.deviation);
  std::ranges::move(more.path, std::back_inserter(path));
}

int decimals_for(double tolerance) {
  constexpr double most = 200;
  return static_cast<int>(
      std::clamp(std::ceil(-std::log10(std::numbers::sqrt2 * tolerance)), -most, most));
}

std::optional<double> prove_rounding(const Contour& source, const Contour& rounded,
                                     const Constraints& constraints) {
  RoundingProof proof(source, rounded.start_point(), constraints);
  const bool is_near =
      source.size() == rounded.size() &&
      std::equal(source.begin(), source.end(), rounded.begin(),
                 [&](const Segment& a, const Segment& b) { return proof.accepts(a, b); });
  return is_near ? proof.finish(rounded) : std::nullopt;
}

std::optional<Rewritten> round_contour(const Contour& contour, const Constraints& constraints) {
  const int most = finest_decimals(largest_number(contour));
  for (int decimals = std::min(decimals_for(constraints.tolerance) - 1, most); decimals <= most;
       ++decimals) {
    if (auto result = round_to(contour, Grid(decimals), constraints)) {
      return result;
    }
  }
  return std::nullopt;
}

Rewritten round_path(const Path& path, const Constraints& constraints) {
  const int most = finest_decimals(largest_number(path));
  Rewritten whole{.decimals = std::min(0, most)};
  for (const Contour& contour : path) {
    auto rounded = round_contour(contour, constraints);
    if (rounded && rounded->decimals <= most) {
      whole.add(std::move(*rounded));
    } else if (Rewritten finest = round_freely({contour}, Grid(most));
               finest.deviation <= constraints.tolerance) {
      whole.add(std::move(finest));
    } else {
      whole.add(rounded ? std::move(*rounded) : Rewritten{{contour}});
      whole.decimals = all_decimals;
    }
  }
  return whole;
}

Rewritten round_path(const Path& path, int decimals) {
  return round_freely(path, Grid(std::min(decimals, default_grid(path).decimals())));
}

}  // namespace courbe
