// Any way of walking both curves gives an upper bound on their distance. The first stage builds a
// good one quickly, by pairing points with their feet on the other curve. Where that bound is not
// known to be tight (at folds, loops and cusps), the second stage searches all ways of walking two
// close polylines.
#include "courbe/geometry/deviation.hpp"

#include <algorithm>
#include <tuple>

#include "courbe/geometry/evaluators.hpp"
#include "courbe/geometry/free_space.hpp"
#include "courbe/geometry/hull_bound.hpp"

namespace courbe {
namespace {

using detail::Jet;
using detail::RunEvaluator;
using detail::SegmentEvaluator;

constexpr double pairing_slack = 1.015;  ///< a part's bound over the widest gap seen
constexpr double tightness = 1.035;      ///< the result over a lower bound
constexpr double resolution = 1e-7;      ///< of the curves' size
constexpr int max_depth = 40;
constexpr std::size_t max_halvings_per_leg = 4096;

/// The first stage. Between two pairs of points both curves are cubics, or within a known
/// remainder of cubics. So is their difference, which stays in the hull of its control points.
class Pairing {
 public:
  Pairing(Run a, Run b, double limit, double enough)
      : a_(a), b_(b), halvings_left_(max_halvings_per_leg * (a.size() + b.size())) {
    const double size = a_.travelled(a_.end()) + b_.travelled(b_.end());
    margin_ = 64 * epsilon * (size + norm(a_.point(0)) + norm(b_.point(0)));
    limit_ = limit - margin_;
    enough_ = std::min(std::max({enough - margin_, resolution * size, margin_}), limit_);
    if (!std::isfinite(square(margin_ / epsilon))) {
      bound_ = infinity;
      return;
    }
    note_gap(a_.point(0), b_.point(0));
    note_gap(a_.point(a_.end()), b_.point(b_.end()));
    lower_ = gap_;
    pair_runs({0, a_.end()}, {0, b_.end()}, 0);
  }

  /// Infinite if the pairing passed the limit.
  [[nodiscard]] double bound() const { return bound_ + margin_; }
  [[nodiscard]] double margin() const { return margin_; }
  [[nodiscard]] bool is_finite() const { return std::isfinite(square(margin_ / epsilon)); }
  [[nodiscard]] bool is_negligible() const { return bound_ <= enough_; }
  [[nodiscard]] Point widest_at() const { return widest_on_a_; }

  /// An estimate that only decides whether to try harder; no bound rests on it.
  [[nodiscard]] double lower_bound() const {
    const double from_a = std::max(lower_, b_.distance_to(widest_on_a_, limit_));
    return from_a < limit_ ? std::max(from_a, a_.distance_to(widest_on_b_, limit_)) : from_a;
  }

 private:
  struct Range {
    double from, to;
  };
  struct Part {
    const SegmentEvaluator& evaluator;
    const Jet& from;
    const Jet& to;

    [[nodiscard]] double span() const { return to.t - from.t; }
    [[nodiscard]] double middle() const { return (from.t + to.t) / 2; }
    [[nodiscard]] double squared_size() const {
      return square(span()) * (squared_norm(from.velocity) + squared_norm(to.velocity)) +
             2 * squared_norm(to.point - from.point);
    }
  };

  void note_gap(Point on_a, Point on_b) {
    if (squared_norm(on_a - on_b) >= square(gap_)) {
      gap_ = distance(on_a, on_b);
      widest_on_a_ = on_a;
      widest_on_b_ = on_b;
      if (gap_ > limit_) {
        bound_ = infinity;
      }
    }
  }

  static double hull_bound(const Part& a, const Part& b) {
    const Point d0 = a.from.point - b.from.point;
    const Point d3 = a.to.point - b.to.point;
    const double third_a = a.span() * (1.0 / 3);
    const double third_b = b.span() * (1.0 / 3);
    const Point d1 = d0 + third_a * a.from.velocity - third_b * b.from.velocity;
    const Point d2 = d3 - third_a * a.to.velocity + third_b * b.to.velocity;
    // The hulls of the two halves lie much closer than that of the whole.
    const Point left = midpoint(d0, d1);
    const Point middle = midpoint(d1, d2);
    const Point right = midpoint(d2, d3);
    const auto farthest_of = [](Point p, Point q, Point r) {
      return std::max(std::max(squared_norm(p), squared_norm(q)), squared_norm(r));
    };
    const double farthest = std::max(farthest_of(d0, left, midpoint(left, middle)),
                                     farthest_of(midpoint(middle, right), right, d3));
    return std::sqrt(farthest) + a.evaluator.remainder(a.span()) + b.evaluator.remainder(b.span());
  }

  void pair_parts(const Part& a, const Part& b, int depth) {
    if (bound_ == infinity) {
      return;
    }
    const double hull = hull_bound(a, b);
    const bool settled = hull <= std::min(std::max(enough_, pairing_slack * gap_), limit_);
    if (settled || depth == max_depth || halvings_left_ == 0) {
      bound_ = hull <= limit_ ? std::max(bound_, hull) : infinity;
      return;
    }
    --halvings_left_;
    const auto follow = [this](const Part& part, const Jet& leader) {
      return part.evaluator.foot(leader.point, part.middle(), part.from.t, part.to.t, enough_);
    };
    Jet on_a;
    Jet on_b;
    if (a.squared_size() >= b.squared_size()) {
      on_a = a.evaluator.at(a.middle());
      on_b = follow(b, on_a);
    } else {
      on_b = b.evaluator.at(b.middle());
      on_a = follow(a, on_b);
    }
    note_gap(on_a.point, on_b.point);
    pair_parts({a.evaluator, a.from, on_a}, {b.evaluator, b.from, on_b}, depth + 1);
    pair_parts({a.evaluator, on_a, a.to}, {b.evaluator, on_b, b.to}, depth + 1);
  }

