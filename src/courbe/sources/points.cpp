#include "courbe/sources/points.hpp"

#include <algorithm>

#include "courbe/support/overloaded.hpp"

namespace courbe::sources {
namespace {

void rotate_left(std::vector<StoredPoint>& points, std::size_t count) {
  std::rotate(points.begin(), points.begin() + static_cast<std::ptrdiff_t>(count), points.end());
}

std::size_t trailing_controls(const StoredContour& contour) {
  const auto& points = contour.points;
  return static_cast<std::size_t>(std::find_if(points.rbegin(), points.rend(),
                                               [](const StoredPoint& p) { return p.is_node(); }) -
                                  points.rbegin());
}

/// Calls `visit` with each point on the curve that ends a segment, and the controls before it.
template <class Visit>
void for_each_span(const StoredContour& contour, const Visit& visit) {
  const std::size_t count = contour.points.size();
  const std::size_t first = contour.leading_controls();
  std::vector<Point> controls;
  for (std::size_t i = first + 1; i < first + count + (contour.is_open() ? 0 : 1); ++i) {
    const StoredPoint& point = contour.points[i < count ? i : (i - count) % count];
    if (point.is_node()) {
      visit(point, controls);
      controls.clear();
    } else {
      controls.push_back(point.at);
    }
  }
}

/// A `curve` with more than two controls is a cubic B-spline with even knots: a *super-Bézier*.
void add_spline(Point start, const std::vector<Point>& controls, Point end,
                std::vector<Segment>& segments) {
  const std::size_t pieces = controls.size() - 1;
  // An inner control point of a piece lies on the line between two of the spline's.
  const auto inner = [&](std::size_t piece, int which) {
    const int before = piece == 0 ? 0 : 1;
    const int after = piece + 1 == pieces ? 0 : 1;
    const double share = static_cast<double>(before + which) / (before + 1 + after);
    return (1 - share) * controls[piece] + share * controls[piece + 1];
  };
  for (std::size_t i = 0; i < pieces; ++i) {
    const Point next = i + 1 == pieces ? end : midpoint(inner(i, 1), inner(i + 1, 0));
    segments.emplace_back(Cubic{std::exchange(start, next), inner(i, 0), inner(i, 1), next});
  }
}

}  // namespace

std::size_t StoredContour::leading_controls() const {
  return static_cast<std::size_t>(std::ranges::find_if(points, &StoredPoint::is_node) -
                                  points.begin());
}

std::string_view fault_of(const StoredContour& contour) {
  std::string_view fault;
  if (std::ranges::count(contour.points, PointType::move, &StoredPoint::type) >
      (contour.is_open() ? 1 : 0)) {
    return "a move is not the first point of its contour";
  }
  if (contour.is_open() && !contour.points.back().is_node()) {
    return "an open contour ends off the curve";
  }
  for_each_span(contour, [&](const StoredPoint& end, const std::vector<Point>& controls) {
    if (end.type == PointType::line && !controls.empty()) {
      fault = "a line follows a point that is off the curve";
    }
  });
  return fault;
}

Contour contour_of(const StoredContour& contour) {
  const auto& points = contour.points;
  const std::size_t first = contour.leading_controls();
  Point pen = first < points.size() ? points[first].at : midpoint(points.back().at, points[0].at);
  if (points.size() == 1) {
    Contour dot(pen);
    dot.close(contour.is_open() ? Closure::open : Closure::closed);
    return dot;
  }
  std::vector<Segment> segments;
  segments.reserve(points.size());
  const auto add = [&](const StoredPoint& end, const std::vector<Point>& controls) {
    if (controls.empty()) {
      segments.emplace_back(Line{pen, end.at});
    } else if (end.type == PointType::curve && controls.size() == 2) {
      segments.emplace_back(Cubic{pen, controls[0], controls[1], end.at});
    } else if (end.type == PointType::curve && controls.size() > 2) {
      add_spline(pen, controls, end.at, segments);
    } else {
      for (std::size_t i = 0; i < controls.size(); ++i) {
        const Point next =
            i + 1 == controls.size() ? end.at : midpoint(controls[i], controls[i + 1]);
        segments.emplace_back(Quadratic{std::exchange(pen, next), controls[i], next});
      }
    }
    pen = end.at;
  };
  if (first < points.size()) {
    for_each_span(contour, add);
  } else {
    std::vector<Point> controls(points.size());
    std::ranges::transform(points, controls.begin(), &StoredPoint::at);
    add({pen, PointType::qcurve}, controls);
  }
  return {segments, contour.is_open() ? Closure::open : Closure::closed};
}

Path path_of(std::span<const StoredContour> contours) {
  Path path;
  path.reserve(contours.size());
  std::ranges::transform(contours, std::back_inserter(path), contour_of);
  return path;
}

StoredContour points_of(const Contour& contour, const std::vector<bool>& is_stored) {
  StoredContour result;
  auto& points = result.points;
  points.reserve(3 * contour.size() + 1);
  if (!contour.closed() || contour.empty()) {
    points.push_back({contour.start_point(), contour.closed() ? PointType::line : PointType::move});
  }
  std::size_t node = 0;
  const auto end_at = [&](Point at, PointType type) {
    if (++node == contour.size() && contour.closed() ? is_stored[0] : is_stored[node]) {
      points.push_back({at, type});
    }
  };
  contour.visit(Overloaded{[&](const Quadratic& q) {
                             points.push_back({q.p1});
                             end_at(q.p2, PointType::qcurve);
                           },
                           [&](const Cubic& c) {
                             points.push_back({c.p1});
                             points.push_back({c.p2});
                             end_at(c.p3, PointType::curve);
                           },
                           [&](const auto& line) { end_at(line.p1, PointType::line); }});
  if (contour.closed() && points.back().is_node()) {
    rotate_left(points, points.size() - 1);
  }
  return result;
}

std::vector<bool> stored_nodes(const StoredContour& contour) {
  const bool has_nodes = contour.leading_controls() < contour.points.size();
  std::vector<bool> is_stored(has_nodes ? 1 : contour.points.size() + 1, has_nodes);
  for_each_span(contour, [&](const StoredPoint& end, const std::vector<Point>& controls) {
    const std::size_t own = end.type == PointType::curve ? 2 : 1;  // controls of one segment
    is_stored.insert(is_stored.end(), std::max(controls.size(), own) - own, false);
    is_stored.push_back(true);
  });
  return is_stored;
}

SourceContour source_of(const StoredContour& contour) {
  const auto& points = contour.points;
  SourceContour source{.leading_controls = contour.leading_controls()};
  const std::vector<bool> are_stored = stored_nodes(contour);
  source.nodes.reserve(are_stored.size());
  const StoredPoint* last = points.data();
  std::size_t next = source.leading_controls;
  for (const bool is_stored : are_stored) {
    if (is_stored) {
      while (!points[next % points.size()].is_node()) {
        ++next;
      }
      last = &points[next++ % points.size()];
    }
    source.nodes.push_back({last->line, !is_stored || last->smooth});
  }
  return source;
}

void lead_exactly_like(StoredContour& contour, const StoredContour& model) {
  const std::size_t count = contour.points.size();
  rotate_left(contour.points,
              (count + contour.leading_controls() - model.leading_controls()) % count);
}

void lead_like(StoredContour& contour, const StoredContour& model) {
  const std::size_t leading = model.leading_controls();
  if (leading > 0 && leading < model.points.size() && contour.points[0].is_node()) {
    const std::size_t closing = trailing_controls(contour);
    const std::size_t moved = trailing_controls(model) == 0 ? closing : std::min(leading, closing);
    rotate_left(contour.points, contour.points.size() - moved);
  }
}

void retype_short_curves(StoredContour& contour) {
  std::size_t controls = trailing_controls(contour);
  for (StoredPoint& point : contour.points) {
    if (point.type == PointType::curve && controls < 2) {
      point.type = controls == 0 ? PointType::line : PointType::qcurve;
    }
    controls = point.is_node() ? 0 : controls + 1;
  }
}

void reverse(StoredContour& contour) {
  auto& points = contour.points;
  const std::size_t leading = contour.leading_controls();
  if (leading == points.size()) {
    std::ranges::reverse(points);
    return;
  }
  const StoredContour model = leading > 0 ? contour : StoredContour{{points[0]}};
  const bool is_open = contour.is_open();
  rotate_left(points, leading);
  // Each segment now ends at the node where it began.
  PointType type = points[0].type;
  for (auto point = points.rbegin(); point != points.rend(); ++point) {
    if (point->is_node()) {
      std::swap(point->type, type);
    }
  }
  std::reverse(points.begin() + (is_open ? 0 : 1), points.end());
  lead_like(contour, model);
}

std::vector<std::string> point_types(std::span<const StoredContour> contours) {
  std::vector<std::string> all;
  all.reserve(contours.size());
  for (const StoredContour& contour : contours) {
    std::string& types = all.emplace_back(contour.points.size(), ' ');
    std::ranges::transform(contour.points, types.begin(),
                           [](const StoredPoint& point) { return static_cast<char>(point.type); });
    std::rotate(types.begin(),
                types.begin() + static_cast<std::ptrdiff_t>(contour.leading_controls()),
                types.end());
  }
  return all;
}

}  // namespace courbe::sources
