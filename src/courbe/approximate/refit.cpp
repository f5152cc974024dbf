// `SmoothedRun` finds the corners, and a point and a direction at any place between them. From each
// corner on, one cubic is fitted to as long a part as stays within the tolerance. It starts in the
// direction in which the one before it ended, so the joins are smooth.
#include "courbe/approximate/refit.hpp"

#include "courbe/approximate/greedy.hpp"
#include "courbe/approximate/smoothed_run.hpp"
#include "courbe/construct/cubic_fit.hpp"
#include "courbe/geometry/nearest.hpp"

namespace courbe {
namespace {

using detail::SmoothedRun;
using Knot = SmoothedRun::Knot;

class Refitter {
 public:
  Refitter(Run run, bool closed, double tolerance, double corner, bool edges_count)
      : run_(run),
        smoothed_(run, closed, tolerance, corner, edges_count),
        tolerance_(tolerance),
        edges_count_(edges_count) {}

  /// Calls `take` with each part of the source, and what stands in for it.
  template <class Take>
  void run(const Take& take) const {
    Knot start = knot(0);
    for (std::size_t from = 0, corner = 0; from < smoothed_.last();) {
      while (corner <= from || (corner < smoothed_.last() && !smoothed_.is_corner(corner))) {
        ++corner;
      }
      // Noise may fail the short parts of a side that is straight as a whole.
      auto reach = smoothed_.is_corner(from) ? straight(from, start, corner) : std::nullopt;
      if (!reach) {
        reach = detail::farthest(from + 1, corner,
                                 [&](std::size_t to) { return attempt(from, start, to); });
      }
      if (!reach) {
        reach = {from + 1, unchanged(between(from, from + 1), start.point)};
      }
      take(between(from, reach->to), reach->conversion);
      from = reach->to;
      const Segment& last = reach->conversion.segments.back();
      start = {end_point(last), smoothed_.is_corner(from) ? Point{} : end_tangent(last)};
    }
  }

 private:
  [[nodiscard]] Run between(std::size_t from, std::size_t to) const {
    return run_.subspan(smoothed_.node(from), smoothed_.node(to) - smoothed_.node(from));
  }

  /// A corner has no direction.
  [[nodiscard]] Knot knot(std::size_t station) const {
    const std::size_t node = smoothed_.node(station);
    const Point point = node == 0 ? start_point(run_[0]) : end_point(run_[node - 1]);
    return smoothed_.is_corner(station) ? Knot{point, {}} : smoothed_.knot(station);
  }

  static Conversion unchanged(Run source, Point start) {
    Conversion kept{{source.begin(), source.end()}};
    if (start != start_point(source[0])) {
      kept.segments[0] = with_ends(source[0], start, end_point(source[0]));
      kept.deviation = deviation(source.first(1), run_of(kept.segments[0])).bound;
    }
    return kept;
  }

  [[nodiscard]] std::optional<Conversion> attempt(std::size_t from, const Knot& start,
                                                  std::size_t to) const {
    constexpr double in_line = 1e-3;  // the sine of a turn that does not show
    const Run source = between(from, to);
    const Knot end = knot(to);
    if (source.size() == 1 && !std::holds_alternative<Line>(source[0])) {
      return unchanged(source, start.point);
    }
    const Point along = unit(end.point - start.point);
    const auto agrees = [&](Point direction) {
      return direction == Point{} || distance(direction, along) < in_line;
    };
    if (agrees(start.direction) && agrees(end.direction)) {
      if (auto line = check(source, Line{start.point, end.point})) {
        return line;
      }
    }
    std::vector<Point> points = edges_count_ ? detail::spread_points(source) : nodes_of(source);
    points.front() = start.point;
    points.back() = end.point;
    const auto given = [](Point direction) {
      return direction == Point{} ? std::nullopt : std::optional(direction);
    };
    const auto fit = detail::quick_fit_cubic(
        points, {given(start.direction), given(-end.direction)}, tolerance_);
    return fit.error <= tolerance_ ? check(source, fit.cubic) : std::nullopt;
  }

