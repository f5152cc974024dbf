#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "courbe/geometry/evaluators.hpp"

// There are four fitters, as there are four aims. This one lowers the largest distance from a
// known curve. cubic_fit.hpp lowers the squared distances from points, which may be noisy.
// simplify/search/bezier_fit.hpp trades distance for short numbers, in single precision.
// joint_spline.hpp fits one quadratic spline to several masters at once.
namespace courbe::detail {

/// Moves the control points of a curve so as to lower its largest distance from a source, by
/// Gauss and Newton's steps on distances along the source's normals, with Lawson's weights.
/// The curve keeps its end points and end tangents.
class ControlFit {
 public:
  /// A proof may stop once its bound is this many times the fit's estimate.
  static constexpr double proof_margin = 1.25;

  /// A point of the curve, as a mix of up to four control points that follow each other.
  struct Sample {
    std::size_t first = 0;
    std::array<double, 4> mix{};
    double position = 0;  ///< roughly where it lies on the source
  };

  /// `controls` are at least four. The first two and the last two give the ends and their tangents,
  /// and must differ. `source` must outlive the fit.
  ControlFit(const RunEvaluator& source, std::vector<Point> controls,
             const std::vector<Sample>& samples);

  /// Takes steps until the error is down to `goal`, or stops falling, or seems bound to stay over
  /// `limit`. Returns the least error reached: an estimate, which proves nothing.
  double improve(double goal, double limit);

  /// Those with the least error.
  [[nodiscard]] const std::vector<Point>& controls() const { return best_; }

 private:
  struct Probe {
    Sample sample;
    Point normal;
    double offset = 0;  ///< from the source, along `normal`
    double weight = 1;
  };

  /// Finds each sample's foot on the source, and returns the largest distance.
  double measure();
  void step();
  /// The directions in which a control point may move; zero for those that it may not.
  [[nodiscard]] std::array<Point, 2> freedom(std::size_t control) const;

  const RunEvaluator& source_;
  std::vector<Point> controls_, best_;
  std::vector<Probe> probes_;
  Point start_direction_, end_direction_;  ///< from each end to its handle
};

}  // namespace courbe::detail
