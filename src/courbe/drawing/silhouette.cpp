#include "courbe/drawing/silhouette.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "courbe/drawing/clip.hpp"
#include "courbe/region/cuts.hpp"
#include "courbe/support/error.hpp"

namespace courbe {
namespace {

/// Of the tolerance, for each step: outlining a stroke, clipping, and joining.
constexpr double silhouette_step_share = 1.0 / 3;

/// A fill or a stroke, on the page.
struct Coating {
  Shape shape;
  bool is_white = false;
};

bool looks_white(std::uint32_t rgb) {
  constexpr std::uint32_t high_bits = 0xF0F0F0;
  return (rgb & high_bits) == high_bits;
}

class SilhouettePainter {
 public:
  SilhouettePainter(const Drawing& drawing, double tolerance, std::vector<Warning>& warnings)
      : drawing_(drawing),
        tolerance_(silhouette_step_share * tolerance),
        clip_shapes_(drawing.outlines, tolerance_ / 2),
        warnings_(warnings) {}

  void add(const PlacedCopy& placed) {
    const Outline& source = drawing_.outlines[placed.index];
    const Outline outline{.name = source.name,
                          .path = source.path,
                          .placements = {placed.placement},
                          .line = source.line,
                          .appearance = placed.copy->appearance,
                          .repaint = source.repaint};
    if (!placed.placement.to_page.inverse() || !is_finite(outline.path)) {
      return;
    }
    if (source.keep.everything && !source.keep.is_for_element) {
      warn(warning_on(outline, Warning::Code::assumed,
                      "it may look otherwise, as " + *source.keep.everything));
    }
    std::vector<Path> clips;
    for (const ClipRegion* clip = placed.copy->clip.get(); clip != nullptr;
         clip = clip->outer.get()) {
      clips.push_back(checked(clip_shapes_.of(*clip)).path);
    }
    const std::size_t first = coats_.size();
    if (const auto fill = placed.placement.fill) {
      Path path = outline.path;
      std::erase_if(path, [](const Contour& c) { return c.empty() || is_straight(c); });
      add_coat(outline, {path, fill == FillRule::evenodd}, 0, outline.fill_colouring(), clips);
    }
    if (const auto& stroke = placed.placement.stroke) {
      if (outline.appearance->has_unknown_dashes) {
        throw Error::about(outline.name,
                           "has dashes that are not understood; state them as plain lengths");
      }
      Region ink =
          checked(stroke_ink(outline, *stroke, drawing_.page, outline.own_tolerance(tolerance_)));
      add_coat(outline, {std::move(ink.path)}, ink.deviation * outline.stretch(),
               outline.appearance->stroke, clips);
    }
    if (outline.appearance->stroke_is_below) {
      std::reverse(coats_.begin() + static_cast<std::ptrdiff_t>(first), coats_.end());
    }
  }

  Region finish(const Box& box) && {
    if (colours_.size() > 1) {
      warn({Warning::Code::assumed, "its colours all become one"});
    }
    const bool is_all_white = std::ranges::all_of(coats_, &Coating::is_white);
    Region ink;
    // Each run of dark or of white paint is added or taken away at once.
    for (auto from = coats_.begin(); from != coats_.end();) {
      const bool is_white = from->is_white;
      std::vector<Shape> shapes;
      for (; from != coats_.end() && from->is_white == is_white; ++from) {
        shapes.push_back(std::move(from->shape));
      }
      if (is_white && !is_all_white) {
        const Region white = checked(unite(shapes, tolerance_));
        moved_ += ink.deviation + white.deviation;
        ink = checked(combine({ink.path}, Operation::subtract, {white.path}, tolerance_));
      } else {
        shapes.push_back({std::move(ink.path)});
        moved_ += ink.deviation;
        ink = checked(unite(shapes, tolerance_));
      }
    }
    moved_ += ink.deviation;
    const std::array page{Path{edge_of(box)}};
    ink = checked(cut_to_clips({ink.path}, page, tolerance_).value_or(Region{ink.path}));
    ink.deviation += moved_;
    return ink;
  }

 private:
  static Region checked(Region region) {
    if (!region.failure.empty()) {
      throw Error(std::string("its shapes cannot be joined: ").append(region.failure));
    }
    return region;
  }

  void warn(Warning warning) {
    if (std::ranges::count(warnings_, warning) == 0) {
      warnings_.push_back(std::move(warning));
    }
  }

  void add_coat(const Outline& outline, Shape shape, double moved, const Colouring& colouring,
                std::span<const Path> clips) {
    shape.path = transformed(shape.path, outline.to_page());
    if (auto left = cut_to_clips(shape, clips, tolerance_ / 2)) {
      moved += left->deviation;
      shape = {checked(std::move(*left)).path};
    }
    if (shape.path.empty()) {
      return;
    }
    moved_ = std::max(moved_, moved);
    const bool is_white = colouring.rgb && looks_white(*colouring.rgb);
    if (!colouring.rgb && colouring.text.starts_with("url(")) {
      warn(warning_on(outline, Warning::Code::assumed, "its gradient or pattern becomes solid"));
    } else if (colouring.rgb && (!colouring.is_opaque || outline.appearance->opacity != "1")) {
      warn(warning_on(outline, Warning::Code::assumed, "it is translucent, and becomes solid"));
    }
    if (colouring.rgb && !is_white) {
      colours_.insert(*colouring.rgb);
    }
    coats_.push_back({std::move(shape), is_white});
  }

  const Drawing& drawing_;
  double tolerance_;
  ClipShapes clip_shapes_;
  std::vector<Warning>& warnings_;
  std::vector<Coating> coats_;
  std::set<std::uint32_t> colours_;
  double moved_ = 0;
};

}  // namespace

Region silhouette(const Drawing& drawing, const Scene& scene, const Box& box, double tolerance,
                  std::vector<Warning>& warnings) {
  warnings.insert(warnings.end(), scene.warnings.begin(), scene.warnings.end());
  if (drawing.has_other_content) {
    warnings.push_back({Warning::Code::not_written, "its text and images are left out"});
  }
  if (scene.has_filters) {
    warnings.push_back({Warning::Code::not_written, "its filters are left out"});
  }
  SilhouettePainter painter(drawing, tolerance, warnings);
  for (const PlacedCopy& placed : placed_copies(drawing, scene)) {
    painter.add(placed);
  }
  return std::move(painter).finish(box);
}

}  // namespace courbe
