#pragma once

#include <string>
#include <vector>

#include "courbe/drawing/glyph.hpp"
#include "courbe/geometry/path.hpp"
#include "courbe/support/spans.hpp"

// Contours as font sources store them: lists of points, where a point on the curve has the type of
// the segment that ends at it.
namespace courbe::sources {

using spans::Span;

enum class PointType : char { off = 'o', move = 'm', line = 'l', curve = 'c', qcurve = 'q' };

struct StoredPoint {
  Point at;
  PointType type = PointType::off;
  bool smooth = false;
  std::uint32_t line = 0;  ///< in the file; 0 for a new point
  Span element;            ///< that it was read from, which holds its name; empty for a new point
  Span before;             ///< the space and the comments before that
  Point read_at;           ///< where that puts it

  [[nodiscard]] bool is_node() const { return type != PointType::off; }

  friend bool operator==(const StoredPoint&, const StoredPoint&) = default;
};

struct StoredContour {
  std::vector<StoredPoint> points;  ///< at least one
  Span element;                     ///< empty for a new contour

  [[nodiscard]] bool is_open() const { return points[0].type == PointType::move; }
  /// How many points come before the first on the curve; all, if none is on it.
  [[nodiscard]] std::size_t leading_controls() const;
  friend bool operator==(const StoredContour&, const StoredContour&) = default;
};

template <class Kind>
[[nodiscard]] bool has_kind(const Path& path) {
  bool found = false;
  for (const Contour& contour : path) {
    contour.visit([&]<class Own>(const Own&) { found = found || std::is_same_v<Own, Kind>; });
  }
  return found;
}

/// Why the points make no contour; empty if they do.
[[nodiscard]] std::string_view fault_of(const StoredContour& contour);

/// It starts at the first point on the curve; without one, between the last point and the first.
[[nodiscard]] Contour contour_of(const StoredContour& contour);
[[nodiscard]] Path path_of(std::span<const StoredContour> contours);

/// The points of a contour without arcs. `is_stored` tells for each node whether it gets a point;
/// one that does not must be implied. If none does, the contour must be closed.
[[nodiscard]] StoredContour points_of(const Contour& contour, const std::vector<bool>& is_stored);

/// For each node of `contour_of`, whether it has a point.
[[nodiscard]] std::vector<bool> stored_nodes(const StoredContour& contour);

/// The line and the smooth flag of each node of `contour_of`.
[[nodiscard]] SourceContour source_of(const StoredContour& contour);

/// Stores as many points before the first on the curve as `model` does, which has the same types.
void lead_exactly_like(StoredContour& contour, const StoredContour& model);

/// Moves the control points of the closing segment to the front, if `model` has its own there.
void lead_like(StoredContour& contour, const StoredContour& model);

/// Makes a `qcurve` of each `curve` with one control point, and a `line` of each with none.
void retype_short_curves(StoredContour& contour);

/// Runs it the other way. A closed contour keeps its start.
void reverse(StoredContour& contour);

/// A letter for the type of each point, from the first on the curve. Masters need the same.
[[nodiscard]] std::vector<std::string> point_types(std::span<const StoredContour> contours);

}  // namespace courbe::sources
