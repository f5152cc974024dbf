#include "courbe/geometry/track.hpp"

#include <algorithm>

#include "courbe/support/overloaded.hpp"

namespace courbe::detail {

Leg::Leg(const Segment& segment) : c0_(start_point(segment)) {
  std::visit(Overloaded{[this](const Line& l) {
                          c1_ = l.p1 - l.p0;
                          size_ = norm(c1_);
                        },
                        [this](const Quadratic& q) {
                          c1_ = 2 * (q.p1 - q.p0);
                          c2_ = (q.p2 - q.p1) - (q.p1 - q.p0);
                        },
                        [this](const Cubic& c) {
                          c1_ = 3 * (c.p1 - c.p0);
                          c2_ = 3 * (c.p2 - c.p1) - c1_;
                          c3_ = (c.p3 - c.p0) - c1_ - c2_;
                        },
                        [this](const Arc& arc) {
                          const ArcFrame f = frame(arc);
                          c1_ = f.u;
                          c2_ = f.v;
                          angle_ = f.angle;
                          remainder_ = f.major_radius() * square(square(f.angle)) / 384;
                          size_ = f.angle > 0 ? 0 : infinity;  // Its numbers overflowed.
                        }},
             segment);
  if (size_ == 0) {
    constexpr double gauss_knot = 0.2113248654;
    size_ = (norm(at(gauss_knot).velocity) + norm(at(1 - gauss_knot).velocity)) / 2;
  }
}

Jet Leg::foot(Point target, double guess, double low, double high, double negligible) const {
  constexpr int max_steps = 8;
  constexpr double slip_share = 0.1;
  Jet best = at(guess);
  double damping = 1;
  for (int step = 0; step < max_steps; ++step) {
    const Point gap = target - best.point;
    const double pull = dot(gap, best.velocity);
    const double speed2 = squared_norm(best.velocity);
    if (!(square(pull) > square(slip_share) * speed2 * (squared_norm(gap) + square(negligible)))) {
      break;
    }
    const double t = std::clamp(best.t + damping * pull / speed2, low, high);
    if (t == best.t) {
      break;
    }
    const Jet next = at(t);
    if (squared_norm(target - next.point) < squared_norm(gap)) {
      best = next;
      damping = 1;
    } else {
      damping = 0.4 * (t - best.t) * speed2 / pull;
    }
  }
  return best;
}

Track::Track(std::span<const Segment> run) {
  legs_.reserve(run.size());
  double before = 0;
  for (const Segment& segment : run) {
    legs_.push_back({Leg(segment), before});
    before += legs_.back().leg.size();
  }
}

Point Track::point(double position) const {
  const std::size_t i = leg_index(position);
  return leg(i).at(position - static_cast<double>(i)).point;
}

double Track::travelled(double position) const {
  const std::size_t i = leg_index(position);
  return legs_[i].before + (position - static_cast<double>(i)) * leg(i).size();
}

double Track::foot(Point target, double share, double low, double high, double negligible) const {
  constexpr int max_legs_crossed = 16;
  const double goal = travelled(low) + share * (travelled(high) - travelled(low));
  const std::size_t first = leg_index(low);
  const std::size_t last = leg_index(high);
  const Entry* after = std::partition_point(legs_.data() + first + 1, legs_.data() + last + 1,
                                            [goal](const Entry& e) { return e.before <= goal; });
  auto i = static_cast<std::size_t>(after - legs_.data()) - 1;
  double t = leg(i).size() > 0 ? (goal - legs_[i].before) / leg(i).size() : 0;

  bool may_advance = true;
  bool may_retreat = true;
  for (int crossed = 0;; ++crossed) {
    const auto base = static_cast<double>(i);
    const double from = std::max(low - base, 0.0);
    const double to = std::min(high - base, 1.0);
    t = leg(i).foot(target, std::clamp(t, from, to), from, to, negligible).t;
    // Start inside the next leg, as it may have no speed at its end.
    if (crossed < max_legs_crossed && t == 1 && i < last && may_advance) {
      ++i;
      t = 0.1;
      may_retreat = false;
    } else if (crossed < max_legs_crossed && t == 0 && i > first && may_retreat) {
      --i;
      t = 0.9;
      may_advance = false;
    } else {
      return std::clamp(base + t, low, high);
    }
  }
}

double Track::distance_to(Point target) const {
  constexpr int starts = 4;
  double least = infinity;
  for (const Entry& entry : legs_) {
    if (distance(target, entry.leg.at(0).point) - 2 * entry.leg.size() > least) {
      continue;
    }
    for (int k = 0; k < starts; ++k) {
      const Jet nearest = entry.leg.foot(target, (k + 0.5) / starts, 0, 1, 0);
      least = std::min(least, distance(target, nearest.point));
    }
  }
  return least;
}

}  // namespace courbe::detail
