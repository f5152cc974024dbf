#include "courbe/simplify/search/roundings.hpp"

#include <algorithm>
#include <utility>

#include "courbe/numeric/scalar.hpp"

namespace courbe::detail {
namespace {

constexpr double risk_bytes = 3;  ///< the price of using up the whole budget
/// Options are not sought if they cannot come this near to the best rank.
constexpr double rank_margin = 1.5;

}  // namespace

void Estimate::fix(const Estimate& from, std::size_t i, double value) {
  const std::array<double, 4>& own = from.covariance[i];
  const std::array<double, 4> column{from.is_first_fixed() ? 0 : own[0],
                                     from.is_first_fixed() ? 0 : own[1], own[2], own[3]};
  const double inverse = 1 / column[i];
  const double change = value - from.values[i];
  const auto follow = [&](std::size_t row, std::size_t first) {
    const double share = column[row] * inverse;
    values[row] = from.is_fixed(row) ? from.values[row] : from.values[row] + share * change;
    for (std::size_t k = first; k < 4; ++k) {
      covariance[row][k] = from.covariance[row][k] - share * column[k];
    }
  };
  if (from.is_first_fixed()) {
    values[0] = from.values[0];
    values[1] = from.values[1];
    follow(2, 2);
    follow(3, 2);
  } else {
    for (std::size_t row = 0; row < 4; ++row) {
      follow(row, 0);
    }
  }
  values[i] = value;
  misfit = from.misfit + square(change) * inverse;
  fixed = from.fixed | (1U << i);
}

Roundings::Roundings(const Estimate& fit, const ByteCosts& costs, double step, double budget,
                     int tries)
    : costs_(costs),
      step_(step),
      budget_(budget),
      hundredth_(0.01 / step),
      risk_per_misfit_(risk_bytes / budget),
      tries_(tries) {
  options_[0] = fit;
  ranks_[0] = 0;
  const std::size_t first = fit.is_first_fixed() ? 2 : 0;
  for (std::size_t i = first; i < 4; ++i) {
    // Left free, it may be pushed a step off a round number.
    plain_sizes_[i] = costs.size(costs.decimals() == 0 && step == 1
                                     ? nearest_whole(fit.values[i])
                                     : nearest_multiple(fit.values[i], 10 * step) + step);
  }

  branch(0, first, 0);
}

void Roundings::branch(std::size_t option, std::size_t first, int saved) {
  const Estimate& estimate = options_[option];
  for (std::size_t i = first; i < 4; ++i) {
    if (ranks_[option] - costs_.digit_bytes() * static_cast<double>(4 - i) >
        best_rank_ + rank_margin) {
      return;
    }

    const double value = estimate.values[i];
    const double room = (budget_ - estimate.misfit) * estimate.covariance[i][i];
    const double near =
        step_ == 1 ? costs_.shorter_near(value) : nearest_multiple(value, 10 * step_);
    if (!(square(near - value) <= room)) {
      continue;
    }
    const double opposite = near + std::copysign(10 * step_, value - near);
    const double far = 100 * step_ * nearest_whole(value * hundredth_);
    int to_beat = plain_sizes_[i];
    for (const double shorter : {near, opposite, far == near ? infinity : far}) {
      if (!(square(shorter - value) <= room) || count_ == max_options) {
        continue;
      }
      if (const int size = costs_.size(shorter); size < to_beat) {
        to_beat = shorter == near ? std::min(to_beat, size + 1) : size;  // The opposite may tie.
        const std::size_t added = count_++;
        const int all_saved = saved + plain_sizes_[i] - size;
        options_[added].fix(estimate, i, shorter);
        ranks_[added] = risk_per_misfit_ * options_[added].misfit - all_saved;
        best_rank_ = std::min(best_rank_, ranks_[added]);
        branch(added, i + 1, all_saved);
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
    ranks_[best] = infinity;
    Estimate& whole = options_[best];
    for (std::size_t i = 0; i < 4; ++i) {
      if (!whole.is_fixed(i)) {
        whole.fix(i, step_ == 1 ? nearest_whole(whole.values[i])
                                : nearest_multiple(whole.values[i], step_));
      }
    }
    const Controls controls{{whole.values[0], whole.values[1]}, {whole.values[2], whole.values[3]}};
    if (std::exchange(last_, controls) != controls) {
      --tries_;
      return controls;
    }
  }
  return std::nullopt;
}

}  // namespace courbe::detail
