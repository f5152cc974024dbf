#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "courbe/geometry/path.hpp"
#include "courbe/geometry/stroke.hpp"

// Operations on what paths fill. docs/regions.md describes the method.
//
// Every point farther than `tolerance` from an edge is filled rightly; thinner parts may vanish.
// The contours of a result may touch but do not cross, and each has the inside on its +y side as it
// runs along +x, so both fill rules paint them alike. Segments that no crossing touches stay bit
// for bit, and no new segment is shorter than `tolerance`.
namespace courbe {

/// What a path fills. An open contour counts as closed by a line.
struct Shape {
  Path path;
  bool even_odd = false;  ///< else the rule is nonzero
};

struct Region {
  Path path;
  double deviation = 0;  ///< the farthest that a segment lies from the edge that it stands for
  /// If not empty, why there is no result: a limit was reached, or none could be verified.
  std::string_view failure;
};

/// What any of the shapes fills. Given one, this removes its overlaps.
[[nodiscard]] Region unite(std::span<const Shape> shapes, double tolerance);

enum class Operation : std::uint8_t { unite, subtract, intersect, exclusive_or };

[[nodiscard]] Region combine(const Shape& first, Operation operation, const Shape& second,
                             double tolerance);

/// What closed lines part from a sheet: all inside the outermost, less all inside the next ones in,
/// and so on. Their directions do not count, nor does a line that is drawn again.
[[nodiscard]] Region enclosed_by(const Path& lines, double tolerance);

enum class KeptSide : std::uint8_t { inside, outside };

/// The parts of the lines on one side of the shape's edge, or on that edge. A contour that strays
/// no farther than `slack` to the other side stays whole. Requires finite paths.
[[nodiscard]] Path trim_lines(const Path& lines, const Shape& shape, KeptSide side, double slack);

/// The shape grown by `distance`, or shrunk if that is negative. Corners that open take `join`, as
/// those of a stroke do. Lines and circular arcs move exactly. Other curves become cubics, which
/// are proven near to a polyline whose distance from the true offset is estimated.
[[nodiscard]] Region offset(const Shape& shape, double distance, LineJoin join, double miter_limit,
                            double tolerance);

struct Dashes {
  std::vector<double> lengths;  ///< drawn and left out in turn, and none negative; empty if solid
  double offset = 0;            ///< how far into the pattern each contour starts
};

/// The dashes of the path as contours. One of no length has no segment. Nothing if they are too
/// many.
[[nodiscard]] std::optional<Path> cut_into_dashes(const Path& path, const Dashes& dashes);

/// What the stroke paints: all that the path's normal sweeps, with joins and caps. The accuracy is
/// that of `offset`. `stroke.dashed` and `stroke.non_scaling` are not looked at.
[[nodiscard]] Region stroke_region(const Path& path, const Stroke& stroke, const Dashes& dashes,
                                   double tolerance);

}  // namespace courbe