  /// The number of joints strictly inside `range`.
  static double joints(Range range) { return std::ceil(range.to) - std::floor(range.from) - 1; }

  /// Cuts `leader` at its middle joint, and `follower` at the foot of that joint.
  [[nodiscard]] std::pair<double, double> cut(const RunEvaluator& leader, Range lead,
                                              const RunEvaluator& follower, Range follow) const {
    const double joint = std::floor(lead.from) + std::ceil(joints(lead) / 2);
    const double before = leader.travelled(lead.from);
    const double whole = leader.travelled(lead.to) - before;
    const double share = whole > 0 ? (leader.travelled(joint) - before) / whole : 0.5;
    return {joint, follower.foot(leader.point(joint), share, follow.from, follow.to, enough_)};
  }

  void pair_runs(Range a, Range b, int depth) {
    if (bound_ == infinity) {
      return;
    }
    if (joints(a) <= 0 && joints(b) <= 0) {
      const std::size_t i = a_.segment_index(a.from);
      const std::size_t j = b_.segment_index(b.from);
      const SegmentEvaluator& p = a_.segment(i);
      const SegmentEvaluator& q = b_.segment(j);
      const auto base_a = static_cast<double>(i);
      const auto base_b = static_cast<double>(j);
      pair_parts({p, p.at(a.from - base_a), p.at(a.to - base_a)},
                 {q, q.at(b.from - base_b), q.at(b.to - base_b)}, 0);
      return;
    }
    double on_a = 0;
    double on_b = 0;
    if (joints(b) <= 0 || (joints(a) > 0 && depth % 2 == 0)) {
      std::tie(on_a, on_b) = cut(a_, a, b_, b);
    } else {
      std::tie(on_b, on_a) = cut(b_, b, a_, a);
    }
    note_gap(a_.point(on_a), b_.point(on_b));
    pair_runs({a.from, on_a}, {b.from, on_b}, depth + 1);
    pair_runs({on_a, a.to}, {on_b, b.to}, depth + 1);
  }

  RunEvaluator a_, b_;
  std::size_t halvings_left_;
  double margin_ = 0;  ///< for rounding errors
  double limit_ = 0;
  double enough_ = 0;
  double bound_ = 0;
  double gap_ = 0;    ///< the widest between two paired points
  double lower_ = 0;  ///< the wider of the gaps at the ends
  Point widest_on_a_, widest_on_b_;
};

/// Whether `b` is one line, and a node of `a` lies too far to one side of it.
bool is_plainly_beyond(Run a, Run b, double limit) {
  const auto* line = b.size() == 1 ? std::get_if<Line>(b.data()) : nullptr;
  return line != nullptr && detail::strays_from(a, *line, limit);
}

/// What control points alone prove, for a caller to whom `enough` will do. It may be infinite.
double quick_bound(Run a, Run b, double enough) {
  if (b.size() > 1 || !(enough > 0)) {
    return infinity;
  }
  const auto size = [](Point p) { return std::abs(p.x) + std::abs(p.y); };
  const double reach = size(start_point(b[0])) + size(end_point(b[0]));
  return detail::hull_bound(a, b[0]) + 256 * epsilon * (reach + enough);
}

/// The second stage: lowers `upper` by bisection, as long as the work allows.
double tighten(Run a, Run b, double lower, double upper, double margin) {
  constexpr int max_rounds = 32;
  for (int round = 0; round < max_rounds && upper > tightness * lower + margin; ++round) {
    const double trial = lower > upper / 16 ? std::sqrt(lower * upper) : upper / 4;
    (detail::has_walk_within(a, b, trial - margin) ? upper : lower) = trial;
    if (round == 0 && lower == trial) {
      // Most bounds that get here are tight already, and one more trial shows it.
      const double just_under = upper / tightness;
      (detail::has_walk_within(a, b, just_under - margin) ? upper : lower) = just_under;
    }
  }
  return upper;
}

}  // namespace

Deviation deviation(Run a, Run b) {
  const Pairing pairing(a, b, infinity, 0);
  if (!pairing.is_finite()) {
    return {infinity, start_point(a.front())};
  }
  if (pairing.is_negligible()) {
    return {pairing.bound(), pairing.widest_at()};
  }
  return {tighten(a, b, pairing.lower_bound(), pairing.bound(), pairing.margin()),
          pairing.widest_at()};
}

std::optional<double> detail::paired_deviation_within(Run a, Run b, double limit) {
  if (is_plainly_beyond(a, b, limit)) {
    return std::nullopt;
  }
  const double quick = quick_bound(a, b, limit);
  const double bound = quick <= limit ? quick : Pairing(a, b, limit, limit).bound();
  return bound <= limit ? std::optional(bound) : std::nullopt;
}

std::optional<double> deviation_within(Run a, Run b, double limit, double enough) {
  if (enough > 0 && is_plainly_beyond(a, b, limit)) {
    return std::nullopt;
  }
  if (const double bound = quick_bound(a, b, enough); bound <= std::min(limit, enough)) {
    return bound;
  }
  const Pairing pairing(a, b, limit, enough);
  if (!pairing.is_finite()) {
    return std::nullopt;
  }
  if (pairing.bound() <= limit) {
    return pairing.bound();
  }
  const double lower = pairing.lower_bound();
  if (tightness * lower < limit && !detail::is_far_from_a_walk(a, b, limit) &&
      detail::has_walk_within(a, b, limit - pairing.margin())) {
    return tighten(a, b, std::max(lower, enough), limit, pairing.margin());
  }
  return std::nullopt;
}

}  // namespace courbe
