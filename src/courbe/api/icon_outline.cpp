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
  std::ranges::rotate(segments, segments.begin() + static_cast<std::ptrdiff_t>(sharpest));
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

/// Each point of a Bézier curve moves by no more than its control points do, which `moved` takes.
Contour on_whole_units(std::span<const Segment> segments, double& moved) {
  const auto snap = [&](Point point) {
    // Half-way cases all go one way, whatever their last bits, so that level edges stay level.
    constexpr double bias = 0.5 + 1e-6;
    const Point whole{std::floor(point.x + bias), std::floor(point.y + bias)};
    moved = std::max(moved, distance(point, whole));
    return whole;
  };
  Contour contour(snap(start_point(segments[0])));
  for (const Segment& segment : segments) {
    const Point start = contour.end_point();
    const Point end = snap(end_point(segment));
    const auto* cubic = std::get_if<Cubic>(&segment);
    const Cubic curve{start, cubic != nullptr ? snap(cubic->p1) : start,
                      cubic != nullptr ? snap(cubic->p2) : end, end};
    const auto is_on_chord = [&](Point p) {
      return cross(p - start, end - start) == 0 && dot(p - start, p - end) <= 0;
    };
    if (!is_on_chord(curve.p1) || !is_on_chord(curve.p2)) {
      contour.append(curve);
    } else if (end != start) {
      contour.line_to(end);
    }
  }
  contour.close();
  return contour;
}

}  // namespace

Region glyph_outline(const Path& path) {
  Region result;
  for (const Contour& contour : path) {
    if (!contour.empty()) {
      const Conversion cubics = fitted_cubics(contour);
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
