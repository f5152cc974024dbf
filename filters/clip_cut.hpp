#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "courbe/drawing/scene.hpp"

// What clips leave of one outline.
namespace courbe {

/// Of a tolerance, the most that a fill or the shape of a clip takes.
inline constexpr double fine_share = 1.0 / 16;

/// In the outline's own coordinates.
struct ClipCut {
  std::optional<Region> fill, stroke;  ///< each unset if it stays whole
  bool has_fill = false, has_stroke = false;
  bool outlines_stroke = false;  ///< `stroke` is its ink, and not its lines
  bool needs_two_elements = false;
  bool leaves_nothing = false;

  [[nodiscard]] bool changes() const { return fill || stroke; }
  [[nodiscard]] std::string_view failure() const {
    return fill && !fill->failure.empty() ? fill->failure : stroke ? stroke->failure : "";
  }
};

/// The clips and the tolerance are on the page.
[[nodiscard]] ClipCut cut_copy(const Drawing& drawing, const PlacedCopy& placed,
                               std::span<const Path> clips, double tolerance);

/// Appends what the cut makes of the outline: itself if the cut is null.
void append_cut(Outline outline, ClipCut* cut, std::vector<Outline>& outlines);

}  // namespace courbe
