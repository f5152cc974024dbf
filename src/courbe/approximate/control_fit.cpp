#include "courbe/approximate/control_fit.hpp"

#include <algorithm>

namespace courbe::detail {
namespace {

constexpr int max_steps = 16;
/// Sliding a control point along the curve changes the distances little, so that it would slide
/// far. This share of each point's diagonal entries is added to them.
constexpr double damping = 2e-4;
constexpr double most_shrinking = 0.3;  ///< of an end's handle in one step, so it never turns over

/// A positive definite system in which an unknown meets only its seven neighbours on either side.
class BandedSystem {
 public:
  static constexpr std::size_t band = 8;

  explicit BandedSystem(std::size_t size) : rows_(size) {}

  /// Adds the equation that `slopes`, applied to the unknowns from `first` on, give `target`.
  void add(std::size_t first, const std::array<double, band>& slopes, double target,
           double weight) {
    const std::size_t count = std::min(band, rows_.size() - first);
    for (std::size_t i = 0; i < count; ++i) {
      const double pull = weight * slopes[i];
      if (pull != 0) {
        Row& row = rows_[first + i];
        row.value += pull * target;
        for (std::size_t j = i; j < count; ++j) {
          row.from_diagonal[j - i] += pull * slopes[j];
        }
      }
    }
  }

  /// Damps both coordinates of each point alike, and eliminates.
  void solve() {
    const std::size_t size = rows_.size();
    for (std::size_t i = 0; i < size; i += 2) {
      const double stiffness = rows_[i].from_diagonal[0] + rows_[i + 1].from_diagonal[0];
      rows_[i].from_diagonal[0] += damping * stiffness + epsilon;
      rows_[i + 1].from_diagonal[0] += damping * stiffness + epsilon;
    }
    for (std::size_t i = 0; i < size; ++i) {
      const Row& pivot = rows_[i];
      for (std::size_t k = 1; k < band && i + k < size; ++k) {
        if (pivot.from_diagonal[k] != 0) {
          const double factor = pivot.from_diagonal[k] / pivot.from_diagonal[0];
          rows_[i + k].value -= factor * pivot.value;
          for (std::size_t j = k; j < band; ++j) {
            rows_[i + k].from_diagonal[j - k] -= factor * pivot.from_diagonal[j];
          }
        }
      }
    }
    for (std::size_t i = size; i-- > 0;) {
      Row& row = rows_[i];
      for (std::size_t k = 1; k < band && i + k < size; ++k) {
        row.value -= row.from_diagonal[k] * rows_[i + k].value;
      }
      row.value /= row.from_diagonal[0];
    }
  }

  [[nodiscard]] double solution(std::size_t i) const { return rows_[i].value; }

