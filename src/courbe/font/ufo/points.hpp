#pragma once

#include <string>
#include <vector>

#include "courbe/drawing/glyph.hpp"
#include "courbe/font/ufo/xml.hpp"
#include "courbe/geometry/path.hpp"

// Contours as GLIF stores them: lists of points, where a point on the curve has the type of the
// segment that ends at it.
namespace courbe::font::ufo {

enum class PointType : char { off = 'o', move = 'm', line = 'l', curve = 'c', qcurve = 'q' };

struct GlifPoint {
  Point at;
  PointType type = PointType::off;
  bool smooth = false;
  std::uint32_t line = 0;  ///< in the file; 0 for a new point
  Span element;            ///< that it was read from, which holds its name; empty for a new point
  Span before;             ///< the space and the comments before that
  Point read_at;           ///< where that puts it

  [[nodiscard]] bool is_node() const { return type != PointType::off; }

  friend bool operator==(const GlifPoint&, const GlifPoint&) = default;
};

struct GlifContour {
  std::vector<GlifPoint> points;  ///< at least one
  Span element;                   ///< empty for a new contour

  [[nodiscard]] bool is_open() const { return points[0].type == PointType::move; }
  /// How many points come before the first on the curve; all, if none is on it.
  [[nodiscard]] std::size_t leading_controls() const;
  friend bool operator==(const GlifContour&, const GlifContour&) = default;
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
[[nodiscard]] std::string_view fault_of(const GlifContour& contour);

/// It starts at the first point on the curve; without one, between the last point and the first.
[[nodiscard]] Contour contour_of(const GlifContour& contour);
[[nodiscard]] Path path_of(std::span<const GlifContour> contours);

/// The points of a contour without arcs. `is_stored` tells for each node whether it gets a point;
/// one that does not must be implied. If none does, the contour must be closed.
[[nodiscard]] GlifContour points_of(const Contour& contour, const std::vector<bool>& is_stored);

/// For each node of `contour_of`, whether it has a point.
[[nodiscard]] std::vector<bool> stored_nodes(const GlifContour& contour);

/// The line and the smooth flag of each node of `contour_of`.
[[nodiscard]] SourceContour source_of(const GlifContour& contour);

/// Stores as many points before the first on the curve as `model` does, which has the same types.
void lead_exactly_like(GlifContour& contour, const GlifContour& model);

/// Moves the control points of the closing segment to the front, if `model` has its own there.
void lead_like(GlifContour& contour, const GlifContour& model);

/// Makes a `qcurve` of each `curve` with one control point, and a `line` of each with none.
void retype_short_curves(GlifContour& contour);

/// Runs it the other way. A closed contour keeps its start.
void reverse(GlifContour& contour);

/// A letter for the type of each point, from the first on the curve. Masters need the same.
[[nodiscard]] std::vector<std::string> point_types(std::span<const GlifContour> contours);

}  // namespace courbe::font::ufo
