#include "courbe/drawing/scene.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "courbe/drawing/clip.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"

namespace courbe {
namespace {

/// In all copies together, besides those of the source.
constexpr std::size_t most_copied_nodes = 10'000'000;

void throw_if_failed(const Region& region, const Outline& outline) {
  if (!region.failure.empty()) {
    throw Error::about(outline.name, fmt::format("cannot be cut to its clip: {}", region.failure));
  }
}

/// Cuts outlines to their clips.
class Clipper {
 public:
  Clipper(std::span<const Outline> sources, const Page& page, double tolerance)
      : page_(page), tolerance_(tolerance), shapes_(sources, tolerance) {}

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
    std::vector<Path> shapes;
    for (const ClipRegion* clip = innermost; clip != nullptr; clip = clip->outer.get()) {
      throw_if_failed(shapes_.of(*clip), outline);
      if (Path near = shapes_.near(*clip, box.inflated(slack)); !plainly_holds(near, box, slack)) {
        shapes.push_back(std::move(near));
      }
    }
    const double stretch = outline.stretch();
    for (const Path& on_page : shapes) {
      const Shape shape{transformed(on_page, *from_page)};
      if (stroke || !placement.fill) {
        cut_stroke(outline, shape, slack / stretch);
      } else {
        Region region =
            combine({outline.path, placement.fill == FillRule::evenodd}, Operation::intersect,
                    shape, tolerance_ / stretch / static_cast<double>(shapes.size()));
        throw_if_failed(region, outline);
        outline.replace(std::move(region.path), region.deviation);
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
    if (!outline.appearance || !outline.placements[0].stroke) {
      return;
    }
    Appearance solid = *outline.appearance;
    solid.dashes.clear();
    outline.appearance = std::make_shared<const Appearance>(std::move(solid));
    outline.keep.length = outline.keep.whole_length = false;
    outline.placements[0].stroke->dashed = false;
    outline.placements[0].fill.reset();
  }

  const Page& page_;
  double tolerance_;
  ClipShapes shapes_;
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

/// Where each outline that is not `is_added` stands, and then the end.
std::vector<std::size_t> source_starts(std::span<const Outline> outlines) {
  std::vector<std::size_t> starts;
  for (std::size_t i = 0; i < outlines.size(); ++i) {
    if (!outlines[i].is_added) {
      starts.push_back(i);
    }
  }
  starts.push_back(outlines.size());
  return starts;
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

std::vector<PlacedCopy> placed_copies(const Drawing& drawing, const Scene& scene) {
  const std::vector<std::size_t> starts = source_starts(drawing.outlines);
  std::vector<PlacedCopy> placed;
  for (const DrawnCopy& copy : scene.copies) {
    for (std::size_t i = starts.at(copy.outline); i < starts.at(copy.outline + 1); ++i) {
      const Placement placement = repainted(copy.placement, drawing.outlines[i].repaint);
      if (placement.fill || placement.stroke) {
        placed.push_back({i, placement, &copy});
      }
    }
  }
  return placed;
}

std::vector<std::size_t> take_edited_source(Drawing& drawing, EditedSource edited) {
  load_appearances(edited.drawing);
  const std::vector<std::size_t> starts = source_starts(drawing.outlines);
  const std::vector<Outline> old = std::exchange(drawing.outlines, {});
  std::vector<std::size_t> indices;
  for (std::size_t k = 0; k < edited.origins.size(); ++k) {
    const Outline& read = edited.drawing.outlines[k];
    for (std::size_t i = starts.at(edited.origins[k]); i < starts.at(edited.origins[k] + 1); ++i) {
      indices.push_back(i);
      Outline& outline = drawing.outlines.emplace_back(old[i]);
      outline.appearance = read.appearance;
      outline.tolerance_share = read.tolerance_share;
      outline.keep = read.keep;
      if (outline.repaint == Repaint::stroke_as_fill) {
        outline.keep.length = outline.keep.whole_length = false;
      }
      outline.placements = read.placements;
      for (Placement& placement : outline.placements) {
        placement = repainted(placement, outline.repaint);
      }
    }
  }
  drawing.read_appearances = std::move(edited.drawing.read_appearances);
  drawing.read_scene = std::move(edited.drawing.read_scene);
  drawing.source_edits = std::move(edited.drawing.source_edits);
  return indices;
}

Drawing as_drawn(Drawing drawing, double tolerance) {
  if (!drawing.read_scene) {
    return drawing;
  }
  const Scene scene = std::exchange(drawing.read_scene, nullptr)();
  std::size_t nodes_left = count_nodes(drawing) + most_copied_nodes;
  const std::vector<PlacedCopy> copies = placed_copies(drawing, scene);
  std::vector<Outline> sources = std::exchange(drawing.outlines, {});
  std::vector<std::vector<Placement>> placements;
  placements.reserve(sources.size());
  for (Outline& source : sources) {
    placements.push_back(std::exchange(source.placements, {}));
  }
  Clipper clipper(sources, drawing.page, tolerance);
  std::vector<bool> is_drawn(sources.size());
  for (const auto& [i, placement, copy] : copies) {
    const std::size_t nodes = count_nodes(sources[i].path);
    if (nodes > nodes_left) {
      throw Error(fmt::format("its copies pass the limit of {} nodes", most_copied_nodes),
                  Error::Code::past_limit);
    }
    nodes_left -= nodes;
    is_drawn[i] = true;
    Outline& outline = drawing.outlines.emplace_back(sources[i]);
    outline.placements = {placement};
    outline.appearance = copy->appearance;
    outline.keep.nodes.reset();
    outline.keep.bounds = false;
    if (outline.keep.is_for_element) {
      outline.keep.everything.reset();
    }
    outline.tolerance_share = 1;
    outline.form = outline.form == Form::fixed_point_list ? Form::point_list : outline.form;
    clipper.cut(outline, copy->clip.get());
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

void crop(Drawing& drawing, const Box& box, double tolerance) {
  const ClipRegion clip{{Shape{{edge_of(box)}}}};
  Clipper clipper({}, drawing.page, tolerance);
  for (Outline& outline : drawing.outlines) {
    if (!outline.placements.empty() && outline.placements[0].direct) {
      clipper.cut(outline, &clip);
    }
  }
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

Region stroke_ink(const Outline& outline, Stroke stroke, const Page& page, double tolerance) {
  const auto ink_of = [&](const Path& path, double scale) {
    return stroke_region(path, stroke, dashes_of(outline, page),
                         std::min(scale * tolerance, stroke_tolerance_share * stroke.width));
  };
  if (!stroke.non_scaling) {
    return ink_of(outline.path, 1);
  }
  // A stroke that does not scale is drawn on the page, and its dashes are measured in pixels.
  const Affine to_page = outline.to_page();
  const auto from_page = to_page.inverse();
  if (!from_page) {
    return {.failure = "a transform flattens it"};
  }
  if (outline.appearance && outline.appearance->stroke_width) {
    stroke.width = page.pixel * *outline.appearance->stroke_width;
  }
  Region region = ink_of(transformed(outline.path, to_page), to_page.max_stretch());
  return {transformed(region.path, *from_page), region.deviation / to_page.max_stretch(),
          region.failure};
}

}  // namespace courbe
