// Runs a chain on a source. For each step, the glyphs' own contours in all masters make one
// drawing. What the step has changed goes back into the glyphs as points, if the masters still go
// together.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "courbe/approximate/to_cubics.hpp"
#include "courbe/chain/job.hpp"
#include "courbe/font/ufo/limits.hpp"
#include "courbe/font/ufo/project.hpp"
#include "courbe/font/ufo/survivors.hpp"
#include "courbe/font/ufo/uses.hpp"
#include "courbe/geometry/deviation.hpp"
#include "courbe/interpolate/blend.hpp"
#include "courbe/interpolate/match.hpp"
#include "courbe/preserve/rounding.hpp"
#include "courbe/support/parallel.hpp"
#include "courbe/support/require.hpp"

namespace courbe::font {
namespace ufo {
namespace {

/// Of the tolerance that filters leave for rounding, the rest is for turning arcs into cubics.
constexpr double numbers_share = 0.75 * rounding_share;
constexpr double rounding_error = 1e-9;
constexpr int curvature_decimals = 6;
constexpr int most_source_decimals = 9;

/// The masters of one glyph that must stay compatible, the default first.
struct GlyphSet {
  std::uint32_t glyph = 0;
  std::vector<Glif*> masters;
  std::vector<const ProjectMaster*> places;  ///< of each of them
  std::size_t first_outline = 0;
  double deviation = 0;
  int decimals = 0;  ///< the most that a filter has chosen
};

template <class Kind>
bool has_kind(const Path& path) {
  bool found = false;
  for (const Contour& contour : path) {
    contour.visit([&]<class Own>(const Own&) { found = found || std::is_same_v<Own, Kind>; });
  }
  return found;
}

/// Returns how far that has moved the path; infinity if it cannot be done.
double replace_arcs(Path& path, double tolerance) {
  double moved = 0;
  for (std::size_t i = 0; i < path.size(); ++i) {
    if (!has_kind<Arc>({path[i]})) {
      continue;
    }
    Conversion whole;
    for (const Segment& segment : path[i]) {
      whole.append(std::holds_alternative<Arc>(segment)
                       ? to_cubics(run_of(segment), tolerance, std::nullopt)
                             .value_or(Conversion{{segment}, infinity})
                       : Conversion{{segment}});
    }
    path[i] = Contour(whole.segments, path[i].closure());
    moved = std::max(moved, whole.deviation);
  }
  return moved;
}

/// A filter for SVG may start a closed contour wherever that suits it.
void restore_starts(Path& path, const Path& before, double reach) {
  for (std::size_t i = 0; i < path.size() && path.size() == before.size(); ++i) {
    const auto gap = [&](std::size_t node) {
      return distance(path[i].node(node), before[i].start_point());
    };
    std::size_t nearest = 0;
    for (std::size_t node = 1; path[i].closed() && node < path[i].size(); ++node) {
      nearest = gap(node) < gap(nearest) ? node : nearest;
    }
    if (gap(0) > reach && gap(nearest) <= reach) {
      path[i] = restarted(path[i], nearest);
    }
  }
}

bool are_well_paired(const Path& a, const Path& b) {
  return best_order(a, b).share >= certain_share &&
         std::ranges::equal(a, b, [](const Contour& one, const Contour& other) {
           return best_start(one, other).value_or(StartMatch{}).share >= certain_share;
         });
}

bool is_within(const Path& a, const Path& b, double limit) {
  return std::ranges::equal(a, b, [&](const Contour& one, const Contour& other) {
    return one == other || one.empty() || other.empty() ||
           deviation_within(one.segments(), other.segments(), limit, limit);
  });
}

class Editor {
 public:
  explicit Editor(Project& project) : project_(project), uses_(find_uses(project)) {
    std::size_t outlines = 0;
    for (const std::uint32_t glyph : project.choice.glyphs) {
      std::map<std::size_t, GlyphSet> by_tie;
      for (const ProjectMaster& master : project.masters) {
        const UsedLayer& layer = project.layers[master.layer];
        Glif* glif = layer.by_index[glyph];
        if (glif != nullptr && !glif->is_blank() &&
            std::ranges::count(by_tie[layer.tie].masters, glif) == 0) {
          by_tie[layer.tie].masters.push_back(glif);
          by_tie[layer.tie].places.push_back(&master);
        }
      }
      for (auto& [tie, set] : by_tie) {
        if (std::ranges::any_of(set.masters, [](Glif* glif) { return !glif->path().empty(); })) {
          set.glyph = glyph;
          set.first_outline = std::exchange(outlines, outlines + set.masters.size());
          sets_.push_back(std::move(set));
        }
      }
    }
    changes.nodes_in = nodes();
  }

