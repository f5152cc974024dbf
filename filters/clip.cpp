// Applies clip paths. Copies that a clip cuts are first given elements of their own. Each outline
// is then cut, and the source is read again without the clips: if something there still depends on
// an outline that was cut, the clips that cut it are kept, and the rest is tried again.

#include "courbe/drawing/clip.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "clip_cut.hpp"
#include "courbe/support/parallel.hpp"
#include "filters.hpp"
#include "regions.hpp"

namespace courbe {
namespace {

struct ClipSettings {
  bool page = false;
};

/// The clips that may hide a part of a copy.
struct Cutters {
  std::vector<Path> paths;
  std::vector<ElementId> users;  ///< empty if there is only the page
};

/// Why a cut outline cannot be written; empty if it can. `read` is its element without the clips.
std::string obstacle_to_cut(const Outline& read, const PlacedCopy& placed, const ClipCut& cut) {
  const Appearance& appearance = *read.appearance;
  const bool repaints = cut.needs_two_elements || cut.outlines_stroke;
  if (!cut.failure().empty()) {
    return std::string(cut.failure());
  }
  if (read.keep.everything) {
    return *read.keep.everything;
  }
  if (cut.outlines_stroke && placed.placement.stroke.value().non_scaling) {
    return "its stroke does not scale, and a fill would";
  }
  if (repaints && !appearance.cannot_repaint.empty()) {
    return appearance.cannot_repaint;
  }
  if (cut.needs_two_elements && !appearance.cannot_repeat.empty()) {
    return "its fill and its stroke need an element each, but " + appearance.cannot_repeat;
  }
  return placed.copy->is_in_marker ? "it is part of a marker"
         : placed.copy->copier || read.placements.size() > 1
             ? "it is also drawn elsewhere, or serves another element"
         : read.keep.nodes  ? "markers sit on its nodes"
         : read.keep.bounds ? "a pattern, a mask, a filter or another clip is scaled to its box"
         : read.keep.whole_length && !appearance.stated_length ? "something is measured along it"
         : read.form == Form::fixed_point_list                 ? "it must stay a list of points"
                                                               : "";
}

/// The clips of a drawing, as its source now stands.
class ClipPlan {
 public:
  ClipPlan(Drawing& drawing, bool crops, double tolerance)
      : drawing_(drawing),
        tolerance_(tolerance),
        scene_(drawing.read_scene()),
        copies_(placed_copies(drawing, scene_)),
        shapes_(drawing.outlines, fine_share * tolerance) {
    if (crops && !scene_.sheet.empty()) {
      page_ = {edge_of(scene_.sheet)};
    }
  }

  /// Has the outermost copiers of all that may be cut expanded. Returns whether any was.
  bool expand_copies() {
    std::vector<bool> may_be_cut(drawing_.outlines.size());
    for (const PlacedCopy& placed : copies_) {
      may_be_cut[placed.index] = may_be_cut[placed.index] || !cutters_of(placed).paths.empty();
    }
    std::set<ElementId> copiers;
    for (const PlacedCopy& placed : copies_) {
      if (may_be_cut[placed.index] && placed.copy->copier && !placed.copy->is_in_marker) {
        copiers.insert(*placed.copy->copier);
      }
    }
    auto edited = scene_.edit({.expanded = {copiers.begin(), copiers.end()}});
    if (edited) {
      take_edited_source(drawing_, std::move(*edited));
    }
    return edited.has_value();
  }

  void apply() {
    while (!try_to_apply()) {
    }
    std::ranges::move(scene_.warnings, std::back_inserter(drawing_.warnings));
    for (const auto& [id, user] : scene_.clip_users) {
      if (!user.obstacle.empty()) {
        drawing_.warnings.push_back(Warning::at_line(user.line, Warning::Code::left_alone,
                                                     "the clip path is kept: " + user.obstacle));
      }
    }
    if (scene_.has_undrawn_clips) {
      drawing_.warnings.push_back(
          {Warning::Code::left_alone,
           "clip paths are kept in patterns, in masks, and in what is not drawn"});
    }
    for (const auto& [index, warning] : uncropped_) {
      drawing_.warnings.push_back(warning);
    }
  }

 private:
  Cutters cutters_of(const PlacedCopy& placed) {
    const Box box = reach_of_paint(drawing_.outlines[placed.index].path, placed.placement);
    Cutters cutters;
    if (box.empty()) {
      return cutters;
    }
    const ClipRegion* clip = placed.copy->clip.get();
    for (std::size_t i = placed.copy->clip_users.size(); i-- > 0; clip = clip->outer.get()) {
      const auto user = placed.copy->clip_users[i];
      if (!user || !scene_.clip_users.at(*user).obstacle.empty()) {
        continue;
      }
      if (const Region& region = shapes_.of(*clip); !region.failure.empty()) {
        scene_.clip_users.at(*user).obstacle = region.failure;
      } else if (Path near = shapes_.near(*clip, box); !plainly_holds(near, box, 0)) {
        cutters.paths.push_back(std::move(near));
        cutters.users.push_back(*user);
      }
    }
    if (!page_.empty() && !uncropped_.contains(placed.index) && !plainly_holds(page_, box, 0)) {
      cutters.paths.push_back(page_);
    }
    return cutters;
  }

