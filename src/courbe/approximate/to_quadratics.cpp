// Replaces a cubic or an arc with a TrueType spline: quadratics whose joints lie half-way between
// their control points. For one piece, then two, and so on, the control points start where tangents
// at equal steps of t meet, and `ControlFit` moves them to lower the largest distance. The first
// count whose bound is proven is taken.
#include "courbe/approximate/to_quadratics.hpp"

#include <algorithm>
#include <tuple>

#include "courbe/approximate/control_fit.hpp"
#include "courbe/geometry/deviation.hpp"

namespace courbe {
namespace {

using detail::ControlFit;

constexpr double parallel = 1e-9;  ///< the sine of an angle
constexpr std::size_t samples_per_piece = 6;
/// A fit stops once its samples are this near, in tolerances: the curve may stray between them.
constexpr double sampled_goal = 0.88;

/// The spline with these control points, of which the first and the last are its ends.
std::vector<Segment> spline_of(const std::vector<Point>& controls) {
  std::vector<Segment> spline;
  spline.reserve(controls.size() - 2);
  Point start = controls.front();
  for (std::size_t i = 1; i + 1 < controls.size(); ++i) {
    const Point end =
        i + 2 == controls.size() ? controls.back() : midpoint(controls[i], controls[i + 1]);
    spline.emplace_back(Quadratic{start, controls[i], end});
    start = end;
  }
  return spline;
}

class QuadraticConverter {
 public:
  QuadraticConverter(const Segment& segment, double tolerance)
      : segment_(segment),
        evaluator_(run_of(segment)),
        tolerance_(tolerance),
        start_(start_point(segment)),
        end_(end_point(segment)) {
    std::tie(leaving_, arriving_) = tangents(segment);
  }

  /// For a cubic whose points are all in line: one line, or more if it turns back.
  [[nodiscard]] std::optional<Conversion> lines() const {
    const auto is_along = [this](Point v) {
      return std::abs(cross(leaving_, v)) <= parallel * norm(v);
    };
    if (!std::holds_alternative<Cubic>(segment_) || !is_along(end_ - start_) ||
        !is_along(arriving_)) {
      return std::nullopt;
    }
    const Affine to_axis{leaving_.x, 0, leaving_.y, 0, 0, 0};
    Few<double, 4> ends = extrema(transformed(segment_, to_axis));
    ends.push_back(1);
    Conversion result;
    double from = 0;
    for (const double to : ends) {
      const Segment stretch = part(segment_, from, to);
      const Line line{start_point(stretch), end_point(stretch)};
      const double negligible = parallel * evaluator_.segment(0).size();
      if (to < 1 && std::min(distance(line.p0, line.p1), distance(line.p1, end_)) <= negligible) {
        continue;
      }
      const auto bound = deviation_within(run_of(stretch), run_of(line), tolerance_);
      if (!bound) {
        return std::nullopt;
      }
      result.segments.emplace_back(line);
      result.deviation = std::max(result.deviation, *bound);
      from = to;
    }
    return result;
  }

  /// The quadratic whose control point is where the end tangents meet.
  [[nodiscard]] std::optional<Conversion> one_piece() const {
    const double turn = cross(leaving_, arriving_);
    const double ahead = cross(end_ - start_, arriving_) / turn;
    const double behind = cross(leaving_, end_ - start_) / turn;
    if (!(std::abs(turn) > parallel && ahead > 0 && behind > 0)) {
      return std::nullopt;
    }
    const Quadratic quadratic{start_, start_ + ahead * leaving_, end_};
    const Point middle = point_at(quadratic, 0.5);
    const double gap = distance(middle, evaluator_.segment(0).foot(middle, 0.5, 0, 1, 0).point);
    return gap < 2 * tolerance_ ? proven({quadratic}, gap) : std::nullopt;
  }

  struct Attempt {
    std::optional<Conversion> result;
    double error;
  };

