#pragma once

#include <optional>
#include <vector>

#include "courbe/preserve/constraints.hpp"
#include "courbe/simplify/search/tuning.hpp"

namespace courbe::detail {

/// An end of a piece that is fixed, as others go on from it.
struct Seam {
  Point at;         ///< where the result must end
  Point neighbour;  ///< the source's direction of travel on the far side; zero if there is none

  friend bool operator==(const Seam&, const Seam&) = default;
};

/// A contour, or a part of one between two seams.
struct Piece {
  std::vector<Segment> segments;
  bool closed = false;  ///< it is a whole closed contour, whose start may move
  std::optional<Seam> start, end;
  Point cursor;  ///< what the move to its start is relative to
};

struct SimplifiedPiece {
  std::vector<Segment> segments;
  int bytes = 0;
  int decimals = 0;
  double deviation = 0;  ///< proven
  double slide = 0;  ///< the most that the length up to a node has changed, if that is to be kept
};

/// Those of the coarsest grid that the tolerance allows, and that makes numbers shorter.
[[nodiscard]] int search_decimals(double tolerance);

/// The segments that spell the piece in the fewest bytes found, within the constraints.
/// Gives nothing if none are found within the limit on work.
[[nodiscard]] std::optional<SimplifiedPiece> simplify_piece(Piece piece,
                                                            const Constraints& constraints,
                                                            const Tuning& tuning);

}  // namespace courbe::detail
