#pragma once

#include <cstdint>
#include <vector>

#include "courbe/geometry/path.hpp"
#include "courbe/svg/document/document.hpp"

namespace courbe::svg {

/// In the order of `Style::markers`.
enum class MarkerKind : std::uint8_t { start, mid, end };

/// A node that takes a marker.
struct MarkedNode {
  MarkerKind kind;
  Point at;
  double degrees;  ///< of the path's direction there; at a corner, half-way between the two
};

[[nodiscard]] std::vector<MarkedNode> marked_nodes(const Path& path);

/// The angle in degrees at which the marker stands on the node.
[[nodiscard]] double orientation_of(const Node& marker, const MarkedNode& node);

}  // namespace courbe::svg