  void run(const Chain& chain, const Step& step) {
    Drawing drawing = own_contours();
    Chain{{step}, chain.tolerance}.apply(drawing);
    const double tolerance = chain.tolerance_for(step.tolerance, drawing.page).on(drawing.page);
    std::vector<std::string_view> refusals(sets_.size());
    parallel_for_alike(sets_.size(), [&](std::size_t i) {
      refusals[i] = take(sets_[i], drawing, step, tolerance);
    });
    for (std::string& warning : drawing.warnings) {
      if (changes.warnings.empty() || changes.warnings.back() != warning) {
        changes.warnings.push_back(std::move(warning));
      }
    }
    for (std::size_t i = 0; i < sets_.size(); ++i) {
      if (!refusals[i].empty()) {
        changes.warnings.push_back(
            left_alone(drawing.outlines[sets_[i].first_outline], refusals[i]));
      }
    }
    keep_repairs(drawing, refusals);
    settle_curve_type(drawing.typeface->wants_truetype);
  }

  /// A curve, and any blend of curves, moves by no more than the farthest of its points.
  void round(double tolerance, std::optional<int> asked, int least_decimals) {
    parallel_for_alike(sets_.size(), [&](std::size_t i) {
      GlyphSet& set = sets_[i];
      const double stretch = uses_[set.glyph].stretch;
      const int decimals =
          asked.value_or(std::min(std::max({decimals_for(numbers_share * tolerance / stretch),
                                            set.decimals, least_decimals}),
                                  most_source_decimals));
      double moved = 0;
      for (Glif* glif : set.masters) {
        moved = std::max(moved, glif->is_changed() ? glif->round_new_points(decimals) : 0);
      }
      set.deviation += stretch * moved;
    });
  }

  void finish() {
    std::size_t with_hints = 0;
    for (const GlyphSet& set : sets_) {
      project_.deviations[set.glyph] = std::max(project_.deviations[set.glyph], set.deviation);
      changes.deviation = std::max(changes.deviation, set.deviation);
      with_hints += std::ranges::any_of(
          set.masters, [](const Glif* glif) { return glif->is_changed() && glif->has_hints(); });
    }
    if (with_hints > 0) {
      changes.warnings.push_back(
          fmt::format("the hints of {} of the changed glyphs are now out of date", with_hints));
    }
    changes.nodes_out = nodes();
  }

  SourceChanges changes;

 private:
  [[nodiscard]] std::size_t nodes() const {
    std::size_t count = 0;
    for (const GlyphSet& set : sets_) {
      for (const Glif* glif : set.masters) {
        count += count_nodes(glif->path());
      }
    }
    return count;
  }