  [[nodiscard]] SourceEdit edit_for(const std::vector<ClipCut>& cuts) const {
    SourceEdit edit;
    for (const auto& [id, user] : scene_.clip_users) {
      if (user.obstacle.empty()) {
        edit.unclipped.push_back(id);
      }
    }
    for (std::size_t i = 0; i < cuts.size(); ++i) {
      const PlacedCopy& placed = copies_[i];
      const Outline& outline = drawing_.outlines[placed.index];
      if (cuts[i].changes() && outline.keep.bounds && !placed.copy->copier &&
          !placed.copy->is_in_marker) {
        edit.fixed_paints.emplace_back(placed.copy->outline,
                                       cuts[i].leaves_nothing ? Box{} : bounds(outline.path));
      }
    }
    return edit;
  }

  /// If it fails, it has found more clips that must be kept.
  bool try_to_apply() {
    std::vector<Cutters> cutters;
    cutters.reserve(copies_.size());
    for (const PlacedCopy& placed : copies_) {
      cutters.push_back(cutters_of(placed));
    }
    std::vector<ClipCut> cuts(copies_.size());
    parallel_for(cuts.size(), [&](std::size_t i) {
      if (!cutters[i].paths.empty()) {
        cuts[i] = cut_copy(drawing_, copies_[i], cutters[i].paths, (1 - fine_share) * tolerance_);
      }
    });
    Drawing trial = drawing_;
    std::vector<std::size_t> old_indices(trial.outlines.size());
    std::iota(old_indices.begin(), old_indices.end(), 0);
    if (auto edited = scene_.edit(edit_for(cuts))) {
      old_indices = take_edited_source(trial, std::move(*edited));
    }
    std::vector<ClipCut*> cut_of(trial.outlines.size());
    bool fits = true;
    for (std::size_t i = 0; i < cuts.size(); ++i) {
      if (cuts[i].changes()) {
        // What is drawn is never taken out of the source, and the rest keeps its order.
        const auto index = static_cast<std::size_t>(
            std::ranges::lower_bound(old_indices, copies_[i].index) - old_indices.begin());
        cut_of.at(index) = &cuts[i];
        const std::string obstacle = obstacle_to_cut(trial.outlines[index], copies_[i], cuts[i]);
        if (!obstacle.empty()) {
          keep(cutters[i].users, copies_[i].index, obstacle);
          fits = false;
        }
      }
    }
    if (fits) {
      std::vector<Outline> outlines = std::exchange(trial.outlines, {});
      for (std::size_t i = 0; i < outlines.size(); ++i) {
        append_cut(std::move(outlines[i]), cut_of[i], trial.outlines);
      }
      drawing_ = std::move(trial);
    }
    return fits;
  }

  void keep(const std::vector<ElementId>& users, std::size_t index, const std::string& obstacle) {
    const Outline& outline = drawing_.outlines[index];
    for (const ElementId user : users) {
      scene_.clip_users.at(user).obstacle = outline.name + " cannot be cut, as " + obstacle;
    }
    if (users.empty()) {
      uncropped_.emplace(
          index, warning_on(outline, Warning::Code::left_alone, "not cropped: " + obstacle));
    }
  }

  Drawing& drawing_;
  double tolerance_;
  Scene scene_;
  std::vector<PlacedCopy> copies_;
  ClipShapes shapes_;
  Path page_;  ///< empty unless it is cropped to
  std::map<std::size_t, Warning> uncropped_;
};

void apply_clip(Drawing& drawing, const ClipSettings& options, double tolerance) {
  if (!drawing.read_scene) {
    if (options.page && !drawing.page.view.empty()) {
      crop(drawing, drawing.page.view, tolerance);
    }
    return;
  }
  load_appearances(drawing);
  for (;;) {
    ClipPlan plan(drawing, options.page, tolerance);
    if (!plan.expand_copies()) {
      plan.apply();
      break;
    }
  }
  if (options.page && drawing.has_other_content) {
    drawing.warnings.push_back(
        {Warning::Code::partly_done, "text and images are not cropped to the page"});
  }
}

}  // namespace

Filter clip_filter() {
  return FilterBuilder<ClipSettings>("clip", "Cut outlines to their clip paths, and remove those.")
      .approximates()
      .reshapes()
      .option("page", &ClipSettings::page, "also cut them to the page")
      .for_drawing(apply_clip);
}

}  // namespace courbe
