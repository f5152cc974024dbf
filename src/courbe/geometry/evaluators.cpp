#include "courbe/geometry/evaluators.hpp"

#include <algorithm>

#include "courbe/support/overloaded.hpp"

namespace courbe::detail {

SegmentEvaluator::SegmentEvaluator(const Segment& segment) : c0_(start_point(segment)) {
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

Jet SegmentEvaluator::on_arc(double t) const {
  const Point half = direction(t * angle_ / 2);
  const Point chord = 2 * half.y * (half.x * c2_ - half.y * c1_);
  const double cosine = 1 - 2 * half.y * half.y;
  return {t, c0_ + chord, angle_ * (cosine * c2_ - 2 * half.x * half.y * c1_)};
}

Jet SegmentEvaluator::foot(Point target, double guess, double low, double high,
                           double negligible) const {
  constexpr int max_steps = 8;
  constexpr double slip_share = 0.1;
  Jet best = at(guess);
  double damping = 1;
  for (int step = 0; step < max_steps; ++step) {
    const Point gap = target - best.point;
    const double along = dot(gap, best.velocity);
    const double speed2 = squared_norm(best.velocity);
    if (!(square(along) > square(slip_share) * speed2 * (squared_norm(gap) + square(negligible)))) {
      break;
    }
    const double t = std::clamp(best.t + damping * along / speed2, low, high);
    if (t == best.t) {
      break;
    }
    const Jet next = at(t);
    if (squared_norm(target - next.point) < squared_norm(gap)) {
      best = next;
      damping = 1;
    } else {
      damping = 0.4 * (t - best.t) * speed2 / along;
    }
  }
  return best;
}

RunEvaluator::RunEvaluator(std::span<const Segment> run) {
  std::byte* block = first_block_.data();
  if (run.size() * sizeof(Entry) > first_block_.size()) {
    heap_block_ = std::make_unique_for_overwrite<std::byte[]>(run.size() * sizeof(Entry));
    block = heap_block_.get();
  }
  auto* const entries = reinterpret_cast<Entry*>(block);
  double before = 0;
  for (std::size_t i = 0; i < run.size(); ++i) {
    before += (new (entries + i) Entry{SegmentEvaluator(run[i]), before})->segment.size();
  }
  entries_ = {entries, run.size()};
}

Point RunEvaluator::point(double position) const {
  const std::size_t i = segment_index(position);
  return segment(i).at(position - static_cast<double>(i)).point;
}

double RunEvaluator::travelled(double position) const {
  const std::size_t i = segment_index(position);
  return entries_[i].before + (position - static_cast<double>(i)) * segment(i).size();
}

double RunEvaluator::foot(Point target, double share, double low, double high,
                          double negligible) const {
  constexpr int max_segments_crossed = 16;
  const double goal = travelled(low) + share * (travelled(high) - travelled(low));
  const std::size_t first = segment_index(low);
  const std::size_t last = segment_index(high);
  const Entry* after = std::partition_point(entries_.data() + first + 1, entries_.data() + last + 1,
                                            [goal](const Entry& e) { return e.before <= goal; });
  auto i = static_cast<std::size_t>(after - entries_.data()) - 1;
  double t = segment(i).size() > 0 ? (goal - entries_[i].before) / segment(i).size() : 0;

  bool may_advance = true;
  bool may_retreat = true;
  for (int crossed = 0;; ++crossed) {
    const auto base = static_cast<double>(i);
    const double from = std::max(low - base, 0.0);
    const double to = std::min(high - base, 1.0);
    t = segment(i).foot(target, std::clamp(t, from, to), from, to, negligible).t;
    // Start inside the next segment, as it may have no speed at its end.
    if (crossed < max_segments_crossed && t == 1 && i < last && may_advance) {
      ++i;
      t = 0.1;
      may_retreat = false;
    } else if (crossed < max_segments_crossed && t == 0 && i > first && may_retreat) {
      --i;
      t = 0.9;
      may_advance = false;
    } else {
      return std::clamp(base + t, low, high);
    }
  }
}

double RunEvaluator::distance_to(Point target, double reach) const {
  constexpr int starts = 4;
  double least = reach;
  for (const Entry& entry : entries_) {
    if (distance(target, entry.segment.at(0.5).point) - entry.segment.size() > least) {
      continue;
    }
    for (int k = 0; k < starts; ++k) {
      const Jet nearest = entry.segment.foot(target, (k + 0.5) / starts, 0, 1, 0);
      least = std::min(least, distance(target, nearest.point));
    }
  }
  return least;
}

}  // namespace courbe::detail
