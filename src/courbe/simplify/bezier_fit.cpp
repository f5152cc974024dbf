#include "courbe/simplify/bezier_fit.hpp"

#include <algorithm>

namespace courbe::detail {
namespace {

constexpr double aim_weight = 0.15;  ///< of all samples together, for an aim missed by its slack
constexpr double peak_weight = 2;    ///< draws the fit from least squares towards least maximum
constexpr double rounding_budget = 0.7;  ///< the added misfit per sample that is worth a try
constexpr double damp = 0.1;
constexpr double hope = 3;

/// Inverts the lower right part of a positive definite matrix in place.
template <std::size_t First>
void invert(std::array<std::array<double, 4>, 4>& m) {
  for (std::size_t k = First; k < 4; ++k) {
    const double inverse = 1 / (m[k][k] + 1e-9);
    m[k][k] = 1;
    for (double& value : m[k]) {
      value *= inverse;
    }
    for (std::size_t row = First; row < 4; ++row) {
      if (row != k) {
        const double factor = m[row][k];
        m[row][k] = 0;
        for (std::size_t column = 0; column < 4; ++column) {
          m[row][column] -= factor * m[k][column];
        }
      }
    }
  }
}

Point quadratic_control(const Cubic& c) { return 0.75 * (c.p1 + c.p2) - 0.25 * (c.p0 + c.p3); }

}  // namespace

/// The best values of the coordinates that are still free, as the others are fixed one by one.
struct BezierFit::Estimate {
  Vector values;
  Matrix compliance;
  std::array<bool, 4> fixed;
  double misfit = 0;  ///< what the fixing has added

  [[nodiscard]] double cost(std::size_t i, double value) const {
    return square(value - values[i]) / compliance[i][i];
  }

