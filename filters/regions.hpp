#pragma once

#include <functional>
#include <optional>

#include "courbe/chain/job.hpp"
#include "courbe/region/region.hpp"

// What the filters on regions share.
namespace courbe {

/// An outline as a region.
struct OutlineShape {
  Shape shape;
  Path lines;  ///< the open contours of an outline that is not filled, which enclose nothing
};

/// An outline with no fill encloses what its closed contours do: one inside another is a hole,
/// unless they cross. Nothing if the outline is filled by one rule here and by another there.
[[nodiscard]] std::optional<OutlineShape> shape_of(const Outline& outline);

/// Whether outer contours should have a negative area: as the font has it, or as they have now.
[[nodiscard]] bool runs_negatively(const Drawing& drawing, const Outline& outline);

/// The path that takes the place of the job's: the region's, or with a warning the old one.
[[nodiscard]] Path accept(const Drawing& drawing, Region region, Job& job);

using ShapeChange = std::function<Region(const Shape&, Job&)>;

/// Applies `change` to what each outline encloses, if `takes` holds for it. One of which nothing is
/// left is dropped.
void change_shapes(Drawing& drawing, double tolerance,
                   const std::function<bool(const Outline&)>& takes, const ShapeChange& change);

/// Takes `from`'s own coordinates to `to`'s, by their first placements. Nothing if that is flat.
[[nodiscard]] std::optional<Affine> map_between(const Outline& from, const Outline& to);

/// `path` itself if the map changes nothing.
[[nodiscard]] Path mapped(Path path, const Affine& map);

/// Whether an outline may hand contours to another, or take them: nothing depends on its nodes, its
/// box or its element.
[[nodiscard]] bool may_trade(const Outline& outline);

/// Brings up to date what a new path has outdated.
void note_new_contours(Outline& outline);

}  // namespace courbe
