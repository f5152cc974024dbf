#include "courbe/simplify/search/roundings.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <utility>

#include "courbe/numeric/scalar.hpp"

namespace courbe::detail {
namespace {

constexpr double risk_bytes = 2;  ///< the price of using up the whole budget
/// Options are not sought if they cannot come this near to the best rank.
constexpr double rank_margin = 1;

/// As `nearest_whole`, for a float or a vector of them.
template <class Floats>
Floats nearest_float(Floats value) {
  constexpr float shift = 0x1.8p23F;
  return (value + shift) - shift;
}

}  // namespace

inline Roundings::Estimate Roundings::Estimate::with(std::size_t i, float value) const {
  const Four column = covariance[i];
  const float variance = covariance[i][i];
  const float change = value - values[i];
  const Four shares = column / variance;
  return {values + change * shares,
          {covariance[0] - shares[0] * column, covariance[1] - shares[1] * column,
           covariance[2] - shares[2] * column, covariance[3] - shares[3] * column},
          fixed | (1U << i),
          misfit + change * change / variance};
}

Roundings::Roundings(const FreeControls& fit, const ByteCosts& costs, double step, double budget,
                     int tries)
    : costs_(costs),
      step_(step),
      budget_(static_cast<float>(budget / square(step))),
      risk_per_misfit_(static_cast<float>(risk_bytes) / budget_),
      tries_(tries) {
  const auto narrow = [](const std::array<double, 4>& four) {
    return Four{static_cast<float>(four[0]), static_cast<float>(four[1]),
                static_cast<float>(four[2]), static_cast<float>(four[3])};
  };
  const bool is_whole = costs.decimals() == 0 && step == 1;
  Estimate& plain = options_[0];
  std::array<double, 4> offsets{};
  std::array<double, 4> targets{};
  for (std::size_t i = 0; i < 4; ++i) {
    const double steps = fit.values[i] * (1 / step);
    bases_[i] = nearest_multiple(steps, 100);
    offsets[i] = steps - bases_[i];
    plain.covariance[i] = narrow(fit.covariance[i]);
    if (i >= fit.first) {
      targets[i] = is_whole ? costs.shorter_near(steps) - bases_[i] : 0;
      // Left free, it may be pushed a step off a round number.
      plain_sizes_[i] =
          costs.size(step * (is_whole ? nearest_whole(steps) : nearest_multiple(steps, 10) + 1));
    }
  }
  plain.values = narrow(offsets);
  plain.fixed = (1U << fit.first) - 1;
  plain.misfit = ranks_[0] = 0;
  if (is_whole) {
    targets_ = narrow(targets);
  }
  branch(0, fit.first, 0);
}

void Roundings::branch(std::size_t option, std::size_t first, int saved) {
  const Estimate& estimate = options_[option];
  const Four values = estimate.values;
  const Four* rows = estimate.covariance;
  const Four room =
      (budget_ - estimate.misfit) * Four{rows[0][0], rows[1][1], rows[2][2], rows[3][3]};
  const Four nearest = targets_ ? *targets_ : 10 * nearest_float(0.1F * values);
  const auto fits = (nearest - values) * (nearest - values) <= room;
  auto open = static_cast<unsigned>((fits[0] & 1) | (fits[1] & 2) | (fits[2] & 4) | (fits[3] & 8));
  for (open = open >> first << first; open != 0; open &= open - 1) {
    const auto i = static_cast<std::size_t>(std::countr_zero(open));
    if (ranks_[option] - costs_.digit_bytes() * static_cast<double>(4 - i) >
        best_rank_ + rank_margin) {
      return;
    }
    const float value = estimate.values[i];
    const float near = nearest[i];
    int to_beat = plain_sizes_[i];
    const auto add = [&](float shorter) {
      const int size = costs_.size(number(i, shorter));
      if (size >= to_beat || count_ == max_options) {
        return;
      }
      to_beat = shorter == near ? size + 1 : size;  // The opposite may tie.
      const std::size_t added = count_++;
      const int all_saved = saved + plain_sizes_[i] - size;
      options_[added] = estimate.with(i, shorter);
      ranks_[added] = risk_per_misfit_ * options_[added].misfit - static_cast<float>(all_saved);
      best_rank_ = std::min(best_rank_, ranks_[added]);
      if (i < 3) {
        branch(added, i + 1, all_saved);
      }
    };
    const float opposite = near + std::copysign(10.0F, value - near);
    const float far = 100 * nearest_float(0.01F * value);
    // The far one is out of reach too if the opposite is.
    const std::size_t count = (opposite - value) * (opposite - value) <= room[i] ? 3 : 1;
    const std::array choices{near, opposite, far};
    for (std::size_t k = 0; k < count; ++k) {
      if (k < 2 || (far != near && (far - value) * (far - value) <= room[i])) {
        add(choices[k]);
      }
    }
  }
}

std::optional<Controls> Roundings::next() {
  while (tries_ > 0) {
    const auto best = static_cast<std::size_t>(
        std::min_element(ranks_.data(), ranks_.data() + (tries_ == 1 ? 1 : count_)) -
        ranks_.data());
    tries_ = best == 0 ? 0 : tries_;
    ranks_[best] = std::numeric_limits<float>::infinity();
    Estimate& whole = options_[best];
    // The last free coordinate has none to make up for it.
    for (unsigned free = ~whole.fixed & 0b1111U; (free & (free - 1)) != 0; free &= free - 1) {
      const auto i = static_cast<std::size_t>(std::countr_zero(free));
      whole = whole.with(i, nearest_float(whole.values[i]));
    }
    const Four steps = nearest_float(whole.values);
    const Controls controls{{number(0, steps[0]), number(1, steps[1])},
                            {number(2, steps[2]), number(3, steps[3])}};
    if (std::exchange(last_, controls) != controls) {
      --tries_;
      return controls;
    }
  }
  return std::nullopt;
}

}  // namespace courbe::detail
