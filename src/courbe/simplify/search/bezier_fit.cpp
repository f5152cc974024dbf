#include "courbe/simplify/search/bezier_fit.hpp"

#include <algorithm>

namespace courbe::detail {
namespace {

constexpr double aim_weight = 0.3;   ///< of all samples together, for an aim missed by its slack
constexpr double peak_weight = 1.5;  ///< draws the fit from least squares towards least maximum
/// The added misfit per sample that is worth a try in rounding.
constexpr double one_handle_budget = 1.3, two_handle_budget = 0.65;
/// Over the span's length: the cost of sliding along the curve, beside that of moving across it.
constexpr double slide_weight = 0.1;
/// The misfit per sample that S, and Q, may add to the free cubic's and still be worth fitting.
constexpr double most_smooth_misfit = 5;
constexpr double most_quadratic_misfit = 3;

// When to stop iterating. Errors are in tolerances.
constexpr double near_error = 2;    ///< below this, the largest distance gets extra weight
constexpr double good_error = 0.8;  ///< leaves enough room for rounding
constexpr double most_damping = 4;  ///< times `slide_weight`, for a fit that is far off
constexpr double hoped_gain = 1.5;  ///< of all further steps, over the model's gain for this one
constexpr double first_hoped_gain = 2.3;
constexpr double mean_over_peak = 0.3;  ///< the mean squared distance of a fit, over the largest
constexpr double stalled_ratio = 0.9;   ///< of one step's error to that before

constexpr double shortest_aimed_handle = 0.5;
constexpr double least_budget_share = 0.1;
constexpr double kept_error_share = 0.9;  ///< the last step is taken to have lowered the error so

/// A 2 by 2 matrix, by rows.
struct Block {
  Point upper, lower;