 private:
  struct Row {
    std::array<double, band> from_diagonal{};
    double value = 0;
  };
  std::vector<Row> rows_;
};

}  // namespace

ControlFit::ControlFit(const RunEvaluator& source, std::vector<Point> controls,
                       const std::vector<Sample>& samples)
    : source_(source),
      controls_(std::move(controls)),
      best_(controls_),
      start_direction_(unit(controls_[1] - controls_[0])),
      end_direction_(unit(controls_.end()[-2] - controls_.back())) {
  probes_.reserve(samples.size());
  for (const Sample& sample : samples) {
    probes_.push_back({sample});
  }
}

std::array<Point, 2> ControlFit::freedom(std::size_t control) const {
  if (control == 0 || control + 1 >= controls_.size()) {
    return {};
  }
  if (control == 1 || control + 2 == controls_.size()) {
    return {control == 1 ? start_direction_ : end_direction_, Point{}};
  }
  return {Point{1, 0}, Point{0, 1}};
}

double ControlFit::measure() {
  constexpr int max_slides = 6;
  constexpr double longest_slide = 0.5;  // of a segment
  double error = 0;
  for (Probe& probe : probes_) {
    Sample& sample = probe.sample;
    Point at;
    for (std::size_t k = 0; k < sample.mix.size() && sample.first + k < controls_.size(); ++k) {
      at += sample.mix[k] * controls_[sample.first + k];
    }
    for (int slides = 0;; ++slides) {
      const std::size_t index = source_.segment_index(sample.position);
      const Jet foot = source_.segment(index).at(sample.position - static_cast<double>(index));
      const double speed = norm(foot.velocity);
      const Point tangent = speed > 0 ? (1 / speed) * foot.velocity : Point{1, 0};
      const Point gap = at - foot.point;
      const double slip = dot(gap, tangent);
      if (std::abs(slip) <= 0.01 * speed / static_cast<double>(controls_.size()) ||
          slides == max_slides) {
        probe.normal = slides == max_slides ? unit(gap) : perpendicular(tangent);
        probe.offset = dot(gap, probe.normal);
        break;
      }
      const double slide = speed > 0 ? std::clamp(slip / speed, -longest_slide, longest_slide) : 0;
      if (!std::isfinite(slide)) {
        return infinity;
      }
      sample.position = std::clamp(sample.position + slide, 0.0, source_.end());
    }
    error = std::max(error, std::abs(probe.offset));
  }
  return error;
}

void ControlFit::step() {
  BandedSystem system(2 * controls_.size());
  for (const Probe& probe : probes_) {
    std::array<double, BandedSystem::band> slopes{};
    for (std::size_t k = 0; k < probe.sample.mix.size(); ++k) {
      const auto directions = freedom(probe.sample.first + k);
      slopes[2 * k] = probe.sample.mix[k] * dot(directions[0], probe.normal);
      slopes[2 * k + 1] = probe.sample.mix[k] * dot(directions[1], probe.normal);
    }
    system.add(2 * probe.sample.first, slopes, -probe.offset, probe.weight);
  }
  system.solve();

  // Go only so far that no handle shrinks or grows past what a linear model can foresee.
  const std::size_t last = controls_.size() - 2;
  double share = 1;
  for (const std::size_t i : {std::size_t{1}, last}) {
    const double handle = distance(controls_[i], i == 1 ? controls_.front() : controls_.back());
    const double change = system.solution(2 * i);
    const double room =
        change < 0 ? (1 - most_shrinking) * handle
                   : std::max(handle, distance(controls_[i], controls_[i == 1 ? 2 : i - 1]) / 2);
    share = std::abs(change) > room ? std::min(share, room / std::abs(change)) : share;
  }
  for (std::size_t i = 1; i <= last; ++i) {
    const auto directions = freedom(i);
    controls_[i] += share * (system.solution(2 * i) * directions[0] +
                             system.solution(2 * i + 1) * directions[1]);
  }
}

double ControlFit::improve(double goal, double limit) {
  // How many times `limit` the error may be before each step, and still come down to it.
  constexpr std::array<double, 5> most_excess{infinity, 12, 4, 2, 1.4};
  constexpr double least_gain = 0.99;
  constexpr int patience = 3;
  constexpr double least_weight = 0.1;
  double least = measure();
  int stalls = 0;
  for (std::size_t steps = 0; steps < max_steps && least > goal && stalls < patience; ++steps) {
    if (!(least < most_excess[std::min(steps, most_excess.size() - 1)] * limit)) {
      break;
    }
    step();
    const double error = measure();
    if (!(error > 0 && error < infinity)) {
      break;
    }
    stalls = error < least_gain * least ? 0 : stalls + 1;
    if (error < least) {
      least = error;
      best_ = controls_;
    }
    double most_weight = 0;
    for (Probe& probe : probes_) {
      probe.weight *= steps == 0 ? 1 : least_weight + std::abs(probe.offset) / error;
      most_weight = std::max(most_weight, probe.weight);
    }
    for (Probe& probe : probes_) {
      probe.weight /= most_weight;
    }
  }
  return least;
}

}  // namespace courbe::detail
