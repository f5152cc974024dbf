#include "combine.hpp"

#include <algorithm>

#include "courbe/drawing/clip.hpp"
#include "courbe/drawing/scene.hpp"
#include "courbe/geometry/area.hpp"
#include "courbe/geometry/path_index.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/parallel.hpp"
#include "courbe/support/text.hpp"
#include "regions.hpp"

namespace courbe {
namespace {

constexpr double tool_share = 0.125;  ///< of the tolerance, for each step to the tool's shape
constexpr double ink_share = 0.125;   ///< of the tolerance, for outlining a stroke

bool is_named_by(const Outline& outline, std::string_view name) {
  return outline.name == name || (name.starts_with('#') && outline.name == name.substr(1));
}

/// The outlines of that name. For DXF, each copy of an element is one.
std::vector<Outline*> named_outlines(Drawing& drawing, const std::string& name) {
  std::vector<Outline*> found;
  std::vector<std::string> names;
  for (Outline& outline : drawing.outlines) {
    if (outline.repaint != Repaint::dropped) {
      names.push_back(outline.name);
      if (is_named_by(outline, name)) {
        found.push_back(&outline);
      }
    }
  }
  constexpr std::size_t most_listed = 40;
  if (found.empty()) {
    throw Error(names.size() > most_listed || names.empty() ? "no outline is named '" + name + "'"
                                                            : unknown_name("outline", name, names));
  }
  return found;
}

/// What the outlines enclose at all their places, in the coordinates of the first.
Shape shape_of_tool(const std::vector<Outline*>& tools, double tolerance) {
  const auto refuse = [&](std::string_view reason) {
    return Error(("'" + tools[0]->name + "' cannot be combined with: ").append(reason));
  };
  const Affine to_page = tools[0]->to_page();
  const auto from_page = to_page.inverse();
  if (!from_page) {
    throw refuse("a transform flattens it");
  }
  tolerance /= tools[0]->stretch();
  std::vector<Shape> shapes;
  for (const Outline* tool : tools) {
    const auto parts = parts_of(*tool);
    if (tool->keep.everything || !parts || parts->shape.path.empty()) {
      throw refuse(tool->keep.everything.value_or(parts ? "it encloses nothing"
                                                        : "it is filled by both rules"));
    }
    const Region inside = inside_of(*parts, tolerance);
    if (!inside.failure.empty()) {
      throw refuse(inside.failure);
    }
    for (std::size_t i = 0; i == 0 || (i < tool->placements.size() && tool->placements[i].direct);
         ++i) {
      const Affine place = i == 0 ? tool->to_page() : tool->placements[i].to_page;
      shapes.push_back({mapped(inside.path, place == to_page ? Affine{} : *from_page * place),
                        parts->shape.even_odd});
    }
  }
  if (shapes.size() == 1) {
    return shapes[0];
  }
  Region all = unite(shapes, tolerance);
  if (!all.failure.empty()) {
    throw refuse(all.failure);
  }
  return {std::move(all.path)};
}

/// Why the named outline is not dropped; empty if it is.
std::string_view reason_to_keep(const Outline& tool, Operation operation,
                                const std::vector<ShapeOutcome>& outcomes) {
  const bool adds = operation == Operation::unite || operation == Operation::exclusive_or;
  return std::ranges::count(outcomes, ShapeOutcome::left_alone) > 0
             ? "not every outline was combined with it"
         : adds && std::ranges::count(outcomes, ShapeOutcome::taken) == 0
             ? "no other outline encloses anything"
         : tool.appearance && tool.appearance->clips ? "it serves as a clip or a mask"
                                                     : "";
}

/// The shape of the named outlines, as others meet it.
class Tool {
 public:
  Tool(const std::vector<Outline*>& outlines, double tolerance)
      : first_(*outlines[0]),
        shape_(shape_of_tool(outlines, tool_share * tolerance)),
        index_(shape_.path),
        page_box_(mapped(bounds(shape_.path), first_.to_page())),
        is_finite_(is_finite(shape_.path)) {}

  [[nodiscard]] bool may_meet(const Outline& outline) const {
    return outline.placements.empty() ||
           std::ranges::any_of(outline.placements, [&](const Placement& p) {
             return p.direct && mapped(bounds(outline.path), p.to_page).meets(page_box_);
           });
  }

  /// Of an outline that has one placement.
  [[nodiscard]] bool may_meet_paint(const Outline& outline) const {
    return reach_of_paint(outline.path, outline.placements[0]).meets(page_box_);
  }

  /// Calls `change` with the tool in the coordinates of the outline. If only the part `near` a box
  /// there matters, the rest may be left out.
  template <class Change>
  [[nodiscard]] Region apply(const Outline& outline, std::optional<Box> near,
                             const Change& change) const {
    const auto map = map_between(first_, outline);
    if (!map) {
      return {.failure = "a transform flattens it"};
    }
    if (std::ranges::count(outline.placements, true, &Placement::direct) > 1) {
      return {.failure = "it is drawn in several places, which would all change alike"};
    }
    const auto back = map->inverse();
    const bool is_local = near && back && is_finite(near->max - near->min) && is_finite_;
    return change(Shape{mapped(is_local ? index_.near(mapped(*near, *back)) : shape_.path, *map),
                        shape_.even_odd});
  }

