#pragma once

#include <optional>
#include <vector>

#include "courbe/simplify/form/fold.hpp"

namespace courbe::detail {

/// A line, an arc or a cubic that crosses an axis of symmetry, and is its own mirror image. It is
/// kept whole, as cutting it at the axis would add a node.
class Crossing {
 public:
  /// For a run that starts on the axis. Nothing if it has a corner there, or if no one segment fits
  /// its beginning together with the mirror image of that.
  [[nodiscard]] static std::optional<Crossing> at_start_of(Run run, const Mirror& mirror,
                                                           const Constraints& constraints);

  /// How many segments of the run it takes the place of.
  [[nodiscard]] std::size_t size() const { return source_.size() / 2; }

  struct Rounded {
    Segment segment;
    double deviation;  ///< proven
  };

  /// The crossing with short numbers, from the mirror image of `end` to `end`. `onward` is the
  /// direction in which the source goes on from there.
  [[nodiscard]] std::optional<Rounded> rounded(Point end, Point onward,
                                               const Constraints& constraints) const;

 private:
  Crossing(Run half, const Mirror& mirror, const Segment& exact);

  [[nodiscard]] Segment on_grid(Point end, const Grid& grid) const;

  Mirror mirror_;
  Segment exact_;
  std::vector<Segment> source_;  ///< on both sides of the axis
};

/// Half a circle. Its radius is a short number that is too small, which SVG scales up.
[[nodiscard]] Arc half_circle(Point start, Point end, bool positive);

}  // namespace courbe::detail