  /// One line from corner to corner.
  [[nodiscard]] std::optional<detail::Reach> straight(std::size_t from, const Knot& start,
                                                      std::size_t to) const {
    const Run source = between(from, to);
    const Line chord{start.point, end_point(source.back())};
    const auto is_near = [&](const Segment& edge) {
      return std::holds_alternative<Line>(edge) &&
             nearest(chord, end_point(edge)).distance <= tolerance_;
    };
    const auto line = smoothed_.is_corner(to) && std::ranges::all_of(source, is_near)
                          ? check(source, chord)
                          : std::nullopt;
    return line ? std::optional(detail::Reach{to, *line}) : std::nullopt;
  }

  /// Whether the curve swings out across a gap between points by more than they are apart beside
  /// it.
  [[nodiscard]] bool swings_out(Run source, const Segment& candidate) const {
    const auto size = [&](std::size_t i) { return norm(derivative_at(source[i], 0)); };
    for (std::size_t i = 0; i < source.size(); ++i) {
      const double beside =
          std::min(size(i == 0 ? 0 : i - 1), size(std::min(i + 1, source.size() - 1)));
      if (size(i) > detail::uneven_spacing * beside &&
          nearest(candidate, point_at(source[i], 0.5)).distance >
              2 * tolerance_ + std::max(beside, size(i) / 64)) {
        return true;
      }
    }
    return false;
  }

  static std::vector<Point> nodes_of(Run source) {
    constexpr std::size_t most = 100;
    std::vector<Point> points;
    for (std::size_t i = 0; i < source.size(); i += 1 + source.size() / most) {
      points.push_back(start_point(source[i]));
    }
    points.push_back(end_point(source.back()));
    return points;
  }

  [[nodiscard]] std::optional<Conversion> check(Run source, const Segment& candidate) const {
    if (edges_count_) {
      return detail::accepted(source, {candidate}, tolerance_);
    }
    double farthest = 0;
    double longest = 0;
    for (const Segment& edge : source) {
      farthest = std::max(farthest, nearest(candidate, end_point(edge)).distance);
      longest = std::max(longest, distance(start_point(edge), end_point(edge)));
      if (farthest > tolerance_) {
        return std::nullopt;
      }
    }
    // It must also take the points in their order, with no detour between them.
    const double leeway = 2 * tolerance_ + longest / 4;
    return !swings_out(source, candidate) &&
                   deviation_within(source, run_of(candidate), leeway, leeway)
               ? std::optional(Conversion{{candidate}, farthest})
               : std::nullopt;
  }

  Run run_;
  SmoothedRun smoothed_;
  double tolerance_;
  bool edges_count_;
};

}  // namespace

Conversion refit(Run run, bool closed, double tolerance, double corner) {
  Conversion result;
  Refitter(run, closed, tolerance, corner, true).run([&](Run /*source*/, const Conversion& piece) {
    result.append(piece);
  });
  return result;
}

SplineFit fit_spline(std::span<const Point> points, double tolerance, double corner,
                     const std::function<Segment(const Segment&)>& round) {
  std::vector<Segment> edges;
  for (std::size_t i = 1; i < points.size(); ++i) {
    if (points[i] != points[i - 1]) {
      edges.emplace_back(Line{points[i - 1], points[i]});
    }
  }
  if (edges.empty()) {
    return {{Line{points[0], points[0]}}, {}};
  }
  Conversion result;
  std::vector<double> errors;
  const Refitter refitter(edges, points.front() == points.back(), tolerance, corner, false);
  const auto rounded = [&](const Segment& exact) {
    const Segment segment = round(exact);
    const auto end = [&](Point was, Point is) {
      return was == points.front() || was == points.back() ? was : is;
    };
    return with_ends(segment, end(start_point(exact), start_point(segment)),
                     end(end_point(exact), end_point(segment)));
  };
  refitter.run([&](Run source, Conversion piece) {
    std::ranges::transform(piece.segments, piece.segments.begin(), rounded);
    result.append(piece);
    const bool is_fitted = piece.segments.size() == 1;  // otherwise it is the source itself
    for (std::size_t i = 0; i < source.size(); ++i) {
      errors.push_back(nearest(piece.segments[is_fitted ? 0 : i], end_point(source[i])).distance);
    }
  });
  errors.pop_back();
  return {result.segments, summarise(errors)};
}

}  // namespace courbe
