#include "courbe/support/text.hpp"
#include "courbe/svg/passes/rounding/rounder.hpp"
#include "courbe/svg/shape.hpp"
#include "courbe/svg/spelling/spelling.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

/// Of a shape's tolerance, for each of its numbers. Its outline moves by at most 4 times that.
constexpr double number_share = 1.0 / 6;
constexpr double moved_by_number = 4;
constexpr double share_of_size =
    0.01;  ///< the most that a number moves, of the shape's thinner side
constexpr double width_share = 1.0 / 32;  ///< of the tolerance, for the width of a stroke

/// Rounds where a rectangle ends, not its length, so that rectangles that meet still do.
double round_side(Rounder& rounder, NodeId id, std::string_view start, std::string_view length,
                  double limit) {
  const Node& node = rounder.tree[id];
  const double end = parse_number(node[start]).value_or(0) + *parse_number(node[length]);
  const double moved = rounder.round_list(id, start, limit);
  const double new_start = parse_number(node[start]).value_or(0);
  rounder.shorten(id, length, number_text(rounded(rounded(end, limit) - new_start, 1e-6 * limit)),
                  limit);
  return std::max(moved, std::abs(new_start + *parse_number(node[length]) - end));
}

void round_geometry(Rounder& rounder, NodeId id, Outline& outline) {
  const Node& node = rounder.tree[id];
  const auto is_plain = [&](std::string_view name) {
    return !node.find(name) || parse_number(node[name]);
  };
  if (outline.form != Form::shape || outline.keep.nodes || outline.keep.length ||
      outline.path.empty() || !std::ranges::all_of(geometry_attributes(node.name), is_plain)) {
    return;
  }
  const Box box = bounds(outline.path);
  double size = std::min(box.width(), box.height());
  if (node.name == "line") {
    size = distance(box.min, box.max);
    for (const Placement& placement : outline.placements) {  // A short line turns its caps.
      if (placement.stroke && (placement.stroke->non_scaling || placement.stroke->width > size)) {
        return;
      }
    }
  }
  const double limit =
      std::min(number_share * outline.own_tolerance(rounder.tolerance), share_of_size * size);
  double moved = 0;
  if (node.name == "rect") {
    moved = std::max(round_side(rounder, id, "x", "width", limit),
                     round_side(rounder, id, "y", "height", limit));
    for (const std::string_view name :
         {"rx", "ry"}) {  // A radius of 0 would give its stroke a corner.
      moved = std::max(
          moved,
          rounder.round_list(id, name, std::min(limit, parse_number(node[name]).value_or(0) / 2)));
    }
  } else {
    for (const std::string_view name : geometry_attributes(node.name)) {
      moved = std::max(moved, rounder.round_list(id, name, limit));
    }
  }
  rounder.charge(outline, moved_by_number * moved * outline.stretch());
}

void round_stroke_width(Rounder& rounder, NodeId id, Outline& outline) {
  const auto width = parse_number(rounder.tree[id]["stroke-width"]);
  if (!width || outline.keep.nodes || outline.placements.empty()) {
    return;
  }
  double reach = 1;  // How far the stroke's outline may move for a unit of width.
  for (const Placement& placement : outline.placements) {
    if (const auto& stroke = placement.stroke) {
      reach = stroke->non_scaling
                  ? infinity
                  : std::max(reach, stroke->join == LineJoin::miter ? stroke->miter_limit / 2 : 1);
    }
  }
  const double limit = std::min(width_share * outline.own_tolerance(rounder.tolerance) / reach,
                                share_of_size * *width);
  if (limit > 0) {
    rounder.charge(outline,
                   reach * rounder.round_list(id, "stroke-width", limit) * outline.stretch());
  }
}

}  // namespace

void round_shapes(Rounder& rounder) {
  for (const NodeId id : rounder.tree.document.shapes()) {
    if (Outline& outline = *rounder.outline_of(id);
        !outline.keep.everything && !outline.simplified_for) {
      round_stroke_width(rounder, id, outline);
      round_geometry(rounder, id, outline);
    }
  }
}

}  // namespace courbe::svg::passes