  [[nodiscard]] Drawing own_contours() const {
    Drawing drawing{.page = project_.page, .typeface = project_.typeface};
    drawing.typeface->clockwise = project_.is_clockwise();
    drawing.outlines.reserve(
        sets_.empty() ? 0 : sets_.back().first_outline + sets_.back().masters.size());
    for (std::uint32_t i = 0; i < sets_.size(); ++i) {
      const Use& use = uses_[sets_[i].glyph];
      for (std::size_t m = 0; m < sets_[i].masters.size(); ++m) {
        const Glif* glif = sets_[i].masters[m];
        Outline& outline =
            drawing.outlines.emplace_back(Outline{.name = project_.names[sets_[i].glyph],
                                                  .path = glif->path(),
                                                  .glyph = Glyph{.index = sets_[i].glyph,
                                                                 .advance = glif->advance,
                                                                 .master_set = i,
                                                                 .may_be_hole = use.may_be_hole}});
        outline.glyph->is_built = project_.is_built[sets_[i].glyph];
        outline.glyph->source = own_source(project_, sets_[i].glyph, *sets_[i].places[m]);
        if (use.stretch > 1) {
          outline.placements.push_back(
              {.to_page = Affine::scaling(use.stretch, use.stretch), .direct = false});
        }
      }
    }
    return drawing;
  }

  /// Leaves out those of the glyphs that stay as they were.
  void keep_repairs(Drawing& drawing, std::span<const std::string_view> refusals) {
    if (!drawing.repairs) {
      return;
    }
    std::set<std::string_view> unchanged_files;
    for (std::size_t i = 0; i < sets_.size(); ++i) {
      for (std::size_t m = 0; m < sets_[i].masters.size() && !refusals[i].empty(); ++m) {
        unchanged_files.insert(sets_[i].masters[m]->start.file);
      }
    }
    auto& kept = changes.repairs ? *changes.repairs : changes.repairs.emplace();
    for (RepairRecord& record : *drawing.repairs) {
      if (!record.source || !unchanged_files.contains(record.source->file)) {
        kept.push_back(std::move(record));
      }
    }
  }

  /// Returns why the glyph stays as it was; empty if it has been taken or has not changed.
  std::string_view take(GlyphSet& set, Drawing& drawing, const Step& step, double tolerance) {
    const auto outlines =
        std::span(drawing.outlines).subspan(set.first_outline, set.masters.size());
    if (std::ranges::none_of(outlines, &Outline::changed)) {
      return "";
    }
    std::vector<Filtered> masters;
    double deviation = 0;
    for (std::size_t m = 0; m < outlines.size(); ++m) {
      Outline& outline = outlines[m];
      if (has_kind<Arc>(outline.path)) {
        const double left = std::max((1 - numbers_share) * tolerance - outline.deviation,
                                     (rounding_share - numbers_share) * tolerance);
        outline.deviation +=
            outline.stretch() * replace_arcs(outline.path, left / outline.stretch());
      }
      deviation = std::max(deviation, outline.deviation);
      if (!fits_a_source(outline.path) || deviation == infinity) {
        return "the result cannot be written in a font source";
      }
      if (set.masters[m]->path().empty() && !outline.path.empty()) {
        return "it has no contours of its own";
      }
      const double reach = outline.deviation + rounding_error;
      if (step.approximates && !step.reshapes && !drawing.typeface->masters_in_step) {
        restore_starts(outline.path, set.masters[m]->path(), reach);
      }
      masters.push_back({set.masters[m], std::move(outline.path), reach});
    }
    std::vector<std::vector<GlifContour>> contours = with_survivors(masters);
    for (std::size_t m = 1; m < masters.size(); ++m) {
      if (point_types(contours[m]) != point_types(contours[0])) {
        return point_types(set.masters[m]->contours()) == point_types(set.masters[0]->contours())
                   ? "its masters would become incompatible"
                   : "its masters are incompatible";
      }
      if (!drawing.typeface->masters_in_step &&
          !blends_as_before(masters[0], masters[m], step, std::max(tolerance, 2 * deviation))) {
        return "its masters would become incompatible, as their points would no longer correspond";
      }
      for (std::size_t i = 0; i < contours[m].size(); ++i) {
        lead_exactly_like(contours[m][i], contours[0][i]);
      }
    }
    for (std::size_t m = 0; m < masters.size(); ++m) {
      set.masters[m]->set_contours(std::move(contours[m]));
      set.decimals = std::max(set.decimals, outlines[m].decimals.value_or(0));
    }
    set.deviation += deviation;
    return "";
  }

