#pragma once

#include <optional>
#include <span>
#include <vector>

#include "courbe/preserve/rounding.hpp"
#include "courbe/simplify/borders/network.hpp"
#include "courbe/simplify/form/runs.hpp"

namespace courbe::detail {

/// By how much a tolerance shrinks each time that a result is not good enough.
inline constexpr double tightening = 2.5;
inline constexpr int max_tightenings = 4;

/// Simplifies each border of a network once, and puts contours together from the results.
///
/// Each border has a strictness. When a contour comes out badly, its borders are made stricter for
/// all who share them. At the last, a border is frozen: everyone keeps their own segments there.
class Borders {
 public:
  /// `constraints` has an entry for each contour. `tolerance` is the page's.
  Borders(const SegmentRow& row, double tolerance, std::span<const Constraints* const> constraints,
          const Tuning& tuning);

  /// Whether the contour is cut into borders.
  [[nodiscard]] bool holds(std::size_t contour) const { return !stretches_of(contour).empty(); }

  /// Freezes the contour's borders, as it stays where it is.
  void freeze(std::size_t contour);

  /// Simplifies the borders that have not been since they or their junctions got stricter.
  /// Returns, for each contour, whether it is affected.
  [[nodiscard]] std::vector<bool> solve();

  struct Assembly {
    std::optional<Rewritten> result;
    std::vector<std::uint32_t> at_fault;  ///< if there is no result: the borders at fault
  };
  [[nodiscard]] Assembly assemble(std::size_t contour) const;

  /// Makes borders stricter. False if they are all frozen already.
  bool tighten(std::span<const std::uint32_t> borders);

 private:
  using Stretch = Network::Stretch;

  struct Junction {
    std::uint32_t contour = no_index;  ///< in whose units the rest is
    Box sources;                       ///< of the nodes that meet here
    Point at;
    double tolerance = infinity;
  };
  struct Solution {
    double detail = 1;  ///< the least share of the tolerance that the ink along it allows
    int strictness = 0;
    bool is_stale = true;
    std::optional<SimplifiedPiece> found;
    std::vector<double> mismatches;  ///< of each stretch with what was simplified, in its own units
    double tolerance = 0;  ///< that the mismatches leave to the search; 0 if there is to be none

    /// Of the tolerance, for its strictness and its detail.
    [[nodiscard]] double share() const;
  };

  [[nodiscard]] std::span<const Stretch> stretches_of(std::size_t contour) const;
  [[nodiscard]] std::vector<Segment> segments_of(const Stretch& stretch) const;
  /// From the units of one contour to those of another.
  [[nodiscard]] Affine between(std::size_t from, std::size_t to) const;
  [[nodiscard]] Grid fine_grid(std::size_t contour) const;
  [[nodiscard]] Point place(std::uint32_t junction, std::size_t contour) const;
  [[nodiscard]] Joint joint_at(const Stretch& stretch, bool at_end) const;
  [[nodiscard]] Seam seam(std::size_t border, bool at_end) const;
  [[nodiscard]] std::vector<bool> place_junctions();
  [[nodiscard]] std::vector<Segment> middle_line(std::size_t border) const;
  void measure_mismatches(std::size_t border);
  [[nodiscard]] PieceTask task_for(std::size_t border) const;
  [[nodiscard]] std::optional<SimplifiedPiece> adopt(const Stretch& stretch) const;

  std::span<const PlacedContour> contours_;
  std::span<const Constraints* const> constraints_;
  Tuning tuning_;
  Network network_;
  std::vector<Junction> junctions_;
  std::vector<Solution> solutions_;
};

}  // namespace courbe::detail