  void fix(std::size_t i, double value) {
    const Vector column = compliance[i];
    const double inverse = 1 / column[i];
    const double force = (value - values[i]) * inverse;
    misfit += force * (value - values[i]);
    for (std::size_t row = 0; row < 4; ++row) {
      values[row] += fixed[row] ? 0 : force * column[row];
      for (std::size_t k = 0; k < 4; ++k) {
        compliance[row][k] -= column[row] * inverse * column[k];
      }
    }
    values[i] = value;
    fixed[i] = true;
  }
};

BezierFit::BezierFit(const Span& span) : span_(&span), feet_(span.shares()) {
  const auto* cubic = std::get_if<Cubic>(span.only_segment());
  cubic_ = cubic == nullptr
               ? kernels().seed(span.samples(), span.chord(), feet_)
               : Cubic{{}, span.local(cubic->p1), span.local(cubic->p2), span.chord().p1};
}

BezierFit::Estimate BezierFit::estimate() const {
  const Point last = freedom_ == Freedom::quadratic ? quadratic_control(cubic_) : cubic_.p2;
  const bool is_fixed = first_free() > 0;
  return {
      {cubic_.p1.x, cubic_.p1.y, last.x, last.y}, compliance_, {is_fixed, is_fixed, false, false}};
}

void BezierFit::set_controls(const Vector& values) {
  cubic_.p1 = {values[0], values[1]};
  cubic_.p2 = {values[2], values[3]};
  if (freedom_ == Freedom::quadratic) {
    cubic_ = to_cubic(Quadratic{cubic_.p0, cubic_.p2, cubic_.p3});
  }
}

void BezierFit::move_ends(const Line& ends) {
  const Vector values = estimate().values;
  cubic_.p0 = span_->local(ends.p0);
  cubic_.p3 = span_->local(ends.p1);
  set_controls(values);
}

bool BezierFit::fix_first_handle(Point handle) {
  const Point target = span_->local(handle);
  Estimate rest = estimate();
  rest.fix(0, target.x);
  rest.fix(1, target.y);
  freedom_ = Freedom::last_handle;
  set_controls(rest.values);
  return rest.misfit < hope * static_cast<double>(span_->samples().count);
}

bool BezierFit::make_quadratic() {
  // A quadratic has no third difference. The compliance tells what losing it costs.
  const Point third = cubic_.p3 - cubic_.p0 + 3 * (cubic_.p1 - cubic_.p2);
  const auto spread = [this](std::size_t i, std::size_t k) {
    const Matrix& c = compliance_;
    return 9 * (c[i][k] - c[i][k + 2] - c[i + 2][k] + c[i + 2][k + 2]);
  };
  const double determinant = spread(0, 0) * spread(1, 1) - square(spread(0, 1));
  const Point force = Point{spread(1, 1) * third.x - spread(0, 1) * third.y,
                            spread(0, 0) * third.y - spread(0, 1) * third.x} /
                      determinant;
  Vector values = estimate().values;
  for (std::size_t i = 0; i < 4; ++i) {
    const Vector& row = compliance_[i];
    values[i] -= 3 * dot({row[0] - row[2], row[1] - row[3]}, force);
  }
  set_controls(values);
  freedom_ = Freedom::quadratic;
  return dot(force, third) < hope * static_cast<double>(span_->samples().count);
}

void BezierFit::add_aim(Misfit& misfit, std::size_t index, Point handle, const Aim& aim) const {
  if (aim.slack < 1) {
    const double weight = aim_weight * static_cast<double>(span_->samples().count) /
                          (square(aim.slack) * std::max(squared_norm(handle), 0.25));
    const std::array<double, 2> across{-aim.direction.y, aim.direction.x};
    for (std::size_t i = 0; i < 2; ++i) {
      misfit.pull[index + i] -= weight * across[i] * cross(aim.direction, handle);
      misfit.stiffness[index + i][index] += weight * across[i] * across[0];
      misfit.stiffness[index + i][index + 1] += weight * across[i] * across[1];
    }
  }
}

double BezierFit::step(Misfit misfit) {
  Matrix& m = misfit.stiffness;
  if (freedom_ == Freedom::quadratic) {  // Its control point moves both handles by two thirds.
    for (std::size_t i = 2; i < 4; ++i) {
      misfit.pull[i] = 2.0 / 3 * (misfit.pull[i] + misfit.pull[i - 2]);
      for (std::size_t k = 2; k < 4; ++k) {
        m[i][k] = 4.0 / 9 * (m[i][k] + m[i - 2][k] + m[i][k - 2] + m[i - 2][k - 2]);
      }
    }
  }
  if (first_free() == 0) {
    invert<0>(m);
  } else {
    m = {{{}, {}, {0, 0, m[2][2], m[2][3]}, {0, 0, m[3][2], m[3][3]}}};
    invert<2>(m);
  }
  compliance_ = m;
  Vector values = estimate().values;
  double gain = 0;
  for (std::size_t i = 0; i < 4; ++i) {
    double change = 0;
    for (std::size_t k = 0; k < 4; ++k) {
      change += m[i][k] * misfit.pull[k];
    }
    values[i] += change;
    gain += change * misfit.pull[i];
  }
  set_controls(values);
  return gain;
}

bool BezierFit::improve(int iterations, double limit, const Aim& start, const Aim& end) {
  const auto count = static_cast<double>(span_->samples().count);
  for (int i = 0; i < iterations; ++i) {
    const bool is_near = error_ < 2;
    const double damping =
        damp * std::clamp(is_near ? 1 : error_, 1.0, 4.0) / (span_->length() + 1);
    Misfit misfit =
        kernels().linearise(span_->samples(), cubic_, feet_, is_near ? peak_weight : 0, damping);
    const double before = std::exchange(error_, misfit.worst);
    add_aim(misfit, 0, cubic_.p1 - cubic_.p0, start);
    add_aim(misfit, 2, cubic_.p2 - cubic_.p3, end);
    const double gain = step(misfit);
    if (error_ < 0.8 || (error_ < sampled_limit && i > 0)) {
      return true;
    }
    const bool is_hopeless =
        i > 0 && !(misfit.sum_of_squares - 1.5 * gain < 0.5 * count * square(limit));
    if (is_hopeless || (i > 1 && !(error_ < 0.97 * before))) {
      break;
    }
  }
  return error_ < limit;
}

Few<Controls, 5> BezierFit::roundings(const Prices& prices, Point origin, double step) const {
  // From here on, values are offsets from `origin` in grid steps.
  Estimate rest = estimate();
  const double scale = span_->tolerance();
  const Point zero = span_->local(origin);
  for (std::size_t i = 0; i < 4; ++i) {
    rest.values[i] = scale * (rest.values[i] - (i % 2 == 0 ? zero.x : zero.y));
  }
  const double budget = rounding_budget * static_cast<double>(span_->samples().count) *
                        square(scale) * std::max(0.1, 1 - square(0.9 * error_));

  // Fix whichever coordinate saves the most bytes for the least misfit, and let the others make up
  // for it. Each stage, with the rest put on the grid, is a candidate.
  Few<Controls, 5> candidates;
  for (;;) {
    Estimate whole = rest;
    for (std::size_t i = first_free(); i < 4; ++i) {
      if (!whole.fixed[i]) {
        whole.fix(i, nearest_multiple(whole.values[i], step));
      }
    }
    candidates.push_back({origin + Point{whole.values[0], whole.values[1]},
                          origin + Point{whole.values[2], whole.values[3]}});
    std::size_t best = 4;
    double best_value = 0;
    double best_ratio = infinity;
    for (std::size_t i = first_free(); i < 4; ++i) {
      const int plain = prices.size(nearest_multiple(rest.values[i], step));
      for (double coarse = 10 * step; !rest.fixed[i] && coarse < 2000 * step; coarse *= 10) {
        const double value = nearest_multiple(rest.values[i], coarse);
        const double cost = rest.cost(i, value);
        if (!(cost + rest.misfit <= budget)) {
          break;
        }
        const int saved = std::max(plain, prices.size(whole.values[i])) - prices.size(value);
        if (saved > 0 && cost + 0.05 * budget < best_ratio * saved) {
          best = i;
          best_value = value;
          best_ratio = (cost + 0.05 * budget) / saved;
        }
      }
    }
    if (best == 4) {
      std::reverse(candidates.begin(), candidates.end());
      return candidates;
    }
    rest.fix(best, best_value);
  }
}

bool BezierFit::admits(const Cubic& candidate) const {
  const Cubic local{span_->local(candidate.p0), span_->local(candidate.p1),
                    span_->local(candidate.p2), span_->local(candidate.p3)};
  return kernels().cubic_error(span_->samples(), local, feet_) <= sampled_limit;
}

}  // namespace courbe::detail
