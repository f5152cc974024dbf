// Highway compiles the part between the HWY_ marks once for each instruction set.
#include "courbe/simplify/search/kernels.hpp"

#define HWY_DISABLED_TARGETS \
  (HWY_SSSE3 | HWY_SSE4 | HWY_AVX3 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)
#define HWY_TARGET_INCLUDE "courbe/simplify/search/kernels.cpp"
// clang-format off
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace courbe::detail::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<float, sample_block>;
using Floats = hn::Vec<Tag>;
constexpr std::size_t lanes = hn::MaxLanes(Tag());

HWY_INLINE Floats all(double value) { return hn::Set(Tag(), static_cast<float>(value)); }
HWY_INLINE Floats load(const Column& column, std::size_t i) { return hn::Load(Tag(), &column[i]); }
HWY_INLINE double sum(Floats v) { return hn::GetLane(hn::SumOfLanes(Tag(), v)); }
HWY_INLINE float largest(Floats v) { return hn::GetLane(hn::MaxOfLanes(Tag(), v)); }
HWY_INLINE Floats clamp(Floats v, double low, double high) {
  return hn::Min(hn::Max(v, all(low)), all(high));
}

/// A point in each lane.
struct Points {
  Floats x, y;
};

HWY_INLINE Points all(Point p) { return {all(p.x), all(p.y)}; }
HWY_INLINE Points load(const Samples& samples, std::size_t i) {
  return {load(samples.x, i), load(samples.y, i)};
}
HWY_INLINE Points minus(const Points& a, const Points& b) { return {a.x - b.x, a.y - b.y}; }
HWY_INLINE Floats dot(const Points& a, const Points& b) { return hn::MulAdd(a.x, b.x, a.y * b.y); }
HWY_INLINE Floats cross(const Points& a, const Points& b) {
  return hn::MulSub(a.x, b.y, a.y * b.x);
}
/// k a + b
HWY_INLINE Points scale_add(Floats k, const Points& a, const Points& b) {
  return {hn::MulAdd(k, a.x, b.x), hn::MulAdd(k, a.y, b.y)};
}

/// The feet of samples on a cubic, and where the samples stand to them.
struct Feet {
  Floats t;
  Points gap, velocity;
  Floats side;  ///< the distance from the tangent, times the speed
  Floats inverse_speed2;
};

class PowerCubic {
 public:
  HWY_INLINE explicit PowerCubic(const Cubic& c)
      : c0_(all(c.p0)),
        c1_(all(3 * (c.p1 - c.p0))),
        c2_(all(3 * (c.p2 - 2 * c.p1 + c.p0))),
        c3_(all(c.p3 - c.p0 + 3 * (c.p1 - c.p2))) {}

  /// Takes one step of Gauss and Newton from `t` towards the feet. The curve is evaluated only at
  /// `t`, and is taken to run straight from there.
  [[nodiscard]] HWY_INLINE Feet feet_near(const Points& target, Floats t) const {
    constexpr double longest_step = 0.15;
    const Points inner = scale_add(t, c3_, c2_);
    const Points outer = scale_add(t, inner, c1_);
    const Points velocity = scale_add(t, scale_add(t, c3_, inner), outer);
    const Points gap = minus(target, scale_add(t, outer, c0_));
    const Floats inverse_speed2 = hn::ApproximateReciprocal(
        hn::MulAdd(velocity.x, velocity.x, hn::MulAdd(velocity.y, velocity.y, all(1e-3))));
    const Floats foot =
        clamp(t + clamp(dot(gap, velocity) * inverse_speed2, -longest_step, longest_step), 0, 1);
    return {foot,
            scale_add(t - foot, velocity, gap),
            {velocity.x, velocity.y},
            cross(velocity, gap),
            inverse_speed2};
  }

  /// The same step for all samples. It has a loop to itself, so that the processor can work on
  /// several vectors at once.
  HWY_INLINE void approach(const Samples& samples, const Column& from, Column& to) const {
    for (std::size_t i = 0; i < samples.count; i += lanes) {
      hn::Store(feet_near(load(samples, i), load(from, i)).t, Tag(), &to[i]);
    }
  }

 private:
  Points c0_, c1_, c2_, c3_;
};

