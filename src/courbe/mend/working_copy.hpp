#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "courbe/drawing/drawing.hpp"

namespace courbe::mending {

/// What a node was before any repair. A new node has the place of the segment that it divides.
struct NodeOrigin {
  SegmentIndex place;
  SourceNode source;
};

/// One repair in one master.
struct Note {
  std::size_t master = 0;
  NodeOrigin origin;
  Point point;  ///< in the outline's units
  std::string_view repair;
  std::string message;
};

/// The masters of one glyph, or one outline, with the repairs that have been made to them.
struct WorkingCopy {
  explicit WorkingCopy(std::span<const Outline* const> masters);

  std::vector<Path> paths;
  /// For each master and each contour: of the start of each segment, and of the end.
  std::vector<std::vector<std::vector<NodeOrigin>>> origins;
  /// For each master, the numbers that its components had; empty if they keep their order.
  std::vector<std::vector<std::size_t>> component_orders;
  std::vector<Note> notes;
  double deviation = 0;  ///< a proven bound

  [[nodiscard]] bool have_same_count() const;

  /// Records a repair at a node, before it is made.
  void note(std::size_t master, SegmentIndex place, std::string_view repair, std::string message);

  /// `order` has the present number of each contour.
  void reorder(std::size_t master, std::span<const std::size_t> order);
  void remove_contour(std::size_t master, std::size_t contour);
  /// Requires a closed contour, which keeps its start.
  void reverse(std::size_t master, std::size_t contour);
  void restart(std::size_t master, std::size_t contour, std::size_t node);
  /// Requires that the marked segments have no length, and that one at least is not marked.
  void remove_segments(std::size_t master, std::size_t contour, const std::vector<bool>& marks);
};

}  // namespace courbe::mending
