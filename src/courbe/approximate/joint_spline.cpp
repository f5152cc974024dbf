#include "courbe/approximate/joint_spline.hpp"

#include <algorithm>
#include <cmath>

#include "courbe/geometry/segment.hpp"

// Each place on the splines is paired with a place `u` on the runs of cubics, the same in every
// master. The gap between paired points is then linear in the masters: in a blend it is the blend
// of their gaps, and no longer than the longest. A pairing of each master's own would say nothing
// of the blends.
//
// The fit samples the splines evenly, and takes Gauss-Newton steps on the control points. A step
// knows that each `u` will slide afterwards, so it spends nothing on the part of the gaps that
// sliding removes. Between steps, the samples with large gaps gain weight (Lawson's method), which
// leads towards the least largest gap. The weighted mean is below that least, so once the mean is
// over the tolerance the fit gives up.
//
// The proof lets `u` run straight from sample to sample. The gap there is a cubic polynomial, which
// lies within the hull of its Bézier points; a stretch whose hull is too large is halved.
namespace courbe::detail {
namespace {

// More of either would save under 2% of the points, in twice the time.
constexpr std::size_t joint_samples = 4;  ///< for each piece
constexpr int most_joint_steps = 4;
constexpr int most_halvings = 6;
/// The weight left on gaps that sliding would remove. It keeps steps short where the runs are flat.
constexpr double slide_damping = 0.002;
/// With more masters, solving for all at once costs too much, and each takes its own step.
constexpr std::size_t most_coupled_masters = 12;
constexpr double most_slide = 0.25;       ///< of a cubic, in one move of `u`
constexpr double shortest_handle = 0.02;  ///< as a share of a piece's length
constexpr double least_weight = 1e-4;     ///< against the mean, so that no sample is forgotten
constexpr double proof_rounding = 1e-13;  ///< of the largest coordinate
/// The first steps may stop short of the best for their weights, so the mean must pass these.
constexpr std::array<double, 2> hopeless_means{infinity, 1.1};

double share_of(std::size_t part, std::size_t whole) {
  return static_cast<double>(part) / static_cast<double>(whole);
}

}  // namespace

void JointSplineFitter::load(std::size_t first, std::size_t count) {
  cubics_ = count;
  powers_.clear();
  ends_.clear();
  inwards_.clear();
  magnitude_ = 0;
  for (const std::vector<Cubic>& all : runs_) {
    const auto run = std::span(all).subspan(first, count);
    for (const auto& [p0, p1, p2, p3] : run) {
      powers_.push_back({p0, 3 * (p1 - p0), 3 * (p0 - 2 * p1 + p2), p3 - p0 + 3 * (p1 - p2)});
      for (const Point p : {p0, p1, p2, p3}) {
        magnitude_ = std::max({magnitude_, std::abs(p.x), std::abs(p.y)});
      }
    }
    ends_.push_back({run.front().p0, run.back().p3});
    inwards_.push_back({start_tangent(run.front()), -end_tangent(run.back())});
  }

  // A cubic starts with a part of the splines that grows slowly with its length.
  step_.assign(count + 1, 0);
  for (std::size_t k = 0; k < count; ++k) {
    double length = tolerance_;
    for (const std::vector<Cubic>& all : runs_) {
      length += count == 1 ? 0 : distance(all[first + k].p0, all[first + k].p3);
    }
    step_[k + 1] = step_[k] + std::sqrt(std::sqrt(length));
  }
  places_.resize(pieces_ * joint_samples + 1);
  for (std::size_t j = 0, k = 0; j < places_.size(); ++j) {
    const double along = step_[count] * share_of(j, places_.size() - 1);
    while (k + 1 < count && along > step_[k + 1]) {
      ++k;
    }
    places_[j] = static_cast<double>(k) + (along - step_[k]) / (step_[k + 1] - step_[k]);
  }
  places_.back() = static_cast<double>(count);
}

std::size_t JointSplineFitter::cubic_at(double u) const {
  return std::min(static_cast<std::size_t>(u), cubics_ - 1);
}

JointSplineFitter::Motion JointSplineFitter::on_run(std::size_t master, std::size_t cubic,
                                                    double u) const {
  const auto& [c0, c1, c2, c3] = powers_[master * cubics_ + cubic];
  const double t = u - static_cast<double>(cubic);
  return {c0 + t * (c1 + t * (c2 + t * c3)), c1 + t * (2 * c2 + 3 * t * c3)};
}

Quadratic JointSplineFitter::piece_of(std::size_t master, std::size_t piece) const {
  const Point* control = &controls_[master * pieces_ + piece];
  return {piece == 0 ? ends_[master][0] : midpoint(control[-1], control[0]), control[0],
          piece + 1 == pieces_ ? ends_[master][1] : midpoint(control[0], control[1])};
}

bool JointSplineFitter::guess_controls() {
  controls_.resize(masters_ * pieces_);
  for (std::size_t m = 0; m < masters_; ++m) {
    const auto [start, end] = ends_[m];
    const auto [leaving, returning] = inwards_[m];
    Point* control = &controls_[m * pieces_];
    if (pieces_ == 1) {  // Its control point can only be where the end tangents meet.
      constexpr double in_line = 1e-9;
      const double turn = cross(leaving, returning);
      const bool is_straight =
          std::abs(turn) <= in_line && std::abs(cross(leaving, unit(end - start))) <= in_line;
      const double ahead = cross(end - start, returning) / turn;
      if (!is_straight &&
          !(ahead > 0 && cross(end - start, leaving) / turn > 0 && ahead < infinity)) {
        return false;
      }
      *control = is_straight ? midpoint(start, end) : start + ahead * leaving;
      continue;
    }
    const auto at = [&](double u) { return on_run(m, cubic_at(u), u).at; };
    for (std::size_t i = 0; i < pieces_; ++i) {
      const double from = places_[i * joint_samples];
      const double to = places_[(i + 1) * joint_samples];
      control[i] = 2 * at((from + to) / 2) - midpoint(at(from), at(to));
    }
  }
  step_.assign(masters_ * (2 * pieces_ - 2), 0);
  move_controls();
  return true;
}

/// The first and last control points have one unknown each, along their tangents; others have two.
std::size_t JointSplineFitter::unknown(std::size_t master, std::size_t own) const {
  return masters_ <= most_coupled_masters ? own * masters_ + master
                                          : master * (2 * pieces_ - 2) + own;
}

void JointSplineFitter::move_controls() {
  for (std::size_t m = 0; m < masters_ && pieces_ > 1; ++m) {
    Point* control = &controls_[m * pieces_];
    for (std::size_t i = 1; i + 1 < pieces_; ++i) {
      control[i] += Point{step_[unknown(m, 2 * i - 1)], step_[unknown(m, 2 * i)]};
    }
    for (const std::size_t side : {0U, 1U}) {
      Point& handle = control[side * (pieces_ - 1)];
      const Point end = ends_[m][side];
      const double u = places_[(side == 0 ? 1 : pieces_ - 1) * joint_samples];
      const double length =
          dot(handle - end, inwards_[m][side]) + step_[unknown(m, side * (2 * pieces_ - 3))];
      handle =
          end + std::max(length, shortest_handle * distance(end, on_run(m, cubic_at(u), u).at)) *
                    inwards_[m][side];
    }
  }
}

/// A Gauss-Newton step on `u`, with the weights of a sample.
double JointSplineFitter::nearer(std::size_t piece, Pairing place, std::size_t sample) const {
  const std::size_t cubic = cubic_at(place.u);
  double pull = 0;
  double speed = 0;
  for (std::size_t m = 0; m < masters_; ++m) {
    const Motion run = on_run(m, cubic, place.u);
    const double weight = weights_[sample * masters_ + m];
    pull += weight * dot(point_at(piece_of(m, piece), place.t) - run.at, run.velocity);
    speed += weight * squared_norm(run.velocity);
  }
  return place.u + (speed > 0 ? std::clamp(pull / speed, -most_slide, most_slide) : 0);
}

double JointSplineFitter::pair_samples() {
  double sum = 0;
  double total_weight = 0;
  double most = 0;
  for (std::size_t j = 1; j + 1 < places_.size(); ++j) {
    const std::size_t piece = j / joint_samples;
    const double t = share_of(j % joint_samples, joint_samples);
    double& u = places_[j];
    for (int round = 0; round < 2; ++round) {
      u = std::clamp(nearer(piece, {t, u}, j), places_[j - 1], places_.back());
    }
    for (std::size_t m = 0; m < masters_; ++m) {
      const Motion run = on_run(m, cubic_at(u), u);
      const Point gap = point_at(piece_of(m, piece), t) - run.at;
      gaps_[j * masters_ + m] = {gap, run.velocity};
      sum += weights_[j * masters_ + m] * squared_norm(gap);
      total_weight += weights_[j * masters_ + m];
      most = std::max(most, squared_norm(gap));
    }
  }
  error_ = std::sqrt(most);
  return std::sqrt(sum / total_weight);
}

void JointSplineFitter::add_equations(std::size_t sample) {
  const std::size_t piece = sample / joint_samples;
  const double t = share_of(sample % joint_samples, joint_samples);
  // How much the control points before, of and after the piece move the sample.
  const double before = piece == 0 ? 0 : square(1 - t) / 2;
  const double after = piece + 1 == pieces_ ? 0 : square(t) / 2;
  const std::array shares{before, 2 * t * (1 - t) + before + after, after};
  const auto add = [&](std::size_t row, std::size_t column, double value) {
    matrix_[row * band_ + (row - column)] += value;
  };
  slides_.clear();
  double pull = 0;
  double speed = 0;
  for (std::size_t m = 0; m < masters_; ++m) {
    std::array<std::pair<std::size_t, Point>, 6> moves;
    std::size_t count = 0;
    for (std::size_t k = 0; k < shares.size(); ++k) {
      const std::size_t i = piece + k - 1;
      if (shares[k] > 0 && (i == 0 || i + 1 == pieces_)) {
        moves[count++] = {unknown(m, i == 0 ? 0 : 2 * i - 1),
                          shares[k] * inwards_[m][i == 0 ? 0 : 1]};
      } else if (shares[k] > 0) {
        moves[count++] = {unknown(m, 2 * i - 1), {shares[k], 0}};
        moves[count++] = {unknown(m, 2 * i), {0, shares[k]}};
      }
    }
    const double weight = weights_[sample * masters_ + m];
    const auto [gap, velocity] = gaps_[sample * masters_ + m];
    for (std::size_t a = 0; a < count; ++a) {
      const auto [row, move] = moves[a];
      step_[row] -= weight * dot(move, gap);
      for (std::size_t b = 0; b <= a; ++b) {
        add(row, moves[b].first, weight * dot(move, moves[b].second));
      }
      slides_.emplace_back(row, weight * dot(move, velocity));
    }
    pull += weight * dot(gap, velocity);
    speed += weight * squared_norm(velocity);
  }
  if (masters_ > most_coupled_masters || !(speed > 0)) {
    return;
  }
  for (std::size_t a = 0; a < slides_.size(); ++a) {
    const double share = (1 - slide_damping) * slides_[a].second / speed;
    step_[slides_[a].first] += share * pull;
    for (std::size_t b = 0; b <= a; ++b) {
      const auto [column, row] = std::minmax(slides_[a].first, slides_[b].first);
      add(row, column, -share * slides_[b].second);
    }
  }
}

/// Cholesky's method, within the band.
bool JointSplineFitter::solve_equations() {
  constexpr double stiffness = 1e-9;  // holds an unknown that nothing depends on
  const std::size_t size = masters_ * (2 * pieces_ - 2);
  band_ = std::min(size, 6 * (masters_ <= most_coupled_masters ? masters_ : 1));
  matrix_.assign(size * band_, 0);
  step_.assign(size, 0);
  for (std::size_t j = 1; j + 1 < places_.size(); ++j) {
    add_equations(j);
  }
  const auto entry = [&](std::size_t row, std::size_t column) -> double& {
    return matrix_[row * band_ + (row - column)];
  };
  const auto first_of = [&](std::size_t row) { return row + 1 - std::min(row + 1, band_); };
  for (std::size_t row = 0; row < size; ++row) {
    for (std::size_t column = first_of(row); column <= row; ++column) {
      double sum = entry(row, column);
      for (std::size_t k = first_of(row); k < column; ++k) {
        sum -= entry(row, k) * entry(column, k);
      }
      entry(row, column) = column < row ? sum / entry(column, column) : std::sqrt(sum + stiffness);
      step_[row] -= column < row ? entry(row, column) * step_[column] : 0;
    }
    step_[row] /= entry(row, row);
  }
  for (std::size_t row = size; row-- > 0;) {
    step_[row] /= entry(row, row);
    for (std::size_t column = first_of(row); column < row; ++column) {
      step_[column] -= entry(row, column) * step_[row];
    }
  }
  return std::ranges::all_of(step_, [](double value) { return std::isfinite(value); });
}

void JointSplineFitter::reweigh() {
  const std::size_t first = masters_;
  const std::size_t end = weights_.size() - masters_;
  double total = 0;
  for (std::size_t i = first; i < end; ++i) {
    total += weights_[i] *= norm(gaps_[i].at);
  }
  for (std::size_t i = first; i < end; ++i) {
    weights_[i] =
        least_weight + (total > 0 ? weights_[i] / total * static_cast<double>(end - first) : 1);
  }
}

double JointSplineFitter::gap_at(std::size_t piece, Pairing place) const {
  double most = 0;
  for (std::size_t m = 0; m < masters_; ++m) {
    most = std::max(most, squared_norm(point_at(piece_of(m, piece), place.t) -
                                       on_run(m, cubic_at(place.u), place.u).at));
  }
  return std::sqrt(most);
}

/// Infinite if it is not within the tolerance.
double JointSplineFitter::bound_between(std::size_t piece, Pairing from, Pairing to,
                                        std::size_t sample, int depth) const {
  const auto in_two = [&](Pairing middle, int next_depth) {
    const double first = bound_between(piece, from, middle, sample, next_depth);
    return first < infinity ? std::max(first, bound_between(piece, middle, to, sample, next_depth))
                            : infinity;
  };
  const std::size_t cubic = cubic_at(from.u);
  if (const auto node = static_cast<double>(cubic + 1); to.u > node) {
    // The runs' speed may leap at a node, so its place on the splines is sought afresh.
    double t = std::lerp(from.t, to.t, (node - from.u) / (to.u - from.u));
    for (int round = 0; round < 2; ++round) {
      double pull = 0;
      double speed = 0;
      for (std::size_t m = 0; m < masters_; ++m) {
        const Quadratic own = piece_of(m, piece);
        const double weight = weights_[sample * masters_ + m];
        pull += weight * dot(on_run(m, cubic, node).at - point_at(own, t), derivative_at(own, t));
        speed += weight * squared_norm(derivative_at(own, t));
      }
      t = speed > 0 ? std::clamp(t + pull / speed, from.t, to.t) : t;
    }
    return in_two({t, node}, depth);
  }
  double most = 0;
  for (std::size_t m = 0; m < masters_; ++m) {
    const Quadratic own = piece_of(m, piece);
    for (const auto& [end, other] : {std::pair(from, to), std::pair(to, from)}) {
      const Motion run = on_run(m, cubic, end.u);
      const Point gap = point_at(own, end.t) - run.at;
      const Point change =
          (other.t - end.t) * derivative_at(own, end.t) - (other.u - end.u) * run.velocity;
      const double reach = std::max(squared_norm(gap + change / 3), squared_norm(gap));
      most = std::isfinite(reach) ? std::max(most, reach) : infinity;
    }
  }
  const double limit = tolerance_ - proof_rounding * magnitude_;
  if (std::sqrt(most) <= limit) {
    return std::sqrt(most);
  }
  const Pairing even{(from.t + to.t) / 2, (from.u + to.u) / 2};
  const Pairing slid{even.t, std::clamp(nearer(piece, even, sample), from.u, to.u)};
  const double even_gap = gap_at(piece, even);
  const double slid_gap = gap_at(piece, slid);
  return depth < most_halvings && most < infinity && std::min(even_gap, slid_gap) <= limit
             ? in_two(slid_gap < even_gap ? slid : even, depth + 1)
             : infinity;
}

double JointSplineFitter::proven_bound() const {
  double most = 0;
  for (std::size_t j = 0; j + 1 < places_.size() && most < infinity; ++j) {
    const std::size_t step = j % joint_samples;
    most =
        std::max(most, bound_between(j / joint_samples, {share_of(step, joint_samples), places_[j]},
                                     {share_of(step + 1, joint_samples), places_[j + 1]},
                                     std::max<std::size_t>(j, 1), 0));
  }
  return most + proof_rounding * magnitude_;
}

std::optional<JointSplineFitter::Spline> JointSplineFitter::fit(std::size_t first,
                                                                std::size_t count,
                                                                std::size_t pieces) {
  pieces_ = pieces;
  error_ = infinity;
  load(first, count);
  if (!guess_controls()) {
    return std::nullopt;
  }
  weights_.assign(places_.size() * masters_, 1);
  gaps_.resize(weights_.size());
  for (int step = 0;; ++step) {
    const double mean = pair_samples();
    if (const double bound = error_ <= tolerance_ ? proven_bound() : infinity;
        bound <= tolerance_) {
      return Spline{pieces, controls_, bound};
    }
    const auto stage = static_cast<std::size_t>(pieces == 1 ? step + 1 : step);
    const double hopeless = stage < hopeless_means.size() ? hopeless_means[stage] : 1;
    if (step == most_joint_steps || !(mean < hopeless * tolerance_)) {
      return std::nullopt;
    }
    if (stage > 0) {
      reweigh();
    }
    if (pieces > 1 && !solve_equations()) {
      return std::nullopt;
    }
    move_controls();
  }
}

}  // namespace courbe::detail
