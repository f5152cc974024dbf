#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "courbe/drawing/drawing.hpp"

// A *blend* of masters is the outline whose points are a weighted mean of theirs. Masters are
// *compatible* if they can be blended: they have the same kinds of segments in the same order.
namespace courbe {

[[nodiscard]] bool are_compatible(const Contour& a, const Contour& b);
[[nodiscard]] bool are_compatible(const Path& a, const Path& b);
[[nodiscard]] bool are_compatible(std::span<const Path> masters);

/// Each point of `a`, moved by `share` of the way from its place in `from` to that in `to`. All
/// three must be compatible. Of an arc, only the ends move.
[[nodiscard]] Segment shifted(const Segment& a, const Segment& from, const Segment& to,
                              double share);
[[nodiscard]] Contour shifted(const Contour& a, const Contour& from, const Contour& to,
                              double share);
[[nodiscard]] Path shifted(const Path& a, const Path& from, const Path& to, double share);

/// The blend of two compatible segments, contours or paths in equal parts.
template <class Shape>
[[nodiscard]] Shape half_way(const Shape& a, const Shape& b) {
  return shifted(a, a, b, 0.5);
}

/// The same closed contour, begun at another of its nodes.
[[nodiscard]] Contour restarted(const Contour& contour, std::size_t node);

/// The drawing's outlines, as indices, with the masters of each glyph together. An outline that has
/// no `Glyph::master_set` is alone in its set.
[[nodiscard]] std::vector<std::vector<std::size_t>> master_sets(const Drawing& drawing);

/// Such as "wdth=80,wght=550".
[[nodiscard]] std::string to_text(const Location& location);

}  // namespace courbe
