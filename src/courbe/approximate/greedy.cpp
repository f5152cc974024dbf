#include "courbe/approximate/greedy.hpp"

#include "courbe/construct/circular.hpp"
#include "courbe/construct/piecewise.hpp"

namespace courbe::detail {
namespace {

double rough_length(const Segment& segment) {
  const Point middle = point_at(segment, 0.5);
  return distance(start_point(segment), middle) + distance(middle, end_point(segment));
}

}  // namespace

std::optional<Conversion> accepted(Run source, std::vector<Segment> candidate, double tolerance) {
  const auto bound = deviation_within(source, candidate, tolerance);
  return bound ? std::optional(Conversion{std::move(candidate), *bound}) : std::nullopt;
}

std::optional<Conversion> cover(Run run, std::size_t limit,
                                const std::function<std::optional<Conversion>(Run)>& attempt) {
  constexpr double precision = 0.01;
  constexpr double shortest_step = 1e-9;
  const Piecewise curve = piecewise({run.begin(), run.end()});
  const double end = curve.knots.back();
  Conversion whole;
  double step = 1;
  for (double from = 0; from < end; from = step == end - from ? end : from + step) {
    std::optional<Conversion> best;
    double passes = 0;
    double fails = infinity;
    double factor = from == 0 ? 2 : 1.08;
    while (passes < end - from && fails - passes > precision * passes) {
      step = std::min(step, end - from);
      if ((step < shortest_step && step < end - from) || whole.segments.size() >= limit) {
        return std::nullopt;
      }
      auto trial = attempt(part(curve, from, step == end - from ? end : from + step));
      (trial ? passes : fails) = step;
      if (trial) {
        best = std::move(trial);
      }
      step = !best ? step / factor : fails == infinity ? step * factor : (passes + fails) / 2;
      factor = std::min(factor * factor, 2.0);
    }
    whole.append(*best);
    step = passes;
  }
  return whole;
}

std::optional<Reach> farthest(
    std::size_t first, std::size_t last,
    const std::function<std::optional<Conversion>(std::size_t)>& attempt) {
  constexpr int max_misses = 2;  // a longer piece may pass where a shorter one failed
  std::optional<Reach> best;
  const auto passes = [&](std::size_t to) {
    auto trial = attempt(to);
    if (trial) {
      best = Reach{to, std::move(*trial)};
    }
    return trial.has_value();
  };
  std::size_t fails = last + 1;
  int misses = 0;
  for (std::size_t to = first; to <= last && misses < max_misses;
       to = to == last ? last + 1 : std::min(2 * to - first + 1, last)) {
    misses = passes(to) ? 0 : misses + 1;
    fails = misses == 0 ? last + 1 : std::min(fails, to);
  }
  while (best && fails - best->to > 1 + (best->to - first) / 128) {
    const std::size_t middle = (best->to + fails) / 2;
    fails = passes(middle) ? fails : middle;
  }
  return best;
}

std::vector<Point> spread_points(Run run) {
  const std::size_t steps = std::clamp<std::size_t>(4 * run.size(), 12, 40);
  std::vector<double> lengths;
  double whole = 0;
  for (const Segment& segment : run) {
    whole += lengths.emplace_back(rough_length(segment));
  }
  std::vector<Point> points{start_point(run.front())};
  std::size_t index = 0;
  double before = 0;
  for (std::size_t i = 1; i < steps && whole > 0; ++i) {
    const double goal = whole * static_cast<double>(i) / static_cast<double>(steps);
    while (index + 1 < run.size() && before + lengths[index] < goal) {
      before += lengths[index++];
    }
    points.push_back(point_at(run[index], std::min(1.0, (goal - before) / lengths[index])));
  }
  points.push_back(end_point(run.back()));
  return points;
}

std::optional<Arc> arc_segment_through(Point start, Point middle, Point end) {
  const auto arc = arc_through(start, middle, end);
  // The radius of a flatter arc would take the digits that the other numbers need.
  constexpr double least_sweep = 0.02;
  if (!arc || std::abs(arc->sweep) < least_sweep) {
    return std::nullopt;
  }
  return Arc{start, end, {arc->radius, arc->radius}, 0, std::abs(arc->sweep) > 180, arc->sweep > 0};
}

std::vector<Run> cut_where(Run run,
                           const std::function<bool(const Segment&, const Segment&)>& parts) {
  std::vector<Run> runs;
  std::size_t first = 0;
  for (std::size_t i = 1; i <= run.size(); ++i) {
    if (i == run.size() || parts(run[i - 1], run[i])) {
      runs.push_back(run.subspan(first, i - first));
      first = i;
    }
  }
  return runs;
}

double turn_between(const Segment& before, const Segment& after) {
  const Point in = end_tangent(before);
  const Point out = start_tangent(after);
  return in == Point{} || out == Point{} ? 0 : to_degrees(std::abs(turn_angle(in, out)));
}

}  // namespace courbe::detail
