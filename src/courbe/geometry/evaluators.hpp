#pragma once

#include <array>
#include <memory>
#include <span>

#include "courbe/geometry/segment.hpp"

// Curves laid out for the many evaluations that `deviation` makes.
namespace courbe::detail {

/// A place on a segment, with the velocity there.
struct Jet {
  double t = 0;
  Point point, velocity;
};

/// One segment.
class SegmentEvaluator {
 public:
  explicit SegmentEvaluator(const Segment& segment);

  [[nodiscard]] Jet at(double t) const {
    if (angle_ > 0) {
      return on_arc(t);
    }
    const Point inner = c2_ + t * c3_;
    const Point outer = c1_ + t * inner;
    return {t, c0_ + t * outer, outer + t * (inner + t * c3_)};
  }

  /// Slides from `guess` towards the foot of `target` within [low, high], until the slip along the
  /// segment is small beside the distance or beside `negligible`.
  [[nodiscard]] Jet foot(Point target, double guess, double low, double high,
                         double negligible) const;

  /// How far a part `span` long in t can be from the cubic with its end points and velocities:
  /// the remainder of Hermite interpolation, max|f''''| span⁴ / 384. Zero but for arcs.
  [[nodiscard]] double remainder(double span) const { return remainder_ * square(span * span); }

  /// Roughly the length.
  [[nodiscard]] double size() const { return size_; }

 private:
  [[nodiscard]] Jet on_arc(double t) const;

  Point c0_, c1_, c2_, c3_;  ///< the power basis, or an arc's start, u and v
  double angle_ = 0;
  double remainder_ = 0;
  double size_ = 0;
};

/// Calls `visit` with the points at t = 1 / steps, 2 / steps and so on, short of the end.
template <class Visitor>
void for_each_step(const Cubic& cubic, int steps, const Visitor& visit) {
  const Point c1 = 3 * (cubic.p1 - cubic.p0);
  const Point c2 = 3 * (cubic.p2 - cubic.p1) - c1;
  const Point c3 = (cubic.p3 - cubic.p0) - c1 - c2;
  const double step = 1.0 / steps;
  for (int k = 1; k < steps; ++k) {
    const double t = k * step;
    visit(cubic.p0 + t * (c1 + t * (c2 + t * c3)));
  }
}

template <class Visitor>
void for_each_step(const Line& line, int steps, const Visitor& visit) {
  const Point step = (line.p1 - line.p0) / steps;
  for (int k = 1; k < steps; ++k) {
    visit(line.p0 + k * step);
  }
}

template <class Visitor>
void for_each_step(const Quadratic& quadratic, int steps, const Visitor& visit) {
  for_each_step(to_cubic(quadratic), steps, visit);
}

/// Each point is the one before, turned by a fixed angle.
template <class Visitor>
void for_each_step(const Arc& arc, int steps, const Visitor& visit) {
  const ArcFrame f = frame(arc);
  const Point turn = direction(f.angle / (2 * steps));
  Point half = turn;
  for (int k = 1; k < steps; ++k) {
    visit(arc.p0 + 2 * half.y * (half.x * f.v - half.y * f.u));
    half = turn.x * half + turn.y * perpendicular(half);
  }
}

/// A run of segments. Position i + t is parameter t of segment i.
class RunEvaluator {
 public:
  explicit RunEvaluator(std::span<const Segment> run);
  RunEvaluator(const RunEvaluator&) = delete;
  RunEvaluator& operator=(const RunEvaluator&) = delete;

  [[nodiscard]] const SegmentEvaluator& segment(std::size_t index) const {
    return entries_[index].segment;
  }
  /// The segment that goes on from `position`; the last one at the very end.
  [[nodiscard]] std::size_t segment_index(double position) const {
    return std::min(static_cast<std::size_t>(position), entries_.size() - 1);
  }
  [[nodiscard]] double end() const { return static_cast<double>(entries_.size()); }
  [[nodiscard]] Point point(double position) const;

  /// Roughly the length up to `position`.
  [[nodiscard]] double travelled(double position) const;

  /// The position in [low, high] of a foot of `target`, sought from `share` of the way along.
  [[nodiscard]] double foot(Point target, double share, double low, double high,
                            double negligible) const;

  /// The distance from `target` to the nearest point found anywhere: an estimate from above.
  /// It is at most `reach`, as nothing farther is looked at.
  [[nodiscard]] double distance_to(Point target, double reach) const;

 private:
  struct Entry {
    SegmentEvaluator segment;
    double before;  ///< the sizes of the segments before it
  };
  // Most runs are so short that asking the heap would take a good part of a proof's time.
  alignas(Entry) std::array<std::byte, 8 * sizeof(Entry)> first_block_;
  std::unique_ptr<std::byte[]> heap_block_;
  std::span<const Entry> entries_;
};

}  // namespace courbe::detail
