#pragma once

#include <optional>
#include <span>
#include <vector>

#include "courbe/geometry/path.hpp"

namespace courbe {

struct JointConversion {
  std::vector<Contour> masters;
  double deviation = 0;
};

/// Replaces the cubics of one contour by TrueType splines, of the same lengths in all its masters.
/// Nodes and the directions at them are kept, and other segments stay as they are. With `merges`, a
/// node that is smooth between two cubics in every master goes where that saves a point; if that
/// is the start of a closed contour, the next corner becomes the start.
///
/// Requires: masters with the same kinds of segments; `tolerance` > 0.
/// Accuracy: proven, for each master and for every blend of them with no negative weight.
/// Returns nothing if a cubic would need more than `max_quadratics_per_segment`.
[[nodiscard]] std::optional<JointConversion> to_quadratics(std::span<const Contour> masters,
                                                           double tolerance, bool merges = false);

}  // namespace courbe
