#pragma once

#include <span>
#include <string_view>

#include "courbe/sources/project.hpp"

// What filters need done to composite glyphs.
namespace courbe::sources {

/// Maps the contours, components and anchors of the selected glyphs, so that each is drawn as the
/// image of what it was. Contours keep their direction. Throws `Error` if that cannot be done.
void map_glyphs(Project& project, const Affine& map);

/// Whether two of a glyph's components overlap in that master, or one and the glyph's own contours.
/// A counter that one part cuts in another is no overlap.
[[nodiscard]] bool parts_overlap(const Project& project, std::uint32_t glyph,
                                 const ProjectMaster& master, double tolerance);

/// Why a glyph would blend otherwise, or be lost, with its components as contours; empty if not.
/// `masters` are those that have the glyph and must stay compatible.
[[nodiscard]] std::string_view obstacle_to_decomposing(
    const Project& project, std::uint32_t glyph, std::span<const ProjectMaster* const> masters);

/// The glyph's own contours and then those of its components. Requires that nothing is an obstacle.
[[nodiscard]] std::vector<StoredContour> decomposed(const Project& project, std::uint32_t glyph,
                                                    const ProjectMaster& master);

}  // namespace courbe::sources