  /// Requires at least two pieces.
  [[nodiscard]] Attempt spline(std::size_t pieces) const {
    const std::vector<Point> guess = first_guess(pieces);
    ControlFit fit(evaluator_, guess, samples(pieces));
    const double error = fit.improve(sampled_goal * tolerance_, tolerance_);
    std::optional<Conversion> result;
    if (error <= tolerance_) {
      result = proven(spline_of(fit.controls()), error);
    }
    // Near a cusp the feet mislead the fit, while the guess comes nearer with every piece.
    constexpr std::size_t usual_pieces = 4;
    if (!result && pieces > usual_pieces && fit.controls() != guess) {
      result = proven(spline_of(guess), tolerance_);
    }
    return {std::move(result), error};
  }

 private:
  [[nodiscard]] std::optional<Conversion> proven(std::vector<Segment> segments,
                                                 double estimate) const {
    const auto bound = deviation_within(run_of(segment_), segments, tolerance_,
                                        ControlFit::proof_margin * estimate);
    return bound ? std::optional(Conversion{std::move(segments), *bound}) : std::nullopt;
  }

  /// For equal steps of t: the point where the tangents at each step's ends nearly meet.
  [[nodiscard]] std::vector<Point> first_guess(std::size_t pieces) const {
    const double step = 1 / static_cast<double>(pieces);
    std::vector<Point> controls{start_};
    controls.reserve(pieces + 2);
    detail::Jet from = evaluator_.segment(0).at(0);
    for (std::size_t i = 0; i < pieces; ++i) {
      const detail::Jet to = evaluator_.segment(0).at(static_cast<double>(i + 1) * step);
      const Point meeting =
          midpoint(from.point + (step / 2) * from.velocity, to.point - (step / 2) * to.velocity);
      const double shortest = distance(from.point, to.point) / 8;
      if (i == 0) {
        controls.push_back(start_ + std::max(dot(meeting - start_, leaving_), shortest) * leaving_);
      } else if (i + 1 == pieces) {
        controls.push_back(end_ - std::max(dot(end_ - meeting, arriving_), shortest) * arriving_);
      } else {
        controls.push_back(meeting);
      }
      from = to;
    }
    controls.push_back(end_);
    return controls;
  }

  [[nodiscard]] static std::vector<ControlFit::Sample> samples(std::size_t pieces) {
    std::vector<ControlFit::Sample> all;
    all.reserve(pieces * samples_per_piece);
    for (std::size_t i = 0; i < pieces; ++i) {
      const bool is_last = i + 1 == pieces;
      for (std::size_t k = 1; k <= samples_per_piece - (is_last ? 1 : 0); ++k) {
        const double t = static_cast<double>(k) / samples_per_piece;
        // An inner joint is half its neighbour and half the piece's own control point.
        const double before = square(1 - t) * (i == 0 ? 1 : 0.5);
        const double after = square(t) * (is_last ? 1 : 0.5);
        all.push_back({i,
                       {before, 1 - before - after, after, 0},
                       (static_cast<double>(i) + t) / static_cast<double>(pieces)});
      }
    }
    return all;
  }

  const Segment& segment_;
  detail::RunEvaluator evaluator_;
  double tolerance_;
  Point start_, end_;
  Point leaving_, arriving_;
};

}  // namespace

std::optional<Conversion> to_quadratics(const Segment& segment, double tolerance) {
  if (std::holds_alternative<Line>(segment) || std::holds_alternative<Quadratic>(segment)) {
    return Conversion{{segment}};
  }
  const QuadraticConverter converter(segment, tolerance);
  if (auto straight = converter.lines()) {
    return straight;
  }
  if (auto single = converter.one_piece()) {
    return single;
  }
  // Short splines are tried one by one. For long ones, the error falls with the cube of the count.
  constexpr std::size_t tried_in_turn = 12;
  constexpr double most_growth = 2;
  for (std::size_t pieces = 2; pieces <= max_quadratics_per_segment;) {
    auto [result, error] = converter.spline(pieces);
    if (result) {
      return result;
    }
    constexpr double caution = 0.9;  // Too few pieces cost a try, and too many cost points.
    const double needed = caution * std::cbrt(error / tolerance);
    const double growth = needed > 1 ? std::min(needed, most_growth) : 1;
    pieces = std::max(pieces + 1 + pieces / (2 * tried_in_turn),
                      pieces < tried_in_turn
                          ? 0
                          : static_cast<std::size_t>(growth * static_cast<double>(pieces)));
  }
  return std::nullopt;
}

}  // namespace courbe
