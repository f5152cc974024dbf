#pragma once

#include <optional>
#include <vector>

#include "courbe/simplify/form/runs.hpp"

// Finds the mirror symmetry of a piece. Only upright and diagonal axes are sought, as only their
// mirror images keep short numbers.
namespace courbe::detail {

/// What a piece's likeness to itself or to another is first judged by.
struct Summary {
  Box box;
  Point centroid;  ///< of the area that the piece encloses with its chord
  double area = 0;
};

[[nodiscard]] Summary summary_of(const Piece& piece);

struct Mirror {
  Affine map;
  Point normal;  ///< of its axis; a unit vector

  /// From the axis, with a sign.
  [[nodiscard]] double offset(Point p) const { return dot(p - map(p), normal) / 2; }
  /// The direction of travel on the far side of the axis, for this one on the near side.
  [[nodiscard]] Point onward(Point direction) const { return -map.linear(direction); }
  /// The point on the axis for one near to it. On a diagonal it keeps the coordinate that an
  /// upright line along `heading` would fix.
  [[nodiscard]] Point onto_axis(Point point, Point heading) const;
};

/// The least part of a symmetric piece, from which mirroring gives the rest.
struct Fold {
  std::vector<Segment> part;
  std::optional<Mirror> start;  ///< on whose axis the part starts; none if the piece is no loop
  Mirror end;
  int copies = 2;       ///< of the part in the piece
  double mismatch = 0;  ///< a proven bound on the distance of those from the piece

  /// A whole piece from what stands for the part: its `body`, and at each end perhaps a segment
  /// that crosses the axis and is its own mirror image.
  [[nodiscard]] std::vector<Segment> unfold(const std::optional<Segment>& first_crossing, Run body,
                                            const std::optional<Segment>& last_crossing) const;
};

/// Nothing if the piece has no such symmetry.
[[nodiscard]] std::optional<Fold> find_fold(const PieceTask& task, const Summary& summary);

}  // namespace courbe::detail
