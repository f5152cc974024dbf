#pragma once

#include <optional>
#include <vector>

#include "courbe/geometry/deviation.hpp"
#include "courbe/pathdata/decimal.hpp"
#include "courbe/simplify/search/piece.hpp"

// Cutting runs of segments, and moving them by the maps that keep a decimal grid: shifts, quarter
// turns, and mirrorings in upright and diagonal lines.
namespace courbe::detail {

/// A piece, with what its result must satisfy.
struct PieceTask {
  Piece piece;
  Constraints constraints;
  bool follows = false;  ///< the move to its start is relative to the end of the piece before it

  [[nodiscard]] bool keeps_start() const { return constraints.keeps_start || !piece.closed; }
  /// Whether the piece is closed, or ends where it starts with no seam there.
  [[nodiscard]] bool is_loop() const;
  /// Those of a loop end exactly where they start.
  [[nodiscard]] std::vector<Segment> segments() const;
};

/// Of the tolerance: how far two parts may differ and yet be taken for equal.
inline constexpr double likeness_share = 0.2;
/// Of the tolerance: how far the shift of a map may be rounded.
inline constexpr double shift_share = 0.12;

/// The number with the fewest decimals within `limit` of `value`.
[[nodiscard]] double shortest_near(double value, double limit);
/// Each coordinate is placed by itself, so that an upright line between two points stays upright.
[[nodiscard]] Point shortest_near(Point point, double limit);

/// The grid that holds every number of a result.
[[nodiscard]] Grid finest_grid(double tolerance);

/// The image under a map that keeps a grid. An arc keeps its radii as they are spelled.
[[nodiscard]] Segment image_of(const Segment& segment, const Affine& map);
[[nodiscard]] std::vector<Segment> image_of(Run run, const Affine& map, bool reversed);

/// Takes the errors of arithmetic out of a result that was mirrored or shifted. Its grid becomes
/// the finer of its own and `finest_grid`.
void snap_points(SimplifiedPiece& result, double tolerance);

/// Parameter `t` of a segment of a run.
struct RunPlace {
  std::size_t segment = 0;
  double t = 0;
};

[[nodiscard]] RunPlace nearest_place(Run run, Point target);

/// The same loop, from another start.
[[nodiscard]] std::vector<Segment> started_at(Run loop, RunPlace start);

/// The run up to a place. It is empty if that is its start.
[[nodiscard]] std::vector<Segment> run_up_to(Run run, RunPlace end);

/// A proven bound on the distance of two runs that are equal but for `likeness_share`.
[[nodiscard]] std::optional<double> mismatch_of(Run a, Run b, double tolerance);

}  // namespace courbe::detail
