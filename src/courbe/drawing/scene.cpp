#include "courbe/drawing/scene.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "courbe/geometry/length.hpp"
#include "courbe/geometry/winding.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"

namespace courbe {
namespace {

/// In all copies together, besides those of the source.
constexpr std::size_t most_copied_nodes = 10'000'000;

Path path_or_throw(Region region, const Outline& outline) {
  if (!region.failure.empty()) {
    throw Error::about(outline.name, fmt::format("cannot be cut to its clip: {}", region.failure));
  }
  return std::move(region.path);
}

/// Whether it is plain from boxes that the shape holds all of `box`, but for a rim of `slack`.
bool plainly_holds(const Shape& shape, const Box& box, double slack) {
  Box core = box.inflated(-slack);
  core.add(box.centre());
  int winding = 0;
  for (const Contour& contour : shape.path) {
    winding += winding_number(contour, box.centre());
    if (std::ranges::any_of(contour, [&](const Segment& s) { return bounds(s).meets(core); })) {
      return false;
    }
  }
  return shape.even_odd ? winding % 2 != 0 : winding != 0;
}

/// Cuts outlines to their clips.
class Clipper {
 public:
  Clipper(const Page& page, double tolerance) : page_(page), tolerance_(tolerance) {}

  /// Requires one placement.
  void cut(Outline& outline, const ClipRegion* innermost) {
    const Placement& placement = outline.placements[0];
    const auto from_page = placement.to_page.inverse();
    if (innermost == nullptr || !from_page || !is_finite(outline.path)) {
      return;
    }
    // A line that lies just past the edge still shows with a part of its stroke.
    const auto& stroke = placement.stroke;
    const double slack = std::max(
        tolerance_,
        !stroke ? 0
                : stroke->width / 2 * (stroke->non_scaling ? 1 : placement.to_page.min_stretch()));
    const Box box = bounds(transformed(outline.path, placement.to_page));
    std::vector<const Shape*> shapes;
    for (const ClipRegion* clip = innermost; clip != nullptr; clip = clip->outer.get()) {
      if (const Shape& shape = shape_of(*clip, outline); !plainly_holds(shape, box, slack)) {
        shapes.push_back(&shape);
      }
    }
    const double stretch = outline.stretch();
    for (const Shape* on_page : shapes) {
      const Shape shape{transformed(on_page->path, *from_page), on_page->even_odd};
      if (stroke) {
        cut_stroke(outline, shape, slack / stretch);
      } else {
        Region region =
            combine({outline.path, placement.fill == FillRule::evenodd}, Operation::intersect,
                    shape, tolerance_ / stretch / static_cast<double>(shapes.size()));
        const double moved = region.deviation;
        outline.replace(path_or_throw(std::move(region), outline), moved);
      }
    }
  }

 private:
  /// The dashes are cut first, as each part of a line would start the pattern again.
  void cut_stroke(Outline& outline, const Shape& shape, double slack) const {
    if (trim_lines(outline.path, shape, KeptSide::inside, slack) == outline.path) {
      return;
    }
    outline.replace(trim_lines(stroked_lines(outline, page_), shape, KeptSide::inside, slack), 0);
    Appearance solid = *outline.appearance;
    solid.dashes.clear();
    outline.appearance = std::make_shared<const Appearance>(std::move(solid));
    outline.keep.length = outline.keep.whole_length = false;
    outline.placements[0].stroke->dashed = false;
    outline.placements[0].fill.reset();
  }

  /// One shape of closed contours.
  const Shape& shape_of(const ClipRegion& clip, const Outline& user) {
    const auto [entry, is_new] = shapes_.try_emplace(&clip);
    if (is_new) {
      entry->second.path = path_or_throw(unite(clip.shapes, tolerance_), user);
      for (Contour& contour : entry->second.path) {
        if (!contour.closed()) {
          contour.close();
        }
      }
    }
    return entry->second;
  }

