#pragma once

#include <cstddef>
#include <vector>

#include "courbe/geometry/deviation.hpp"

namespace courbe::detail {

/// A gap between points that is this many times as long as the next says nothing of its direction.
inline constexpr double uneven_spacing = 8;

/// A dense and perhaps noisy run, seen from a few tolerances away: where its corners are, and where
/// and which way it goes in between. It is looked at only at stations, which are nodes about a
/// tolerance apart or more. The first and the last node are stations.
class SmoothedRun {
 public:
  /// A place on the curve that the run seems to follow, and the unit direction of travel there.
  struct Knot {
    Point point, direction;
  };

  /// A corner turns by more than `corner` degrees. If `edges_count`, the run's lines are the shape
  /// and not only the order of its points, so a turn that no curve can round is a corner too.
  SmoothedRun(Run run, bool closed, double tolerance, double corner, bool edges_count);

  [[nodiscard]] std::size_t last() const { return stations_.size() - 1; }
  [[nodiscard]] std::size_t node(std::size_t station) const { return stations_[station].node; }
  /// The ends of an open run are corners.
  [[nodiscard]] bool is_corner(std::size_t station) const { return stations_[station].corner; }
  /// For a station that is no corner. The point is within half a tolerance of the node.
  [[nodiscard]] Knot knot(std::size_t station) const;

 private:
  struct Station {
    std::size_t node = 0;
    Point point;
    double travelled = 0;  ///< along the chords between stations
    bool corner = false;
    double room = infinity;  ///< the length to the nearest corner
  };
  struct Trend;

  [[nodiscard]] double reach() const;
  [[nodiscard]] Point point_at_length(double travelled) const;
  [[nodiscard]] double turn(std::size_t station, double arm) const;
  /// The lengths of the chords into and out of a station.
  [[nodiscard]] std::pair<double, double> arms(std::size_t station) const;
  [[nodiscard]] const Segment& arriving(std::size_t station) const;
  [[nodiscard]] const Segment& leaving(std::size_t station) const;
  [[nodiscard]] Trend trend(std::size_t station, double window) const;
  [[nodiscard]] Knot smoothed_knot(std::size_t station) const;

  [[nodiscard]] bool is_near_an_end(std::size_t station) const;
  [[nodiscard]] bool would_swing_out(std::size_t station) const;
  void find_corners(double corner);
  void sharpen(std::size_t station);
  void measure_room();

  Run run_;
  bool closed_, edges_count_;
  double tolerance_;
  std::vector<Station> stations_;
};

}  // namespace courbe::detail
