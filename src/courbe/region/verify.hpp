#pragma once

#include <optional>
#include <span>

#include "courbe/region/rings.hpp"

// Tests of results.
namespace courbe::regions {

/// Whether the rings are sure to cross nowhere and share no stretch; they may touch. If not, the
/// places that were found are pinned on both curves.
[[nodiscard]] bool pin_crossings(Rings& rings);

/// Cuts back each sharp tip that has a pin beside it, by a share of the tolerance, and clears the
/// pins. Tips that overlap by less than the grid can tell are parted so. Returns whether any was.
[[nodiscard]] bool withdraw_tips(Rings& rings, double tolerance);

/// Drops each ring that is thinner than `tolerance` and has ended up inside out, or on the wrong
/// side of another. Requires rings that do not cross.
void drop_misplaced(Rings& rings, double tolerance);

/// False only if a disc of that radius surely fits nowhere in the simple polygon.
[[nodiscard]] bool may_hold_disc(std::span<const Point> polygon, double radius);

/// The boundary of a shape whose contours meet nowhere, which needs no cutting. Nothing if they
/// meet, or are too many for this to be quick.
[[nodiscard]] std::optional<Path> boundary_if_apart(const Shape& shape);

}  // namespace courbe::regions