  const Page& page_;
  double tolerance_;
  std::unordered_map<const ClipRegion*, Shape> shapes_;
};

/// The copy's placement, with what filters have done to the outline's paint.
Placement repainted(Placement placement, Repaint repaint) {
  if (repaint == Repaint::stroke_as_fill) {
    placement.fill = placement.stroke ? std::optional(FillRule::nonzero) : std::nullopt;
  } else if (repaint == Repaint::stroke_only || repaint == Repaint::dropped) {
    placement.fill.reset();
  }
  if (repaint != Repaint::none && repaint != Repaint::stroke_only) {
    placement.stroke.reset();
  }
  return placement;
}

void warn_of_overhang(Drawing& drawing, const Box& sheet, double tolerance) {
  const Box room = sheet.inflated(std::max(tolerance, 1e-3 * sheet.longer_side()));
  const auto count = std::ranges::count_if(drawing.outlines, [&](const Outline& outline) {
    const Box box = bounds(transformed(outline.path, outline.to_page()));
    return !box.empty() && !(room.contains(box.min) && room.contains(box.max));
  });
  if (count > 0) {
    drawing.warnings.push_back(
        {Warning::Code::assumed, fmt::format("what lies past the edge of the page is kept, in {}",
                                             counted(static_cast<std::size_t>(count), "outline"))});
  }
}

}  // namespace

Drawing as_drawn(Drawing drawing, double tolerance) {
  if (!drawing.read_scene) {
    return drawing;
  }
  const Scene scene = std::exchange(drawing.read_scene, nullptr)();
  std::size_t nodes_left = count_nodes(drawing) + most_copied_nodes;
  std::vector<Outline> sources = std::exchange(drawing.outlines, {});
  std::vector<std::size_t> starts;  // of each source's outline, and of those added beside it
  std::vector<std::vector<Placement>> placements;
  for (std::size_t i = 0; i < sources.size(); ++i) {
    placements.push_back(std::exchange(sources[i].placements, {}));
    if (!sources[i].is_added) {
      starts.push_back(i);
    }
  }
  starts.push_back(sources.size());
  Clipper clipper(drawing.page, tolerance);
  std::vector<bool> is_drawn(sources.size());
  for (const DrawnCopy& copy : scene.copies) {
    for (std::size_t i = starts.at(copy.outline); i < starts.at(copy.outline + 1); ++i) {
      const Placement placement = repainted(copy.placement, sources[i].repaint);
      if (!placement.fill && !placement.stroke) {
        continue;
      }
      const std::size_t nodes = count_nodes(sources[i].path);
      if (nodes > nodes_left) {
        throw Error(fmt::format("its copies pass the limit of {} nodes", most_copied_nodes),
                    Error::Code::past_limit);
      }
      nodes_left -= nodes;
      is_drawn[i] = true;
      Outline& outline = drawing.outlines.emplace_back(sources[i]);
      outline.placements = {placement};
      outline.appearance = copy.appearance;
      outline.keep.nodes.reset();
      outline.keep.bounds = false;
      if (outline.keep.is_for_element) {
        outline.keep.everything.reset();
      }
      outline.tolerance_share = 1;
      outline.form = outline.form == Form::fixed_point_list ? Form::point_list : outline.form;
      clipper.cut(outline, copy.clip.get());
    }
  }
  if (!scene.sheet.empty()) {
    drawing.page.view = scene.sheet;
    warn_of_overhang(drawing, scene.sheet, tolerance);
  }
  // A filter may name one of these.
  const auto read_appearances = std::exchange(drawing.read_appearances, nullptr);
  std::vector<Appearance> appearances;
  for (std::size_t i = 0; i < sources.size(); ++i) {
    if (!is_drawn[i]) {
      Outline& outline = drawing.outlines.emplace_back(std::move(sources[i]));
      outline.placements = {placements[i].empty() ? Placement{} : placements[i][0]};
      outline.placements[0].direct = false;
      if (!outline.appearance && read_appearances) {
        if (appearances.empty()) {
          appearances = read_appearances();
        }
        outline.appearance = std::make_shared<const Appearance>(std::move(appearances.at(i)));
      }
    }
  }
  drawing.warnings.insert(drawing.warnings.end(), scene.warnings.begin(), scene.warnings.end());
  return drawing;
}

Dashes dashes_of(const Outline& outline, const Page& page) {
  const auto& appearance = outline.appearance;
  if (!appearance || appearance->dashes.empty()) {
    return {};
  }
  // The dashes of a stroke that does not scale are in pixels, but the path is measured as it is.
  const auto& stroke = outline.placements[0].stroke;
  const double unit =
      (stroke && stroke->non_scaling ? page.pixel : 1) *
      (appearance->stated_length ? length(outline.path) / *appearance->stated_length : 1);
  Dashes dashes{appearance->dashes, unit * appearance->dash_offset};
  for (double& dash : dashes.lengths) {
    dash *= unit;
  }
  return dashes;
}

Path stroked_lines(const Outline& outline, const Page& page) {
  if (outline.appearance && outline.appearance->has_unknown_dashes) {
    throw Error::about(outline.name,
                       "has dashes that are not understood; state them as plain lengths");
  }
  const Dashes dashes = dashes_of(outline, page);
  const auto& stroke = outline.placements[0].stroke;
  const Affine to_pen = stroke && stroke->non_scaling ? outline.to_page() : Affine{};
  const auto from_pen = to_pen.inverse();
  if (dashes.lengths.empty() || !from_pen) {
    return outline.path;
  }
  const auto lines = cut_into_dashes(transformed(outline.path, to_pen), dashes);
  if (!lines) {
    throw Error::about(outline.name, "has too many dashes");
  }
  return transformed(*lines, *from_pen);
}

}  // namespace courbe