/// The weights of the inner control points.
HWY_INLINE Points inner_basis(Floats t) {
  const Floats rest = all(1) - t;
  const Floats both = all(3) * t * rest;
  return {both * rest, both * t};
}

double line_error(const Samples& samples, const Line& line) {
  const Point edge = line.p1 - line.p0;
  const Points along = all(edge / (squared_norm(edge) + 1e-12));
  Floats worst = all(0);
  for (std::size_t i = 0; i < samples.count; i += lanes) {
    const Points offset = minus(load(samples, i), all(line.p0));
    const Points gap = scale_add(clamp(dot(offset, along), 0, 1), all(-edge), offset);
    worst = hn::Max(worst, dot(gap, gap));
  }
  return std::sqrt(largest(worst));
}

double cubic_error(const Samples& samples, const Cubic& cubic, const Column& t) {
  const PowerCubic curve(cubic);
  Column feet;
  curve.approach(samples, t, feet);
  Floats worst = all(0);
  for (std::size_t i = 0; i < samples.count; i += lanes) {
    const Points gap = curve.feet_near(load(samples, i), load(feet, i)).gap;
    worst = hn::Max(worst, dot(gap, gap));
  }
  return std::sqrt(largest(worst));
}

Cubic seed(const Samples& samples, const Line& ends, const Column& t) {
  Floats m11 = all(0);
  Floats m12 = m11;
  Floats m22 = m11;
  Points first{m11, m11};
  Points second = first;
  for (std::size_t i = 0; i < samples.count; i += lanes) {
    const Points b = inner_basis(load(t, i));
    const Points gap =
        minus(load(samples, i), scale_add(load(t, i), all(ends.p1 - ends.p0), all(ends.p0)));
    m11 = hn::MulAdd(b.x, b.x, m11);
    m12 = hn::MulAdd(b.x, b.y, m12);
    m22 = hn::MulAdd(b.y, b.y, m22);
    first = scale_add(b.x, gap, first);
    second = scale_add(b.y, gap, second);
  }
  constexpr double ridge = 1e-3;  // Few samples do not settle both points.
  const double a = sum(m11) + ridge;
  const double b = sum(m12);
  const double c = sum(m22) + ridge;
  const Point u{sum(first.x), sum(first.y)};
  const Point v{sum(second.x), sum(second.y)};
  Cubic cubic = to_cubic(ends);
  cubic.p1 += (c * u - b * v) / (a * c - b * b);
  cubic.p2 += (a * v - b * u) / (a * c - b * b);
  return cubic;
}

/// Sums of a symmetric 2 by 2 matrix.
struct Block {
  Floats xx, xy, yy;

  HWY_INLINE void add(Floats weight, const Block& other) {
    xx = hn::MulAdd(weight, other.xx, xx);
    xy = hn::MulAdd(weight, other.xy, xy);
    yy = hn::MulAdd(weight, other.yy, yy);
  }
  HWY_INLINE void store(Misfit& misfit, std::size_t row, std::size_t column) const {
    auto& m = misfit.normal_matrix;
    m[row][column] = m[column][row] = sum(xx);
    m[row + 1][column + 1] = m[column + 1][row + 1] = sum(yy);
    m[row][column + 1] = m[column + 1][row] = m[row + 1][column] = m[column][row + 1] = sum(xy);
  }
};

/// What the samples of one vector add to a `Misfit`, before the weights of the control points.
struct Terms {
  Block metric;
  Points pull;
  Floats distance2;
};

HWY_INLINE Terms terms_at(const Feet& feet, double peak, double damping) {
  const Floats across = feet.side * feet.inverse_speed2;
  const Floats across2 = across * feet.side;
  const Points normal{hn::Neg(feet.velocity.y), feet.velocity.x};
  const Floats bend = hn::MulAdd(all(6 * peak) * feet.inverse_speed2, across2, feet.inverse_speed2);
  const Floats pull = hn::MulAdd(all(2 * peak) * across, across2, across);
  return {{hn::MulAdd(bend, normal.x * normal.x, all(damping)), bend * (normal.x * normal.y),
           hn::MulAdd(bend, normal.y * normal.y, all(damping))},
          {pull * normal.x, pull * normal.y},
          dot(feet.gap, feet.gap)};
}

