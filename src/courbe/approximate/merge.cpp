// Joins neighbouring segments between corners, in two passes. The first undoes subdivision: it
// finds the groups that are parts of one line, arc or Bézier curve. The second fits one segment to
// as many whole groups as the tolerance allows. So a curve that was cut comes back as it was, and
// is not cut at a new place.
#include "courbe/approximate/merge.hpp"

#include "courbe/approximate/greedy.hpp"
#include "courbe/construct/cubic_fit.hpp"
#include "courbe/construct/through.hpp"
#include "courbe/support/overloaded.hpp"

namespace courbe {
namespace {

/// Near a full turn, the least change to an end moves the whole arc.
constexpr double widest_arc = 1.9 * pi;

using detail::accepted;

/// Parts of one segment differ from it by this share of the tolerance at most, once written.
constexpr double exact_share = 0.05;

template <class... Kinds>
bool holds_only(Run run) {
  return std::ranges::all_of(
      run, [](const Segment& segment) { return (std::holds_alternative<Kinds>(segment) || ...); });
}

Cubic as_cubic(const Segment& segment) {
  return std::visit(Overloaded{[](const Arc& arc) {
                                 return to_cubic(Line{arc.p0, arc.p1});
                               },
                               [](const auto& bezier) { return to_cubic(bezier); }},
                    segment);
}

/// The segment that the run would be the parts of.
std::optional<Segment> whole_of(Run run) {
  const Point start = start_point(run.front());
  const Point end = end_point(run.back());
  if (holds_only<Line>(run)) {
    return Line{start, end};
  }
  if (holds_only<Arc>(run)) {
    double angle = 0;
    for (const Segment& segment : run) {
      angle += frame(std::get<Arc>(segment)).angle;
    }
    const Arc& first = std::get<Arc>(run.front());
    return angle > widest_arc
               ? std::nullopt
               : std::optional(arc_or_line(
                     {start, end, drawn_radii(first), first.rotation, angle > pi, first.positive}));
  }
  if (!holds_only<Quadratic>(run) && !holds_only<Cubic>(run)) {
    return std::nullopt;
  }
  Cubic c = as_cubic(run.front());
  for (const Segment& segment : run.subspan(1)) {
    c = merge_cubics(c, as_cubic(segment)).curve;
  }
  return holds_only<Cubic>(run) ? Segment(c)
                                : Quadratic{start, (3 * (c.p1 + c.p2) - start - end) / 4, end};
}

std::optional<Segment> fitted(Run run, double tolerance) {
  if (holds_only<Line>(run)) {
    return std::nullopt;
  }
  const std::vector<Point> points = detail::spread_points(run);
  const Point leaving = start_tangent(run.front());
  const Point arriving = end_tangent(run.back());
  if (holds_only<Arc>(run)) {
    return detail::arc_segment_through(points.front(), points[points.size() / 2], points.back());
  }
  if (holds_only<Line, Quadratic>(run)) {
    const auto apex = meeting_point({points.front(), leaving}, {points.back(), arriving});
    return apex ? std::optional(Quadratic{points.front(), *apex, points.back()}) : std::nullopt;
  }
  const auto fit = detail::quick_fit_cubic(points, {leaving, -arriving}, tolerance);
  return fit.error <= tolerance ? std::optional(fit.cubic) : std::nullopt;
}

std::optional<Conversion> one_segment(Run run, double tolerance, bool may_fit) {
  const auto check = [&](const std::optional<Segment>& candidate, double limit) {
    return candidate ? accepted(run, {*candidate}, limit) : std::nullopt;
  };
  if (run.size() == 1) {
    return Conversion{{run[0]}};
  }
  auto found = check(whole_of(run), tolerance);
  return found || !may_fit ? found : check(fitted(run, tolerance), tolerance);
}

Conversion merge_smooth(Run run, double tolerance) {
  // First into groups that are one segment, then across whole groups.
  std::vector<detail::Reach> groups{{0, {}}};
  while (groups.back().to < run.size()) {
    const std::size_t from = groups.back().to;
    groups.push_back(*detail::farthest(from + 1, run.size(), [&](std::size_t to) {
      return one_segment(run.subspan(from, to - from), exact_share * tolerance, false);
    }));
  }
  Conversion result;
  for (std::size_t first = 0; first + 1 < groups.size();) {
    const std::size_t from = groups[first].to;
    const detail::Reach reach =
        *detail::farthest(first + 1, groups.size() - 1, [&](std::size_t last) {
          return last == first + 1
                     ? groups[last].conversion
                     : one_segment(run.subspan(from, groups[last].to - from), tolerance, true);
        });
    result.append(reach.conversion);
    first = reach.to;
  }
  return result;
}

}  // namespace

Conversion merge_segments(Run run, double tolerance, double corner) {
  const auto is_corner = [corner](const Segment& before, const Segment& after) {
    return detail::turn_between(before, after) > corner;
  };
  Conversion result;
  for (const Run smooth : detail::cut_where(run, is_corner)) {
    result.append(merge_smooth(smooth, tolerance));
  }
  return result;
}

}  // namespace courbe