  /// A filter that sees one master at a time may leave the same types of points by chance.
  static bool blends_as_before(const Filtered& a, const Filtered& b, const Step& step,
                               double limit) {
    const Path& old_a = a.glif->path();
    const Path& old_b = b.glif->path();
    if (!are_compatible(a.path, b.path) || !are_compatible(old_a, old_b)) {
      return are_compatible(a.path, b.path);
    }
    if (step.approximates && !step.reshapes && a.path.size() == old_a.size()) {
      return is_within(half_way(old_a, old_b), half_way(a.path, b.path), limit);
    }
    return are_well_paired(a.path, b.path) || !are_well_paired(old_a, old_b);
  }

  /// Builds neither convert nor reverse a source that is marked as TrueType, and do both to any
  /// other. So the mark and the direction change together, and only for all glyphs at once.
  void settle_curve_type(bool wants_truetype) {
    const bool is_marked = std::ranges::any_of(project_.layers, &Layer::is_truetype);
    if (project_.kind == SourceKind::glif || (!wants_truetype && !is_marked)) {
      return;
    }
    const bool is_whole = project_.choice.glyphs.size() == project_.names.size();
    const auto has_cubics = [&](bool only_changed) {
      return std::ranges::any_of(sets_, [&](const GlyphSet& set) {
        return std::ranges::any_of(set.masters, [&](const Glif* glif) {
          return has_kind<Cubic>(glif->path()) && (!only_changed || glif->is_changed());
        });
      });
    };
    if (wants_truetype && is_whole && !has_cubics(false)) {
      set_truetype(true);
    } else if (wants_truetype && !is_marked) {
      changes.warnings.insert(changes.warnings.begin(),
                              "not all glyphs are converted, so the contours keep their direction "
                              "and the source is not marked as TrueType");
    } else if (!wants_truetype && has_cubics(true)) {
      require(is_whole, "the source is marked as TrueType, so cubics need all its glyphs selected");
      set_truetype(false);
    }
  }

  void set_truetype(bool is_truetype) {
    for (UsedLayer& layer : project_.layers) {
      if (std::exchange(layer.is_truetype, is_truetype) != is_truetype) {
        parallel_for_alike(layer.glyphs.size(),
                           [&](std::size_t i) { layer.glyphs[i].glif->reverse_contours(); });
      }
    }
  }

  static bool fits_a_source(const Path& path) {
    const Box box = bounds(path);
    return box.empty() ||
           std::max({-box.min.x, -box.min.y, box.max.x, box.max.y}) <= max_number / 10;
  }

  Project& project_;
  std::vector<Use> uses_;
  std::vector<GlyphSet> sets_;
};

}  // namespace
}  // namespace ufo

SourceChanges Family::apply(const Chain& chain, std::optional<int> decimals) {
  const Page& page = project_->page;
  ufo::Editor editor(*project_);
  double smallest = chain.tolerance_for(std::nullopt, page).on(page);
  editor.changes.tolerance = chain.steps.empty() ? smallest : 0;
  for (const Step& step : chain.steps) {
    const double tolerance = chain.tolerance_for(step.tolerance, page).on(page);
    smallest = std::min(smallest, tolerance);
    editor.changes.tolerance = std::max(editor.changes.tolerance, tolerance);
    editor.run(chain, step);
  }
  const bool needs_curvature = std::ranges::any_of(chain.steps, &Step::needs_curvature);
  editor.round(smallest, decimals, needs_curvature ? ufo::curvature_decimals : 0);
  editor.finish();
  return std::move(editor.changes);
}

}  // namespace courbe::font