  [[nodiscard]] Block operator*(const Block& b) const {
    return {upper.x * b.upper + upper.y * b.lower, lower.x * b.upper + lower.y * b.lower};
  }
  [[nodiscard]] Point operator*(Point p) const { return {dot(upper, p), dot(lower, p)}; }
  [[nodiscard]] Block operator-(const Block& b) const { return {upper - b.upper, lower - b.lower}; }
  [[nodiscard]] Block transposed() const { return {{upper.x, lower.x}, {upper.y, lower.y}}; }
  [[nodiscard]] Block inverse() const {
    const double k = 1 / (cross(upper, lower) + 1e-18);
    return {k * Point{lower.y, -upper.y}, k * Point{-lower.x, upper.x}};
  }
};

using Matrix = std::array<std::array<double, 4>, 4>;

Block block(const Matrix& m, std::size_t row, std::size_t column) {
  return {{m[row][column], m[row][column + 1]}, {m[row + 1][column], m[row + 1][column + 1]}};
}

/// The symmetric matrix with these blocks on and above its diagonal.
Matrix assemble(const Block& first, const Block& mixed, const Block& last) {
  return {{{first.upper.x, first.upper.y, mixed.upper.x, mixed.upper.y},
           {first.lower.x, first.lower.y, mixed.lower.x, mixed.lower.y},
           {mixed.upper.x, mixed.lower.x, last.upper.x, last.upper.y},
           {mixed.upper.y, mixed.lower.y, last.lower.x, last.lower.y}}};
}

/// The blocks that `assemble` takes, of a symmetric matrix's inverse, by Schur's complement.
std::array<Block, 3> inverse(const Matrix& m) {
  const Block first = block(m, 0, 0).inverse();
  const Block coupling = first * block(m, 0, 2);
  const Block last = (block(m, 2, 2) - block(m, 2, 0) * coupling).inverse();
  const Block mixed = Block{} - coupling * last;
  return {first - mixed * coupling.transposed(), mixed, last};
}

Point quadratic_control(const Cubic& c) { return 0.75 * (c.p1 + c.p2) - 0.25 * (c.p0 + c.p3); }

}  // namespace

BezierFit::BezierFit(const Span& span) : span_(&span), feet_(span.shares()) {
  const auto* cubic = std::get_if<Cubic>(span.only_segment());
  cubic_ = cubic == nullptr
               ? kernels().seed(span.samples(), span.chord(), feet_)
               : Cubic{{}, span.local(cubic->p1), span.local(cubic->p2), span.chord().p1};
}

BezierFit::BezierFit(const BezierFit& free, const Guess& guess, const Line& ends)
    : span_(free.span_), freedom_(guess.freedom), feet_(free.feet_), error_(free.error_) {
  const Point first = span_->local(guess.controls.first);
  const Point last = span_->local(guess.controls.last);
  cubic_.p0 = span_->local(ends.p0);
  cubic_.p3 = span_->local(ends.p1);
  set_controls({first.x, first.y, last.x, last.y});
}

BezierFit::Vector BezierFit::controls() const {
  const Point last = freedom_ == Freedom::quadratic ? quadratic_control(cubic_) : cubic_.p2;
  return {cubic_.p1.x, cubic_.p1.y, last.x, last.y};
}

double BezierFit::room(double caution) const {
  return (1 - caution * std::min(error_, 1.0)) * static_cast<double>(span_->samples().count);
}

void BezierFit::set_controls(const Vector& values) {
  cubic_.p1 = {values[0], values[1]};
  cubic_.p2 = {values[2], values[3]};
  if (freedom_ == Freedom::quadratic) {
    cubic_ = to_cubic(Quadratic{cubic_.p0, cubic_.p2, cubic_.p3});
  }
}

Guess BezierFit::as_cubic() const {
  return {Freedom::both_handles, {span_->global(cubic_.p1), span_->global(cubic_.p2)}};
}

std::optional<Guess> BezierFit::with_first_handle(Point handle, double caution) const {
  const Point change = span_->local(handle) - cubic_.p1;
  const Point multiplier = block(covariance_, 0, 0).inverse() * change;
  if (!(dot(multiplier, change) < most_smooth_misfit * room(caution))) {
    return std::nullopt;
  }
  return Guess{Freedom::last_handle,
               {handle, span_->global(cubic_.p2 + block(covariance_, 2, 0) * multiplier)}};
}

std::optional<Guess> BezierFit::as_quadratic(double caution) const {
  // A quadratic has no third difference. The covariance tells what losing it costs.
  const Point third = (1.0 / 3) * (cubic_.p3 - cubic_.p0) + cubic_.p1 - cubic_.p2;
  const Block first = block(covariance_, 0, 0) - block(covariance_, 0, 2);
  const Block last = block(covariance_, 2, 0) - block(covariance_, 2, 2);
  const Point multiplier = (first - last).inverse() * third;
  if (!(dot(multiplier, third) < most_quadratic_misfit * room(caution))) {
    return std::nullopt;
  }
  const Point control = span_->global(quadratic_control(
      {cubic_.p0, cubic_.p1 - first * multiplier, cubic_.p2 - last * multiplier, cubic_.p3}));
  return Guess{Freedom::quadratic, {control, control}};
}

void BezierFit::add_aim(Misfit& misfit, std::size_t index, Point handle, const Aim& aim) const {
  if (aim.slack < 1) {
    const double weight =
        aim_weight * static_cast<double>(span_->samples().count) /
        (square(aim.slack) * std::max(squared_norm(handle), square(shortest_aimed_handle)));
    const std::array<double, 2> across{-aim.direction.y, aim.direction.x};
    for (std::size_t i = 0; i < 2; ++i) {
      misfit.right_side[index + i] -= weight * across[i] * cross(aim.direction, handle);
      misfit.normal_matrix[index + i][index] += weight * across[i] * across[0];
      misfit.normal_matrix[index + i][index + 1] += weight * across[i] * across[1];
    }
  }
}

double BezierFit::step(const Misfit& misfit) {
  const Point last_pull{misfit.right_side[2], misfit.right_side[3]};
  Vector values = controls();
  Point last_change;
  double gain = 0;
  if (freedom_ == Freedom::both_handles) {
    const auto [first, mixed, last] = inverse(misfit.normal_matrix);
    covariance_ = assemble(first, mixed, last);
    const Point first_pull{misfit.right_side[0], misfit.right_side[1]};
    const Point first_change = first * first_pull + mixed * last_pull;
    last_change = mixed.transposed() * first_pull + last * last_pull;
    values[0] += first_change.x;
    values[1] += first_change.y;
    gain = dot(first_change, first_pull);
  } else {
    const Block last = block(misfit.normal_matrix, 2, 2).inverse();
    covariance_[0] = covariance_[1] = {};
    covariance_[2] = {0, 0, last.upper.x, last.upper.y};
    covariance_[3] = {0, 0, last.lower.x, last.lower.y};
    last_change = last * last_pull;
  }
  values[2] += last_change.x;
  values[3] += last_change.y;
  set_controls(values);
  return gain + dot(last_change, last_pull);
}

bool BezierFit::improve(int iterations, double limit, const Aim& start, const Aim& end) {
  const auto count = static_cast<double>(span_->samples().count);
  for (int i = 0; i < iterations; ++i) {
    const bool is_near = error_ < near_error;
    const double damping =
        slide_weight * std::clamp(is_near ? 1 : error_, 1.0, most_damping) / (span_->length() + 1);
    if (i > 0) {  // The step before has slid the curve along itself.
      kernels().approach(span_->samples(), cubic_, feet_);
    }
    Misfit misfit = kernels().linearise(span_->samples(), cubic_, freedom_, feet_,
                                        is_near ? peak_weight : 0, damping);
    const double before = std::exchange(error_, misfit.worst);
    const bool is_quadratic = freedom_ == Freedom::quadratic;
    const Point control = is_quadratic ? quadratic_control(cubic_) : Point{};
    add_aim(misfit, first_free(), (is_quadratic ? control : cubic_.p1) - cubic_.p0, start);
    add_aim(misfit, 2, (is_quadratic ? control : cubic_.p2) - cubic_.p3, end);
    const double gain = step(misfit);
    if (error_ < good_error || (error_ < sampled_limit && i > 0)) {
      return true;
    }
    const bool is_hopeless =
        !(misfit.sum_of_squares - (i > 0 ? hoped_gain : first_hoped_gain) * gain <
          mean_over_peak * count * square(limit));
    if (is_hopeless || (i > 1 && !(error_ < stalled_ratio * before))) {
      break;
    }
  }
  return error_ < limit;
}

Roundings BezierFit::roundings(const ByteCosts& costs, Point origin, double step, int tries) const {
  const double scale = span_->tolerance();
  const Point zero = span_->local(origin);
  Vector offsets = controls();
  for (std::size_t i = 0; i < 4; ++i) {
    offsets[i] = scale * (offsets[i] - (i % 2 == 0 ? zero.x : zero.y));
  }
  const double budget = (first_free() > 0 ? one_handle_budget : two_handle_budget) *
                        static_cast<double>(span_->samples().count) * square(scale) *
                        std::max(least_budget_share, 1 - square(kept_error_share * error_));
  return {{offsets, covariance_, first_free()}, costs, step, budget, tries};
}

double BezierFit::error_of(const Cubic& candidate) const {
  const Cubic local{span_->local(candidate.p0), span_->local(candidate.p1),
                    span_->local(candidate.p2), span_->local(candidate.p3)};
  return kernels().cubic_error(span_->samples(), local, feet_);
}

}  // namespace courbe::detail
