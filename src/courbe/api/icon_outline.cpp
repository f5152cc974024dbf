#include "courbe/api/icon_outline.hpp"

#include <algorithm>

#include "courbe/approximate/merge.hpp"
#include "courbe/approximate/subdivide.hpp"
#include "courbe/approximate/to_cubics.hpp"
#include "courbe/geometry/area.hpp"
#include "courbe/support/require.hpp"

namespace courbe::api {
namespace {

constexpr double smooth_degrees = 2;
/// In font units. A curve that passes its ends by less has its extremum there once it is rounded.
constexpr double least_overshoot = 0.25;

/// Starts a closed contour at its sharpest node, so that no node stays only for being the start.
std::vector<Segment> from_sharpest_node(const Contour& contour) {
  std::vector<Segment> segments = contour.segments();
  std::size_t sharpest = 0;
  double most = to_radians(smooth_degrees);
  for (std::size_t i = 0; i < segments.size(); ++i) {
    const Segment& before = segments[(i + segments.size() - 1) % segments.size()];
    if (const double turn = std::abs(turn_angle(end_tangent(before), start_tangent(segments[i])));
        turn > most) {
      most = turn;
      sharpest = i;
    }
  }
  std::rotate(segments.begin(), segments.begin() + static_cast<std::ptrdiff_t>(sharpest),
              segments.end());
  return segments;
}

Conversion cut_at_extrema(const Segment& segment) {
  std::vector<double> cuts;
  for (const double t : extrema(segment)) {
    const Point at = point_at(segment, t);
    const Point heading = derivative_at(segment, t);
    const auto axis = std::abs(heading.x) < std::abs(heading.y) ? &Point::x : &Point::y;
    if (std::min(std::abs(at.*axis - start_point(segment).*axis),
                 std::abs(at.*axis - end_point(segment).*axis)) > least_overshoot) {
      cuts.push_back(t);
    }
  }
  return subdivide(segment, std::move(cuts));
}

/// Joins the pieces of one line or curve, which strokes and crossings leave, but not across an
/// extremum.
Conversion fitted_cubics(const Contour& contour) {
  const Conversion whole =
      merge_segments(from_sharpest_node(contour), glyph_fit_tolerance / 3, smooth_degrees);
  Conversion result;
  for (const Segment& segment : whole.segments) {
    const Conversion parts = cut_at_extrema(segment);
    Conversion cubics =
        required(to_cubics(parts.segments, 2 * glyph_fit_tolerance / 3, std::nullopt),
                 "an arc needs too many cubics");
    cubics.deviation += parts.deviation;
    result.append(cubics);
  }
  result.deviation += whole.deviation;
  return result;
}

/// Makes one node of the ends of each segment that rounding would leave a unit long or less.
/// Returns the farthest that a point has moved.
double absorb_short_segments(std::vector<Segment>& segments) {
  constexpr double shortest = 1;
  const auto move_end = [](Segment& segment, Point by) {
    if (auto* cubic = std::get_if<Cubic>(&segment)) {
      cubic->p2 += by;
    }
    segment = with_ends(segment, start_point(segment), end_point(segment) + by);
  };
  const auto is_short = [](const Segment& segment) {
    const Box box = bounds(segment);
    return norm(box.max - box.min) < shortest;
  };
  const std::size_t count = segments.size();
  std::vector<bool> is_absorbed(count);
  for (std::size_t i = 0; i < count; ++i) {
    is_absorbed[i] = count > 3 && is_short(segments[i]) && !is_short(segments[(i + 1) % count]) &&
                     !is_short(segments[(i + count - 1) % count]);
  }
  double moved = 0;
  for (std::size_t i = 0; i < count; ++i) {
    if (is_absorbed[i]) {
      const Point node = midpoint(start_point(segments[i]), end_point(segments[i]));
      Segment& before = segments[(i + count - 1) % count];
      Segment& after = segments[(i + 1) % count];
      move_end(before, node - end_point(before));
      after = reversed(after);
      move_end(after, node - end_point(after));
      after = reversed(after);
      const Box box = bounds(segments[i]);
      moved = std::max(moved, norm(Point{std::max(node.x - box.min.x, box.max.x - node.x),
                                         std::max(node.y - box.min.y, box.max.y - node.y)}));
    }
  }
  std::size_t index = 0;
  std::erase_if(segments, [&](const Segment& /*segment*/) -> bool { return is_absorbed[index++]; });
  return moved;
}

bool lies_between(Point p, Point start, Point end) {
  return cross(p - start, end - start) == 0 && dot(p - start, p - end) <= 0;
}

/// Each point of a Bézier curve moves by no more than its control points do, which `moved` takes.
Contour on_whole_units(std::span<const Segment> segments, double& moved) {
  const auto snap = [&](Point point) {
    // Half-way cases all go one way, whatever their last bits, so that level edges stay level.
    constexpr double bias = 0.5 + 1e-6;
    const Point whole{std::floor(point.x + bias), std::floor(point.y + bias)};
    moved = std::max(moved, distance(point, whole));
    return whole;
  };
  std::vector<Segment> rounded;
  for (const Segment& segment : segments) {
    const Point start = snap(start_point(segment));
    const Point end = snap(end_point(segment));
    const auto* cubic = std::get_if<Cubic>(&segment);
    const Cubic curve{start, cubic != nullptr ? snap(cubic->p1) : start,
                      cubic != nullptr ? snap(cubic->p2) : end, end};
    const Line* last = rounded.empty() ? nullptr : std::get_if<Line>(&rounded.back());
    if (!lies_between(curve.p1, start, end) || !lies_between(curve.p2, start, end)) {
      rounded.emplace_back(curve);
    } else if (last != nullptr && lies_between(start, last->p0, end)) {
      rounded.back() = Line{last->p0, end};
    } else if (end != start) {
      rounded.emplace_back(Line{start, end});
    }
  }
  return rounded.empty() ? Contour() : Contour(rounded, Closure::closed);
}

}  // namespace

Region glyph_outline(const Path& path) {
  Region result;
  for (const Contour& contour : path) {
    if (!contour.empty()) {
      Conversion cubics = fitted_cubics(contour);
      cubics.deviation += absorb_short_segments(cubics.segments);
      double moved = 0;
      Contour rounded = on_whole_units(cubics.segments, moved);
      if (signed_area(rounded) * signed_area(contour) > 0) {
        result.path.push_back(std::move(rounded));
        result.deviation = std::max(result.deviation, cubics.deviation + moved);
      }
    }
  }
  return result;
}

}  // namespace courbe::api
