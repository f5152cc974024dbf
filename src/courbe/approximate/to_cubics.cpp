// Every quadratic is a cubic, but a TrueType outline has several where a designer drew one.
// Quadratics that follow each other smoothly, with no horizontal or vertical tangent between them,
// are therefore replaced by as few cubics as fit. Each keeps its end points and tangents, so only
// the lengths of its two handles are sought.
#include "courbe/approximate/to_cubics.hpp"

#include <algorithm>

#include "courbe/approximate/arcs.hpp"
#include "courbe/approximate/control_fit.hpp"

namespace courbe {
namespace {

using detail::ControlFit;

/// The most quadratics that one cubic stands for, which bounds the work for each.
constexpr std::size_t longest_merge = 256;

bool may_merge(const Segment& before, const Segment& after, double corner) {
  if (!std::holds_alternative<Quadratic>(before) || !std::holds_alternative<Quadratic>(after)) {
    return false;
  }
  constexpr double level = 1e-9;
  const Point in = end_tangent(before);
  const Point out = start_tangent(after);
  const auto goes_on = [](double a, double b) {
    return (a > level && b > level) || (a < -level && b < -level);
  };
  return goes_on(in.x, out.x) && goes_on(in.y, out.y) &&
         std::abs(turn_angle(in, out)) <= to_radians(corner);
}

std::vector<ControlFit::Sample> samples(std::size_t quadratics) {
  constexpr std::size_t most = 64;
  const std::size_t steps = std::min(6 + 4 * quadratics, most);
  std::vector<ControlFit::Sample> all;
  all.reserve(steps);
  for (std::size_t k = 1; k < steps; ++k) {
    const double t = static_cast<double>(k) / static_cast<double>(steps);
    const double s = 1 - t;
    all.push_back({0,
                   {s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t},
                   t * static_cast<double>(quadratics)});
  }
  return all;
}

/// One cubic for two or more quadratics. The fit can end in a local minimum, so it starts twice:
/// from the handles of a cubic that was cut at equal steps of t, and from those of an even curve.
std::optional<Conversion> merge(Run run, double tolerance) {
  constexpr double goal_share = 0.25;
  const detail::RunEvaluator evaluator(run);
  const Point start = start_point(run.front());
  const Point end = end_point(run.back());
  const Point leaving = start_tangent(run.front());
  const Point arriving = end_tangent(run.back());
  const double third = evaluator.travelled(evaluator.end()) / 3;
  const auto handle = [&](const Segment& quadratic, double t) {
    return std::clamp(norm(derivative_at(quadratic, t)) * evaluator.end() / 3, third / 8,
                      3 * third);
  };
  const auto probes = samples(run.size());
  for (const auto& [first, last] :
       {std::pair(handle(run.front(), 0), handle(run.back(), 1)), std::pair(third, third)}) {
    ControlFit fit(evaluator, {start, start + first * leaving, end - last * arriving, end}, probes);
    const double error = fit.improve(goal_share * tolerance, tolerance);
    if (error <= tolerance) {
      const Cubic cubic{start, fit.controls()[1], fit.controls()[2], end};
      if (const auto bound =
              deviation_within(run, run_of(cubic), tolerance, ControlFit::proof_margin * error)) {
        return Conversion{{cubic}, *bound};
      }
    }
  }
  return std::nullopt;
}

/// How many quadratics from the start one cubic can stand for, and that cubic. Unlike
/// `detail::farthest` it tries the whole run first, and every short one.
std::pair<std::size_t, Conversion> longest_start(Run run, double tolerance) {
  constexpr std::size_t tried_in_turn = 8;
  std::pair<std::size_t, Conversion> best{1, {{to_cubic(std::get<Quadratic>(run[0]))}}};
  const auto fits = [&](std::size_t count) {
    const auto merged = merge(run.first(count), tolerance);
    best = merged ? std::pair(count, *merged) : best;
    return merged.has_value();
  };
  std::size_t too_many = std::min(run.size(), longest_merge) + 1;
  // A longer run may fit where a shorter one does not, so short ones are all tried.
  for (std::size_t count = too_many - 1; too_many - best.first > 1;) {
    too_many = fits(count) ? too_many : count;
    count = too_many - best.first <= tried_in_turn ? too_many - 1 : (best.first + too_many) / 2;
  }
  return best;
}

}  // namespace

std::optional<Conversion> to_cubics(Run run, double tolerance, std::optional<double> corner) {
  Conversion result;
  for (std::size_t from = 0, to = 1; from < run.size(); from = to++) {
    if (const auto* arc = std::get_if<Arc>(&run[from])) {
      const auto cubics = unarc(*arc, tolerance);
      if (!cubics) {
        return std::nullopt;
      }
      result.append(*cubics);
      continue;
    }
    if (!std::holds_alternative<Quadratic>(run[from])) {
      result.segments.push_back(run[from]);
      continue;
    }
    while (corner && to < run.size() && may_merge(run[to - 1], run[to], *corner)) {
      ++to;
    }
    for (Run rest = run.subspan(from, to - from); !rest.empty();) {
      const auto [count, merged] = longest_start(rest, tolerance);
      result.append(merged);
      rest = rest.subspan(count);
    }
  }
  return result;
}

}  // namespace courbe
