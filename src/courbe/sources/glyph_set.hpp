#pragma once

#include <algorithm>
#include <span>
#include <string_view>
#include <vector>

#include "courbe/chain/job.hpp"
#include "courbe/sources/project.hpp"

namespace courbe::sources {

/// Of the tolerance that filters leave for rounding, the rest is for turning arcs into cubics.
inline constexpr double numbers_share = 0.75 * rounding_share;

/// The masters of one glyph that must stay compatible, the default first.
struct GlyphSet {
  std::uint32_t glyph = 0;
  std::vector<StoredGlyph*> masters;
  std::vector<const ProjectMaster*> places;  ///< of each of them
  std::size_t first_outline = 0;
  std::vector<StoredGlyph>
      composite;  ///< the masters as they were, while a step has them decomposed
  double deviation = 0;
  int decimals = 0;  ///< the most that a filter has chosen

  [[nodiscard]] bool has_contours() const {
    return std::ranges::any_of(masters,
                               [](const StoredGlyph* stored) { return !stored->path().empty(); });
  }
};

/// Puts what a step has made of the masters, an outline for each, back into them as points. If they
/// would not go together, they stay as they were, and the reason is returned.
[[nodiscard]] std::string_view take_result(GlyphSet& set, std::span<Outline> outlines,
                                           const Typeface& typeface, const Step& step,
                                           double tolerance);

}  // namespace courbe::sources
