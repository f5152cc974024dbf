// Two segments overlap where they are the same curve. Each is cut into parts that are monotone in x
// and y. An overlap of two parts must begin and end at an end of one of them, so those four ends
// give the range, and points inside it confirm it. Ranges that follow each other are then joined.
#include "courbe/geometry/overlap.hpp"

#include "courbe/geometry/nearest.hpp"

namespace courbe::detail {
namespace {

constexpr double same_parameter = 1e-6;

/// A part of a segment on which x and y are monotone, so that it passes each point once.
struct Stretch {
  double from = 0, to = 0;
  Segment curve;
  Box box;

  [[nodiscard]] double outer(double t) const { return t == 1 ? to : from + t * (to - from); }
};

Few<Stretch, 5> monotone_stretches(const Segment& segment) {
  Few<Stretch, 5> stretches;
  double from = 0;
  const auto cut = [&](double to) {
    const Segment curve = part(segment, from, to);
    stretches.push_back({from, to, curve, bounds(curve)});
    from = to;
  };
  for (const double t : extrema(segment)) {
    if (t > from + same_parameter && t < 1 - same_parameter) {
      cut(t);
    }
  }
  cut(1);
  return stretches;
}

std::optional<Overlap> shared_part(const Stretch& a, const Stretch& b, double reach) {
  Overlap span{infinity, -infinity, 0, 0};
  const auto include = [&](double t, double u) {
    span = t < span.t0 ? Overlap{t, span.t1, u, span.u1} : span;
    span = t > span.t1 ? Overlap{span.t0, t, span.u0, u} : span;
  };
  for (const double end : {0.0, 1.0}) {
    if (const Nearest on_b = nearest(b.curve, point_at(a.curve, end)); on_b.distance <= reach) {
      include(end, on_b.t);
    }
    if (const Nearest on_a = nearest(a.curve, point_at(b.curve, end)); on_a.distance <= reach) {
      include(on_a.t, end);
    }
  }
  if (!(span.t0 < span.t1) ||
      distance(point_at(a.curve, span.t0), point_at(a.curve, span.t1)) <= 4 * reach) {
    return std::nullopt;
  }
  // Uneven shares, which the crossings of a symmetric figure do not hit.
  for (const double share : {0.47, 0.19, 0.83, 0.31, 0.68}) {
    const Point sample = point_at(a.curve, span.t0 + share * (span.t1 - span.t0));
    if (nearest(b.curve, sample).distance > 2 * reach) {
      return std::nullopt;
    }
  }
  return Overlap{a.outer(span.t0), a.outer(span.t1), b.outer(span.u0), b.outer(span.u1)};
}

/// Lengthens `known` by `next` if that goes straight on from either of its ends.
bool absorb(Overlap& known, const Overlap& next) {
  const auto follows = [](const Overlap& first, const Overlap& second) {
    return std::abs(first.t1 - second.t0) + std::abs(first.u1 - second.u0) < 10 * same_parameter &&
           (first.u0 < first.u1) == (second.u0 < second.u1);
  };
  if (follows(known, next)) {
    known = {known.t0, next.t1, known.u0, next.u1};
    return true;
  }
  if (follows(next, known)) {
    known = {next.t0, known.t1, next.u0, known.u1};
    return true;
  }
  return false;
}

}  // namespace

Few<Overlap, 4> find_overlaps(const Segment& a, const Segment& b, double reach) {
  Few<Overlap, 4> found;
  const Few<Stretch, 5> others = monotone_stretches(b);
  for (const Stretch& one : monotone_stretches(a)) {
    for (const Stretch& other : others) {
      const std::optional<Overlap> shared =
          one.box.inflated(reach).meets(other.box) ? shared_part(one, other, reach) : std::nullopt;
      if (shared && !found.full() &&
          std::ranges::none_of(found, [&](Overlap& known) { return absorb(known, *shared); })) {
        found.push_back(*shared);
      }
    }
  }
  return found;
}

}  // namespace courbe::detail