 private:
  const Outline& first_;
  Shape shape_;
  detail::PathIndex index_;
  Box page_box_;
  bool is_finite_;
};

Box reach_of(const Path& path, double tolerance) { return bounds(path).inflated(4 * tolerance); }

/// Whether it is open lines with a wide stroke, which a fill can stand for.
bool is_wide_stroke_on_lines(const Outline& outline, const Page& page) {
  if (outline.placements.size() != 1 || outline.keep.everything || !shows_stroke(outline)) {
    return false;
  }
  const auto parts = parts_of(outline);
  return parts && parts->shape.path.empty() && !outline.path.empty() &&
         !outline.placements[0].stroke.value().non_scaling && !hairline_width(outline, page) &&
         obstacle_to_unstroking(outline).empty();
}

/// Makes a fill of the stroke if the tool's edge runs through it. Returns whether it did.
bool outline_if_cut(Outline& outline, const Page& page, const Tool& tool, double page_tolerance) {
  const double tolerance = outline.own_tolerance(page_tolerance);
  Region ink = stroke_ink(outline, outline.placements[0].stroke.value(), page, tolerance);
  if (!ink.failure.empty() || ink.path.empty()) {
    return false;
  }
  const Region covered =
      tool.apply(outline, reach_of(ink.path, tolerance), [&](const Shape& other) {
        return combine({ink.path}, Operation::intersect, other, tolerance);
      });
  const double inside = signed_area(covered.path);
  if (std::min(inside, signed_area(ink.path) - inside) <= square(tolerance)) {
    return false;
  }
  outline = filled_with_stroke(std::move(outline), std::move(ink), false);
  return true;
}

Region trimmed(const Path& lines, const Shape& tool, Operation operation, const Job& job) {
  if (!is_finite(lines) || !is_finite(tool.path)) {
    return {.failure = "it has numbers that are not finite"};
  }
  const KeptSide side = operation == Operation::subtract ? KeptSide::outside : KeptSide::inside;
  Path kept = trim_lines(lines, tool, side, job.tolerance());
  const Keep& keep = job.outline().keep;
  if (kept != lines && !kept.empty() && (keep.length || keep.nodes)) {
    return {.failure = "trimming its lines would move its dashes or markers"};
  }
  return {std::move(kept)};
}

}  // namespace

void combine_with(Drawing& drawing, Operation operation, const std::string& name,
                  double tolerance) {
  load_appearances(drawing);
  const std::vector<Outline*> tools = named_outlines(drawing, name);
  const Tool tool(tools, tolerance);
  const bool stays_within = operation == Operation::subtract || operation == Operation::intersect;
  const auto is_other = [&](const Outline& outline) {
    return !is_named_by(outline, name) && is_drawn(outline);
  };

  // Trimming a wide stroke would give it new caps. That does not matter in DXF, which has only
  // centre lines; a drawing for it has no `read_scene`.
  std::vector<char> is_outlined(stays_within && drawing.read_scene ? drawing.outlines.size() : 0);
  parallel_for(is_outlined.size(), [&](std::size_t i) {
    Outline& outline = drawing.outlines[i];
    is_outlined[i] =
        static_cast<char>(is_other(outline) && is_wide_stroke_on_lines(outline, drawing.page) &&
                          tool.may_meet_paint(outline) &&
                          outline_if_cut(outline, drawing.page, tool, ink_share * tolerance));
  });
  tolerance *= std::ranges::count(is_outlined, 1) > 0 ? 1 - ink_share : 1;

  // Far parts of the tool do not bear on a result that stays within the outline.
  const auto near = [&](const Job& job) {
    return stays_within ? std::optional(reach_of(job.outline().path, job.tolerance()))
                        : std::nullopt;
  };
  ShapeFilter filter;
  filter.takes = [&](const Outline& outline) {
    return is_other(outline) && (operation != Operation::subtract || tool.may_meet(outline));
  };
  filter.change = [&](const Shape& shape, Job& job) {
    return tool.apply(job.outline(), near(job), [&](const Shape& other) {
      return combine(shape, operation, other, job.tolerance());
    });
  };
  if (stays_within) {
    filter.change_lines = [&](const Path& lines, Job& job) {
      return tool.apply(job.outline(), near(job),
                        [&](const Shape& other) { return trimmed(lines, other, operation, job); });
    };
  }
  const std::string_view reason =
      reason_to_keep(*tools[0], operation, change_shapes(drawing, tolerance, filter));
  if (!reason.empty()) {
    drawing.warnings.push_back({Warning::Code::left_alone,
                                (tools[0]->name + " is kept, as ").append(reason), tools[0]->name,
                                tools[0]->line});
    return;
  }
  for (Outline* outline : tools) {
    outline->drop();
    note_new_contours(*outline);
  }
}

}  // namespace courbe
