// A curve of any kind is stood for by segments that are within a tolerance of it, each with the
// range of the curve's parameter that it covers. Questions are answered on the segments, and the
// answers are mapped back to that parameter. A meeting that two neighbouring segments both find is
// reported once.
#include "courbe/construct/piecewise.hpp"

#include "courbe/geometry/length.hpp"
#include "courbe/geometry/power.hpp"

namespace courbe {
namespace {

/// Meetings nearer than this in both parameters are one, found on neighbouring segments.
constexpr double same_parameter = 2e-5;

bool near(double a, double b) { return std::abs(a - b) <= same_parameter; }

void join_overlaps(std::vector<Overlap>& overlaps) {
  std::ranges::sort(overlaps, {}, &Overlap::t0);
  std::vector<Overlap> joined;
  for (const Overlap& next : overlaps) {
    const auto before = std::find_if(joined.rbegin(), joined.rend(), [&](const Overlap& o) {
      return near(o.t1, next.t0) && near(o.u1, next.u0) && (o.u0 < o.u1) == (next.u0 < next.u1);
    });
    if (before == joined.rend()) {
      joined.push_back(next);
    } else {
      *before = {before->t0, next.t1, before->u0, next.u1};
    }
  }
  overlaps = std::move(joined);
}

CurveIntersections tidied(CurveIntersections found) {
  join_overlaps(found.overlaps);
  std::ranges::sort(found.points, {}, [](const Intersection& i) { return std::pair(i.t, i.u); });
  std::vector<Intersection> points;
  for (const Intersection& point : found.points) {
    const auto holds = [&](const Overlap& o) {
      const Box range{{o.t0, std::min(o.u0, o.u1)}, {o.t1, std::max(o.u0, o.u1)}};
      return range.inflated(same_parameter).contains({point.t, point.u});
    };
    const auto twin = std::find_if(points.rbegin(), points.rend(), [&](const Intersection& other) {
      return !near(other.t, point.t) || near(other.u, point.u);
    });
    if (twin != points.rend() && near(twin->t, point.t)) {
      *twin = point.tangent && !twin->tangent ? point : *twin;
    } else if (std::ranges::none_of(found.overlaps, holds)) {
      points.push_back(point);
    }
  }
  found.points = std::move(points);
  return found;
}

/// Whether one formula of the curve that is stood for ends at `parameter`.
bool ends_at(const Piecewise& curve, double parameter) {
  const double t = curve.locate(parameter).second;
  return curve.deviation == 0
             ? near(t, 0) || near(t, 1)
             : near(parameter, curve.knots.front()) || near(parameter, curve.knots.back());
}

/// Short pieces seem to overlap where curves touch to a high order. A true overlap runs on to an
/// end.
void reduce_to_touches(CurveIntersections& found, const Piecewise& a, const Piecewise& b) {
  std::erase_if(found.overlaps, [&](const Overlap& o) {
    if (ends_at(a, o.t0) || ends_at(a, o.t1) || ends_at(b, o.u0) || ends_at(b, o.u1)) {
      return false;
    }
    const double t = (o.t0 + o.t1) / 2;
    const auto [index, local] = a.locate(t);
    const Point point = point_at(a.segments[index], local);
    std::erase_if(found.points, [&](const Intersection& other) {
      return std::abs(other.t - t) < 2 * (o.t1 - o.t0) &&
             std::abs(2 * other.u - o.u0 - o.u1) < 4 * std::abs(o.u1 - o.u0);
    });
    found.points.push_back({t, (o.u0 + o.u1) / 2, point, true});
    return true;
  });
  std::ranges::sort(found.points, {}, &Intersection::t);
}

}  // namespace

double Piecewise::parameter(std::size_t segment, double t) const {
  return std::lerp(knots[segment], knots[segment + 1], t);
}

std::pair<std::size_t, double> Piecewise::locate(double parameter) const {
  const auto after = std::upper_bound(knots.begin() + 1, knots.end() - 1, parameter);
  return {static_cast<std::size_t>(after - knots.begin()) - 1,
          (parameter - after[-1]) / (*after - after[-1])};
}

Piecewise piecewise(std::vector<Segment> segments) {
  Piecewise curve{std::move(segments), {}, 0};
  for (std::size_t i = 0; i <= curve.segments.size(); ++i) {
    curve.knots.push_back(static_cast<double>(i));
  }
  return curve;
}

Piecewise hermite_pieces(const std::function<Motion(double)>& curve, double from, double to,
                         double fourth, double tolerance) {
  const double whole = fourth * square(square(to - from)) / 384;
  const double needed = std::ceil(std::pow(whole / tolerance, 0.25));
  const double count = needed > 1 ? std::min<double>(needed, max_hermite_pieces) : 1;
  const double step = (to - from) / count;
  Piecewise pieces{{}, {from}, whole / square(square(count))};
  Motion start = curve(from);
  for (std::size_t i = 1; i <= static_cast<std::size_t>(count); ++i) {
    pieces.knots.push_back(std::lerp(from, to, static_cast<double>(i) / count));
    const Motion end = curve(pieces.knots.back());
    pieces.segments.emplace_back(
        hermite(start.point, step * start.velocity, end.point, step * end.velocity));
    start = end;
  }
  return pieces;
}

Piecewise piecewise(const BezierCurve<>& curve, double tolerance) {
  if (const auto segment = to_segment(curve)) {
    return piecewise({*segment});
  }
  const BezierCurve<> velocity = hodograph(curve);
  // The control points of short parts bound the derivative far more closely than the whole's.
  constexpr int parts = 16;
  const BezierCurve<> fourth = hodograph(hodograph(hodograph(velocity)));
  double most = 0;
  for (int i = 0; i < parts; ++i) {
    for (const Point point : part(fourth, (i + 0.0) / parts, (i + 1.0) / parts).control) {
      most = std::max(most, norm(point));
    }
  }
  const auto motion = [&](double t) { return Motion{point_at(curve, t), point_at(velocity, t)}; };
  return hermite_pieces(motion, 0, 1, most, tolerance);
}

std::vector<Segment> part(const Piecewise& curve, double from, double to) {
  const auto [first, s] = curve.locate(std::min(from, to));
  const auto [last, t] = curve.locate(std::max(from, to));
  std::vector<Segment> segments;
  for (std::size_t i = first; i <= last && (i == first || i < last || t > 0); ++i) {
    const Segment piece = part(curve.segments[i], i == first ? s : 0, i == last ? t : 1);
    segments.push_back(to < from ? reversed(piece) : piece);
  }
  if (to < from) {
    std::ranges::reverse(segments);
  }
  return segments;
}

Nearest nearest(const Piecewise& curve, Point target) {
  const NearestOnPath found = *nearest(Path{curve.contour()}, target);
  return {curve.parameter(found.segment, found.at.t), found.at.point, found.at.distance};
}

double parameter_at_length(const Piecewise& curve, double distance) {
  for (std::size_t i = 0; i < curve.segments.size(); ++i) {
    const double own = length(curve.segments[i]);
    if (distance <= own) {
      return curve.parameter(i, parameter_at_length(curve.segments[i], distance));
    }
    distance -= own;
  }
  return curve.knots.back();
}

CurveIntersections intersect(const Piecewise& a, const Piecewise& b) {
  const double slack = 2 * (a.deviation + b.deviation);
  const double margin = slack + 1e-9 * bounds(b.contour()).longer_side();
  // Boxes of blocks of neighbours spare most comparisons between two long lists.
  constexpr std::size_t block = 128;
  std::vector<Box> boxes;
  std::vector<Box> blocks(b.segments.size() / block + 1);
  for (std::size_t k = 0; k < b.segments.size(); ++k) {
    boxes.push_back(bounds(b.segments[k]).inflated(margin));
    blocks[k / block].add(boxes.back());
  }
  CurveIntersections found;
  for (std::size_t i = 0; i < a.segments.size(); ++i) {
    const Box box = bounds(a.segments[i]);
    for (std::size_t k = 0; k < boxes.size(); k += blocks[k / block].meets(box) ? 1 : block) {
      if (!boxes[k].meets(box)) {
        continue;
      }
      const Intersections met = intersect(a.segments[i], b.segments[k], slack);
      for (const Intersection& p : met.points) {
        found.points.push_back({a.parameter(i, p.t), b.parameter(k, p.u), p.point, p.tangent});
      }
      for (const Overlap& o : met.overlaps) {
        found.overlaps.push_back({a.parameter(i, o.t0), a.parameter(i, o.t1), b.parameter(k, o.u0),
                                  b.parameter(k, o.u1)});
      }
      found.complete = found.complete && met.complete;
    }
  }
  found = tidied(std::move(found));
  if (slack > 0) {
    reduce_to_touches(found, a, b);
  }
  return found;
}

CurveIntersections self_intersections(const Piecewise& curve) {
  const PathIntersections met = self_intersections(Path{curve.contour()});
  CurveIntersections found{.complete = met.complete};
  const auto at = [&](const PathPlace& place) { return curve.parameter(place.segment, place.t); };
  // The two branches of a cusp run closer than the pieces can tell apart.
  const double least_loop = curve.deviation > 0 ? 1e-3 : 0;
  for (const PathIntersection& p : met.points) {
    if (at(p.second) - at(p.first) > least_loop) {
      found.points.push_back({at(p.first), at(p.second), p.point, p.tangent});
    }
  }
  for (const PathOverlap& o : met.overlaps) {
    found.overlaps.push_back({at(o.first), curve.parameter(o.first.segment, o.first_end),
                              at(o.second), curve.parameter(o.second.segment, o.second_end)});
  }
  return tidied(std::move(found));
}

}  // namespace courbe
