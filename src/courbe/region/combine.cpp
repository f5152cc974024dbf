// Region operations decide what is inside on integers, where every test is exact, and then put the
// curves back:
//
// 1. The rings are flattened onto a grid (polygons.cpp), coarsely where nothing else is near
// (lone_curves.cpp).
// 2. Snap rounding cuts the polygons into edges that meet only at their ends (snap_round.cpp).
// 3. A sweep finds the winding numbers, and with them the boundary (boundary.cpp).
// 4. Its edges are traced back to pieces of curves (pieces.cpp), which are made to meet
//    (restore.cpp).
// 5. The result is searched for crossings (verify.cpp), as curves may cross where their polygons
//    did not. If it has some, it goes through these steps again, with a vertex at each. Sharp tips
//    that still cross in the end are cut back.
//
// If that does not settle, all starts again with finer polygons.

#include <algorithm>
#include <cmath>

#include "courbe/region/pieces.hpp"
#include "courbe/region/verify.hpp"

namespace courbe {
namespace regions {
namespace {

/// In tolerances. See `restore`.
struct Settings {
  double flatness, yield;
  bool may_be_coarse = false;
};

constexpr int max_rounds = 5;  ///< of the steps above, at one flatness

/// In the order in which they are tried. Any other flatness meets other coincidences.
constexpr std::array<Settings, 4> attempts{{{flatness_share, 0.9, true},
                                            {0.37 * flatness_share, 0.5},
                                            {0.11 * flatness_share, 0.7},
                                            {1.7 * flatness_share, 0.2}}};

/// A loop as a polygon.
struct LoopShape {
  std::vector<Point> points;
  double area = 0, perimeter = 0;
  bool is_coarse = false;  ///< it has a lone curve, and so much room on both sides of that

  LoopShape(const Loop& loop, const Polygons& polygons) {
    points.reserve(loop.size());
    for (const Stride& stride : loop) {
      points.push_back(polygons.off_grid(stride.from));
      is_coarse = is_coarse || polygons.chords[stride.chord].is_coarse;
    }
    for (std::size_t i = 0, before = points.size() - 1; i < points.size(); before = i++) {
      area += cross(points[before] - points[0], points[i] - points[0]) / 2;
      perimeter += distance(points[before], points[i]);
    }
  }

  /// Whether every point inside is within `tolerance` of its edge.
  [[nodiscard]] bool may_vanish(double tolerance) const {
    return !is_coarse &&
           (std::abs(area) < pi * square(tolerance) || !may_hold_disc(points, tolerance));
  }
};

bool is_contour_of_source(const std::vector<Piece>& pieces) {
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    if (!pieces[i].is_whole() || pieces[i].end != pieces[(i + 1) % pieces.size()].start) {
      return false;
    }
  }
  return true;
}

/// Steps 1 to 4. Nothing if a curve would have to move too far.
std::optional<Rings> cut_and_restore(const Rings& rings, const Membership& membership,
                                     const Settings& settings, double tolerance) {
  const double flatness = settings.flatness * tolerance;
  const Polygons polygons(rings, flatness, settings.may_be_coarse);
  Rings result;
  for (const Loop& loop : boundary_of(snap_round(polygons), membership)) {
    const LoopShape shape(loop, polygons);
    std::vector<Piece> pieces = pieces_of(loop, polygons);
    // The gap between two polygons of one curve is less than this on average.
    const bool is_sliver = std::abs(shape.area) < flatness * shape.perimeter;
    if (is_sliver && !is_contour_of_source(pieces) && shape.may_vanish(tolerance - flatness)) {
      continue;
    }
    Ring ring = restore(std::move(pieces), flatness, settings.yield * tolerance, tolerance);
    merge_made(ring, flatness);
    // A ring whose curves stay within the tolerance winds as the loop did round every other point.
    const auto is_near = [=](const Curve& curve) { return curve.moved <= tolerance; };
    if (!ring.curves.empty() && std::ranges::all_of(ring.curves, is_near)) {
      result.push_back(std::move(ring));
    } else if (!shape.may_vanish(tolerance - flatness)) {
      return std::nullopt;
    }
  }
  return result;
}

void number_curves(Rings& rings) {
  std::uint32_t count = 0;
  for (Ring& ring : rings) {
    for (Curve& curve : ring.curves) {
      curve.number = count++;
    }
  }
}

void keep_source_order(Rings& rings) {
  std::ranges::stable_sort(rings, {}, [](const Ring& ring) {
    return std::min(ring.curves.front().number, ring.curves.back().number);
  });
}

Membership::Rule rule_of(const Shape& shape) {
  return shape.even_odd ? Membership::Rule::even_odd : Membership::Rule::nonzero;
}

}  // namespace

Rings resolve(Rings rings, const Membership& membership, double tolerance) {
  number_curves(rings);
  for (const Settings& settings : attempts) {
    auto result = cut_and_restore(rings, membership, settings, tolerance);
    for (int round = 1; result; ++round) {
      if (pin_crossings(*result) ||
          (round == max_rounds && withdraw_tips(*result, tolerance) && pin_crossings(*result))) {
        drop_misplaced(*result, tolerance);
        keep_source_order(*result);
        return std::move(*result);
      }
      result =
          round < max_rounds ? cut_and_restore(*result, {}, settings, tolerance) : std::nullopt;
    }
  }
  throw Failure{"no result could be verified; try another tolerance"};
}

Rings resolve(const Shape& shape, double tolerance) {
  const auto boundary = boundary_if_apart(shape);
  return boundary ? rings_of({*boundary}) : resolve(rings_of(shape), {rule_of(shape)}, tolerance);
}

}  // namespace regions

Region unite(std::span<const Shape> shapes, double tolerance) {
  using namespace regions;
  return attempt([&] {
    if (shapes.size() == 1) {
      auto boundary = boundary_if_apart(shapes[0]);
      return boundary ? Region{std::move(*boundary)}
                      : region_of(resolve(rings_of(shapes[0]), {rule_of(shapes[0])}, tolerance));
    }
    // Once each winds once round its inside, their windings can be added up.
    Rings all;
    for (const Shape& shape : shapes) {
      std::ranges::move(resolve(shape, tolerance), std::back_inserter(all));
    }
    return region_of(resolve(std::move(all), {}, tolerance));
  });
}

Region combine(const Shape& first, Operation operation, const Shape& second, double tolerance) {
  using namespace regions;
  return attempt([&] {
    Rings all = rings_of(first);
    for (Ring& ring : rings_of(second)) {
      ring.is_second = true;
      all.push_back(std::move(ring));
    }
    return region_of(
        resolve(std::move(all), {rule_of(first), rule_of(second), operation}, tolerance));
  });
}

}  // namespace courbe
