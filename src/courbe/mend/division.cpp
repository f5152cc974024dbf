#include "courbe/mend/division.hpp"

#include <algorithm>
#include <numeric>

#include "courbe/geometry/deviation.hpp"
#include "courbe/geometry/length.hpp"

namespace courbe::mending {
namespace {

constexpr double split_tolerance = 2;  ///< in thousandths of the em, for rounded parts of one curve
constexpr double extremum_reach = 0.3;  ///< how far in t a new node goes to be on an extremum

/// Where each part ends, as a share of their sum; the last is left out.
std::vector<double> inner_shares(std::vector<double> parts) {
  std::partial_sum(parts.begin(), parts.end(), parts.begin());
  const double whole = parts.back();
  parts.pop_back();
  for (double& part : parts) {
    part = whole > 0 ? part / whole : 0.5;
  }
  return parts;
}

/// If the run is one cubic that has been split, the parameters at which that was done. The handles
/// on the two sides of a node are then as long as the parts are in t.
std::optional<std::vector<double>> earlier_cuts(Run run, double unit) {
  if (!std::ranges::all_of(run,
                           [](const Segment& s) { return std::holds_alternative<Cubic>(s); })) {
    return std::nullopt;
  }
  std::vector<double> parts{1};
  for (std::size_t i = 1; i < run.size(); ++i) {
    const auto& in = std::get<Cubic>(run[i - 1]);
    const auto& out = std::get<Cubic>(run[i]);
    if (in.p2 == in.p3 || out.p0 == out.p1) {
      return std::nullopt;
    }
    parts.push_back(parts.back() * distance(out.p0, out.p1) / distance(in.p2, in.p3));
  }
  const std::vector<double> cuts = inner_shares(parts);
  const auto& first = std::get<Cubic>(run.front());
  const auto& last = std::get<Cubic>(run.back());
  const Segment whole = Cubic{first.p0, first.p0 + (first.p1 - first.p0) / cuts.front(),
                              last.p3 + (last.p2 - last.p3) / (1 - cuts.back()), last.p3};
  const double limit = split_tolerance * unit;
  return deviation_within(run, run_of(whole), limit, limit) ? std::optional(cuts) : std::nullopt;
}

/// A node that is an extremum in the run goes to that extremum of the segment, if one is near.
void move_to_extrema(const Segment& segment, Run run, std::vector<double>& cuts) {
  std::vector<double> moved = cuts;
  for (std::size_t i = 0; i < cuts.size(); ++i) {
    const Point along = start_tangent(run[i + 1]);
    if ((along.x != 0 && along.y != 0) || distance(along, end_tangent(run[i])) > 1e-9) {
      continue;
    }
    for (const double t : extrema(segment)) {
      if (dot(unit(derivative_at(segment, t)), along) > 0.5 &&
          std::abs(t - cuts[i]) < extremum_reach) {
        moved[i] = t;
      }
    }
  }
  if (std::ranges::adjacent_find(moved, std::greater_equal{}) == moved.end()) {
    cuts = std::move(moved);
  }
}

/// Where to split a segment so that it has the nodes of a run of several.
std::vector<double> cuts_for(const Segment& segment, Run run, double unit) {
  auto cuts = std::holds_alternative<Cubic>(segment) ? earlier_cuts(run, unit) : std::nullopt;
  if (!cuts) {
    std::vector<double> lengths;
    for (const Segment& part : run) {
      lengths.push_back(length(part));
    }
    cuts = inner_shares(lengths);
    for (double& cut : *cuts) {
      cut = parameter_at_length(segment, cut * length(segment));
    }
  }
  move_to_extrema(segment, run, *cuts);
  return *cuts;
}

std::vector<Segment> run_between(const Contour& contour, std::size_t from, std::size_t to) {
  std::vector<Segment> run{contour[from]};
  for (std::size_t i = (from + 1) % contour.size(); i != to; i = (i + 1) % contour.size()) {
    run.push_back(contour[i]);
  }
  return run;
}

/// The number that a node has once the segments before it are split.
std::size_t number_after(const Cuts& cuts, std::size_t node) {
  std::size_t number = node;
  for (const std::vector<double>& own : std::span(cuts).first(node)) {
    number += own.size();
  }
  return number;
}

Segment raised_segment(const Segment& segment, const Segment& model) {
  if (segment.index() >= model.index()) {
    return segment;
  }
  if (const auto* q = std::get_if<Quadratic>(&segment)) {
    return Cubic{q->p0, lerp(q->p0, q->p1, 2.0 / 3), lerp(q->p2, q->p1, 2.0 / 3), q->p2};
  }
  const auto [start, end] = std::get<Line>(segment);
  const Point chord = end_point(model) - start_point(model);
  const auto share_of = [&](Point handle) {
    return chord == Point{}
               ? 0.5
               : std::clamp(dot(handle - start_point(model), chord) / squared_norm(chord), 0.0,
                            1.0);
  };
  if (const auto* q = std::get_if<Quadratic>(&model)) {
    return Quadratic{start, lerp(start, end, share_of(q->p1)), end};
  }
  const auto& cubic = std::get<Cubic>(model);
  return Cubic{start, lerp(start, end, share_of(cubic.p1)), lerp(start, end, share_of(cubic.p2)),
               end};
}

}  // namespace

Division division_for(const Contour& first, const Contour& second, const Alignment& alignment,
                      double unit) {
  Division division{{Cuts(first.size()), Cuts(second.size())}};
  const auto& pairs = alignment.pairs;
  for (std::size_t k = 0; k < pairs.size(); ++k) {
    const auto [i, j] = pairs[k];
    const auto [next_i, next_j] = pairs[(k + 1) % pairs.size()];
    const std::vector<Segment> ones = run_between(first, i, next_i);
    const std::vector<Segment> others = run_between(second, j, next_j);
    if (others.size() > 1) {
      division.cuts[0][i] = cuts_for(ones[0], others, unit);
    } else if (ones.size() > 1) {
      division.cuts[1][j] = cuts_for(others[0], ones, unit);
    }
  }
  const std::size_t count = number_after(division.cuts[0], first.size());
  division.start = (number_after(division.cuts[1], pairs[0].second) + count -
                    number_after(division.cuts[0], pairs[0].first)) %
                   count;
  return division;
}

Contour divided(const Contour& contour, const Cuts& cuts) {
  std::vector<Segment> segments;
  for (std::size_t i = 0; i < contour.size(); ++i) {
    double from = 0;
    for (const double to : cuts[i]) {
      segments.push_back(part(contour[i], std::exchange(from, to), to));
    }
    segments.push_back(cuts[i].empty() ? contour[i] : part(contour[i], from, 1));
  }
  return {segments, contour.closure()};
}

Contour raised_like(const Contour& contour, const Contour& model) {
  std::vector<Segment> segments;
  for (std::size_t i = 0; i < contour.size(); ++i) {
    segments.push_back(raised_segment(contour[i], model[i]));
  }
  return {segments, contour.closure()};
}

}  // namespace courbe::mending
