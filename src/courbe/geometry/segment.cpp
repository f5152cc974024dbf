#include "courbe/geometry/segment.hpp"

#include <algorithm>

#include "courbe/geometry/tight_box.hpp"
#include "courbe/support/overloaded.hpp"

namespace courbe {
namespace {

template <class... Points>
Point towards_first(Point from, double negligible, Point target, Points... others) {
  if (squared_norm(target - from) > square(negligible)) {
    return unit(target - from);
  }
  if constexpr (sizeof...(others) > 0) {
    return towards_first(from, negligible, others...);
  }
  return {};
}

Point leaving(const Line& l, double negligible) { return towards_first(l.p0, negligible, l.p1); }
Point leaving(const Quadratic& q, double negligible) {
  return towards_first(q.p0, negligible, q.p1, q.p2);
}
Point leaving(const Cubic& c, double negligible) {
  return towards_first(c.p0, negligible, c.p1, c.p2, c.p3);
}
Point leaving(const Arc& a, double negligible) {
  return towards_first({}, negligible, derivative_at(a, 0));
}

/// Applies `change` and makes sure that an arc is still a valid one.
template <class Change>
Segment changed(const Segment& segment, const Change& change) {
  return std::visit(Overloaded{[&](const Arc& arc) { return arc_or_line(change(arc)); },
                               [&](const auto& bezier) { return Segment(change(bezier)); }},
                    segment);
}

}  // namespace

Segment arc_or_line(Arc arc) {
  arc.radii = {std::abs(arc.radii.x), std::abs(arc.radii.y)};
  if (arc.radii.x == 0 || arc.radii.y == 0 || arc.p0 == arc.p1) {
    return Line{arc.p0, arc.p1};
  }
  return arc;
}

Point point_at(const Segment& segment, double t) {
  return std::visit([t](const auto& s) { return point_at(s, t); }, segment);
}

Point derivative_at(const Segment& segment, double t) {
  return std::visit([t](const auto& s) { return derivative_at(s, t); }, segment);
}

Point second_derivative_at(const Segment& segment, double t) {
  return std::visit([t](const auto& s) { return second_derivative_at(s, t); }, segment);
}

Point start_tangent(const Segment& segment, double negligible) {
  return std::visit([=](const auto& s) { return leaving(s, negligible); }, segment);
}

Point end_tangent(const Segment& segment, double negligible) {
  return std::visit([=](const auto& s) { return -leaving(reversed(s), negligible); }, segment);
}

std::pair<Point, Point> tangents(const Segment& segment) {
  if (const auto* line = std::get_if<Line>(&segment)) {
    const Point along = leaving(*line, 0);
    return {along, along};
  }
  const auto* arc = std::get_if<Arc>(&segment);
  if (arc == nullptr || arc->radii.x != arc->radii.y) {
    return {start_tangent(segment), end_tangent(segment)};
  }
  const double chord = distance(arc->p0, arc->p1);
  const double sine = std::min(1.0, chord / (2 * arc->radii.x));
  const Point axis = (arc->p1 - arc->p0) / chord;
  const Point along = (arc->large ? -1 : 1) * std::sqrt(1 - square(sine)) * axis;
  const Point across = (arc->positive ? sine : -sine) * perpendicular(axis);
  return {along - across, along + across};
}

Segment part(const Segment& segment, double s, double t) {
  return changed(segment, [=](const auto& whole) { return part(whole, s, t); });
}

std::pair<Segment, Segment> split(const Segment& segment, double t) {
  return {part(segment, 0, t), part(segment, t, 1)};
}

Segment reversed(const Segment& segment) {
  return std::visit([](const auto& s) { return Segment(reversed(s)); }, segment);
}

Segment transformed(const Segment& segment, const Affine& map) {
  return changed(segment, [&](const auto& s) { return transformed(s, map); });
}

Segment with_ends(const Segment& segment, Point start, Point end) {
  return changed(segment, [=](auto s) {
    s = reversed(s);
    s.p0 = end;
    s = reversed(s);
    s.p0 = start;
    return s;
  });
}

Few<double, 4> extrema(const Segment& segment) {
  return std::visit([](const auto& s) { return extrema(s); }, segment);
}

Box bounds(const Segment& segment) {
  return std::visit([](const auto& s) { return tight_box(s); }, segment);
}

double max_bend(const Segment& segment) {
  if (const auto* arc = std::get_if<Arc>(&segment)) {
    const ArcFrame f = frame(*arc);
    return f.major_radius() * square(f.angle);
  }
  return std::max(norm(second_derivative_at(segment, 0)), norm(second_derivative_at(segment, 1)));
}

}  // namespace courbe