template <bool has_two_free>
HWY_INLINE Misfit sum_terms(const Samples& samples, const PowerCubic& curve, bool is_quadratic,
                            Column& t, double peak, double damping) {
  const Floats zero = all(0);
  Block first{zero, zero, zero};
  Block mixed{zero, zero, zero};
  Block second{zero, zero, zero};
  Points pull1{zero, zero};
  Points pull2{zero, zero};
  Floats squares = zero;
  Floats worst = zero;
  // A quadratic's control point moves both handles by two thirds.
  const Points shares = all(is_quadratic ? Point{2.0 / 3, 2.0 / 3} : Point{0, 1});
  for (std::size_t i = 0; i < samples.count; i += lanes) {
    const Feet feet = curve.feet_near(load(samples, i), load(t, i));
    const Terms terms = terms_at(feet, peak, damping);
    const Points b = inner_basis(load(t, i));
    hn::Store(feet.t, Tag(), &t[i]);
    const Floats last = has_two_free ? b.y : dot(b, shares);
    squares = squares + terms.distance2;
    worst = hn::Max(worst, terms.distance2);
    second.add(last * last, terms.metric);
    pull2 = scale_add(last, terms.pull, pull2);
    if constexpr (has_two_free) {
      first.add(b.x * b.x, terms.metric);
      mixed.add(b.x * b.y, terms.metric);
      pull1 = scale_add(b.x, terms.pull, pull1);
    }
  }
  Misfit misfit;
  if constexpr (has_two_free) {
    first.store(misfit, 0, 0);
    mixed.store(misfit, 0, 2);
    misfit.right_side[0] = sum(pull1.x);
    misfit.right_side[1] = sum(pull1.y);
  }
  second.store(misfit, 2, 2);
  misfit.right_side[2] = sum(pull2.x);
  misfit.right_side[3] = sum(pull2.y);
  misfit.sum_of_squares = sum(squares);
  misfit.worst = std::sqrt(largest(worst));
  return misfit;
}

void approach(const Samples& samples, const Cubic& cubic, Column& t) {
  PowerCubic(cubic).approach(samples, t, t);
}

Misfit linearise(const Samples& samples, const Cubic& cubic, Freedom freedom, Column& t,
                 double peak, double damping) {
  const PowerCubic curve(cubic);
  return freedom == Freedom::both_handles
             ? sum_terms<true>(samples, curve, false, t, peak, damping)
             : sum_terms<false>(samples, curve, freedom == Freedom::quadratic, t, peak, damping);
}

// With the chord from (-h, 0) to (h, 0), a point (u, v) lies about sin(a) (u² + v² - h²) / 2h +
// cos(a) v from the circle that leaves the chord at the angle a.
Interval arc_room(const Samples& samples, const Line& chord, Point heading, double limit) {
  const double half = distance(chord.p0, chord.p1) / 2;
  const Points axis = all((chord.p1 - chord.p0) / (2 * half));
  Floats low = all(-1);
  Floats negated_high = low;
  for (std::size_t i = 0; i < samples.count; i += lanes) {
    const Points p = load(samples, i);
    const Points from_start = minus(p, all(chord.p0));
    const Floats power = dot(from_start, minus(p, all(chord.p1))) * all(0.5 / half);
    const Floats side = cross(axis, from_start);
    const Floats gap = hn::MulAdd(all(heading.y), power, all(heading.x) * side);
    // How fast the gap shrinks as the angle grows. It vanishes at the ends.
    const Floats rate = hn::MulSub(all(heading.y), side, all(heading.x) * power);
    const Floats inverse = all(1) / hn::Max(rate, all(1e-3));
    low = hn::Max(low, (gap - all(limit)) * inverse);
    negated_high = hn::Max(negated_high, (all(-limit) - gap) * inverse);
  }
  return {largest(low), -largest(negated_high)};
}

}  // namespace

[[maybe_unused]] constexpr Kernels table{line_error, cubic_error, seed,
                                         approach,   linearise,   arc_room};

}  // namespace courbe::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace courbe::detail {

// Highway's own dispatch lives in a shared library that spends milliseconds timing the clock as it
// loads, which is longer than an icon takes. Its headers are all that is used.
const Kernels& kernels() {
#if HWY_TARGETS & HWY_AVX2
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
      __builtin_cpu_supports("bmi2")) {
    return N_AVX2::table;
  }
#endif
  return HWY_STATIC_DISPATCH(table);
}

}  // namespace courbe::detail
#endif
