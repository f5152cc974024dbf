#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "courbe/geometry/bezier.hpp"

namespace courbe::detail {

/// Fits TrueType splines of the same length to the same run of cubics in several masters. It keeps
/// its working space from one fit to the next.
class JointSplineFitter {
 public:
  /// `runs` has each master's cubics, and `tolerance` is positive.
  JointSplineFitter(const std::vector<std::vector<Cubic>>& runs, double tolerance)
      : runs_(runs), tolerance_(tolerance) {}

  struct Spline {
    std::size_t pieces = 0;
    std::vector<Point> controls;  ///< master by master
    double bound = 0;             ///< proven, for every blend with no negative weight
  };

  /// For `count` cubics from `first` on. Their ends are kept, and the directions there.
  [[nodiscard]] std::optional<Spline> fit(std::size_t first, std::size_t count, std::size_t pieces);

  /// The error, in tolerances, at which the last fit stopped.
  [[nodiscard]] double last_error() const { return error_ / tolerance_; }

 private:
  /// A point and its velocity.
  struct Motion {
    Point at, velocity;
  };

  /// A cubic in powers of its parameter.
  struct Powers {
    Point c0, c1, c2, c3;
  };

  /// A place on a piece of the splines, and the place on the runs that goes with it.
  struct Pairing {
    double t = 0, u = 0;
  };

  void load(std::size_t first, std::size_t count);
  [[nodiscard]] bool guess_controls();
  [[nodiscard]] std::size_t cubic_at(double u) const;
  [[nodiscard]] Motion on_run(std::size_t master, std::size_t cubic, double u) const;
  [[nodiscard]] Quadratic piece_of(std::size_t master, std::size_t piece) const;

  [[nodiscard]] double nearer(std::size_t piece, Pairing place, std::size_t sample) const;
  /// Returns the root of the weighted mean squared error.
  double pair_samples();
  void add_equations(std::size_t sample);
  [[nodiscard]] bool solve_equations();
  void move_controls();
  void reweigh();
  [[nodiscard]] std::size_t unknown(std::size_t master, std::size_t own) const;

  [[nodiscard]] double gap_at(std::size_t piece, Pairing place) const;
  [[nodiscard]] double bound_between(std::size_t piece, Pairing from, Pairing to,
                                     std::size_t sample, int depth) const;
  [[nodiscard]] double proven_bound() const;

  const std::vector<std::vector<Cubic>>& runs_;
  double tolerance_;
  std::size_t masters_ = runs_.size();

  std::size_t cubics_ = 0, pieces_ = 0;
  std::vector<Powers> powers_;                 ///< master by master
  std::vector<std::array<Point, 2>> ends_;     ///< of each master
  std::vector<std::array<Point, 2>> inwards_;  ///< unit directions from them
  std::vector<Point> controls_;
  double magnitude_ = 0;

  std::vector<double> places_;  ///< on the runs, for each sample and both ends
  // For each sample, master by master:
  std::vector<double> weights_;
  std::vector<Motion> gaps_;  ///< from the run to the spline, with the run's velocity
  double error_ = 0;

  std::size_t band_ = 0;        ///< entries of a row up to the diagonal
  std::vector<double> matrix_;  ///< of the normal equations, row by row
  std::vector<double> step_;
  std::vector<std::pair<std::size_t, double>> slides_;
};

}  // namespace courbe::detail
