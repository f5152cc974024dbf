#pragma once

#include <optional>

#include "courbe/geometry/deviation.hpp"

// Ways to make one node smoother. Each leaves the far ends of its two segments in place, and gives
// nothing where it does not apply. How far the segments move is for the caller to judge.
namespace courbe {

struct NodePair {
  Segment before, after;
};

/// Turns the handles into line. A line, an arc, a retracted handle and a horizontal or vertical one
/// keep their direction.
[[nodiscard]] std::optional<NodePair> unkinked(const NodePair& pair);

/// Slides a smooth node between its handles to where two curves that bend the same way bend
/// equally. This changes no curvature at their far ends.
[[nodiscard]] std::optional<NodePair> slid(const NodePair& pair);

struct Freedom {
  bool slides = true;
  bool keeps_first_curvature = false, keeps_last_curvature = false;  ///< at the far ends
};

/// Makes a smooth node G2 by sliding it and changing the lengths of all four handles, so that the
/// segments stay nearest to the runs that they stand for, by least squares.
[[nodiscard]] std::optional<NodePair> refitted(const NodePair& pair, Run first, Run second,
                                               const Freedom& freedom);

}  // namespace courbe
