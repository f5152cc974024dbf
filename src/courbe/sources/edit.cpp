// Runs a chain on a source. For each step, the glyphs' own contours in all masters make one
// drawing. What the step has changed goes back into the glyphs as points, if the masters still go
// together.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "courbe/interpolate/match.hpp"
#include "courbe/preserve/rounding.hpp"
#include "courbe/sources/components.hpp"
#include "courbe/sources/curve_type.hpp"
#include "courbe/sources/glyph_set.hpp"
#include "courbe/sources/uses.hpp"
#include "courbe/support/parallel.hpp"

namespace courbe::sources {
namespace {

constexpr int curvature_decimals = 6;
constexpr int most_source_decimals = 9;

/// Of a glyph that has just components, a filter can change only their order.
bool needs_filtering(const GlyphSet& set) {
  const auto& first = set.masters[0]->components;
  const auto repeats_a_base = [&](const StoredComponent& component) {
    return std::ranges::count(first, component.base, &StoredComponent::base) > 1;
  };
  const auto has_other_bases = [&](const StoredGlyph* master) {
    return !std::ranges::equal(master->components, first, {}, &StoredComponent::base,
                               &StoredComponent::base);
  };
  return set.has_contours() || (set.masters.size() > 1 && first.size() <= max_matched_parts &&
                                (std::ranges::any_of(first, repeats_a_base) ||
                                 std::ranges::any_of(set.masters, has_other_bases)));
}

class Editor {
 public:
  /// `prefix` goes before each warning.
  Editor(Project& project, std::string prefix, font::SourceChanges& changes)
      : project_(project),
        prefix_(std::move(prefix)),
        changes_(changes),
        uses_(find_uses(project)) {
    for (const std::uint32_t glyph : project.choice.glyphs) {
      std::map<std::size_t, GlyphSet> by_tie;
      for (const ProjectMaster& master : project.masters) {
        const Layer& layer = project.layers[master.layer];
        StoredGlyph* stored = layer.by_index[glyph];
        if (stored != nullptr && !stored->is_blank() &&
            std::ranges::count(by_tie[layer.tie].masters, stored) == 0) {
          by_tie[layer.tie].masters.push_back(stored);
          by_tie[layer.tie].places.push_back(&master);
        }
      }
      for (auto& [tie, set] : by_tie) {
        set.glyph = glyph;
        sets_.push_back(std::move(set));
      }
    }
    changes_.nodes_in += nodes();
  }

  /// Returns whether the step asks for a source that is marked as TrueType.
  bool run(const Chain& chain, const Step& step) {
    if (step.map) {
      map(step.map(project_.page));
      return false;
    }
    const double tolerance = chain.tolerance_for(step.tolerance, project_.page).on(project_.page);
    std::vector<std::string_view> refusals(sets_.size());
    if (step.removes_overlaps) {
      decompose_overlaps(tolerance, refusals);
    }
    Drawing drawing = own_contours();
    Chain{{step}, chain.tolerance}.apply(drawing);
    parallel_for_alike(sets_.size(), [&](std::size_t i) {
      GlyphSet& set = sets_[i];
      const auto outlines =
          std::span(drawing.outlines)
              .subspan(set.first_outline, needs_filtering(set) ? set.masters.size() : 0);
      const bool has_changed = std::ranges::any_of(outlines, &Outline::changed);
      const std::string_view refusal =
          has_changed ? take_result(set, outlines, *drawing.typeface, step, tolerance) : "";
      for (std::size_t m = 0; m < set.composite.size() && (!has_changed || !refusal.empty()); ++m) {
        *set.masters[m] = std::move(set.composite[m]);
      }
      set.composite.clear();
      refusals[i] = refusal.empty() ? refusals[i] : refusal;
    });
    std::ranges::for_each(drawing.warnings, [&](const Warning& warning) { warn(warning); });
    for (std::size_t i = 0; i < sets_.size(); ++i) {
      if (!refusals[i].empty()) {
        warn(left_alone({.name = project_.names[sets_[i].glyph]}, refusals[i]));
      }
    }
    keep_repairs(drawing, refusals);
    return drawing.typeface->wants_truetype;
  }

  /// A curve, and any blend of curves, moves by no more than the farthest of its points.
  void round(double tolerance, std::optional<int> asked, int least_decimals) {
    const auto decimals_of = [&](std::uint32_t glyph, int chosen) {
      return asked.value_or(
          std::min(std::max({decimals_for(numbers_share * tolerance / uses_[glyph].stretch), chosen,
                             least_decimals}),
                   most_source_decimals));
    };
    // Components that lie one in another each add their own move.
    double shift = 0;
    int levels = 0;
    for (const std::uint32_t glyph : project_.choice.glyphs) {
      for (const Layer& layer : project_.layers) {
        if (StoredGlyph* stored = layer.by_index[glyph]) {
          shift = std::max(shift,
                           uses_[glyph].stretch * stored->round_placements(decimals_of(glyph, 0)));
          levels = std::max(levels, uses_[glyph].depth + 1);
        }
      }
    }
    parallel_for_alike(sets_.size(), [&](std::size_t i) {
      GlyphSet& set = sets_[i];
      const int decimals = decimals_of(set.glyph, set.decimals);
      double moved = 0;
      for (StoredGlyph* stored : set.masters) {
        moved = std::max(moved, stored->is_changed() ? stored->round_new_points(decimals) : 0);
      }
      set.deviation += uses_[set.glyph].stretch * moved + levels * shift;
    });
  }

  void finish() {
    std::size_t with_hints = 0;
    for (const GlyphSet& set : sets_) {
      project_.deviations[set.glyph] = std::max(project_.deviations[set.glyph], set.deviation);
      changes_.deviation = std::max(changes_.deviation, set.deviation);
      with_hints += std::ranges::any_of(set.masters, [](const StoredGlyph* stored) {
        return stored->is_changed() && stored->has_hashed_hints;
      });
    }
    if (with_hints > 0) {
      warn({Warning::Code::side_effect,
            fmt::format("the hints of {} of the changed glyphs are now out of date", with_hints)});
    }
    changes_.nodes_out += nodes();
  }

 private:
  void warn(const Warning& warning) {
    if (changes_.warnings.empty() || changes_.warnings.back() != warning.within(prefix_)) {
      changes_.warnings.push_back(warning.within(prefix_));
    }
  }

  void map(const Affine& map) {
    if (map == Affine{}) {
      return;
    }
    map_glyphs(project_, map);
    uses_ = find_uses(project_);
    for (GlyphSet& set : sets_) {
      set.deviation *= map.max_stretch();  // what earlier filters did grows with it
    }
  }

  /// All is worked out before any glyph changes, as one may be a part of another.
  void decompose_overlaps(double tolerance, std::span<std::string_view> refusals) {
    std::vector<std::vector<std::vector<StoredContour>>> contours(sets_.size());
    parallel_for_alike(sets_.size(), [&](std::size_t i) {
      const GlyphSet& set = sets_[i];
      if (std::ranges::none_of(set.places, [&](const ProjectMaster* master) {
            return !project_.stored(*master, set.glyph)->components.empty() &&
                   parts_overlap(project_, set.glyph, *master, tolerance);
          })) {
        return;
      }
      refusals[i] = obstacle_to_decomposing(project_, set.glyph, set.places);
      for (std::size_t m = 0; m < set.places.size() && refusals[i].empty(); ++m) {
        contours[i].push_back(decomposed(project_, set.glyph, *set.places[m]));
      }
    });
    for (std::size_t i = 0; i < sets_.size(); ++i) {
      for (std::size_t m = 0; m < contours[i].size(); ++m) {
        StoredGlyph& stored = *sets_[i].masters[m];
        sets_[i].composite.push_back(stored);
        stored.components.clear();
        stored.set_contours(std::move(contours[i][m]));
      }
    }
  }

  [[nodiscard]] std::size_t nodes() const {
    std::size_t count = 0;
    for (const GlyphSet& set : sets_) {
      for (const StoredGlyph* stored : set.masters) {
        count += count_nodes(stored->path());
      }
    }
    return count;
  }

  [[nodiscard]] Drawing own_contours() {
    Drawing drawing{.page = project_.page, .typeface = project_.typeface};
    drawing.typeface->clockwise = project_.is_clockwise();
    drawing.outlines.reserve(sets_.empty() ? 0 : sets_.size() * sets_[0].masters.size());
    for (std::uint32_t i = 0, number = 0; i < sets_.size(); ++i) {
      const Use& use = uses_[sets_[i].glyph];
      sets_[i].first_outline = drawing.outlines.size();
      if (!needs_filtering(sets_[i])) {
        continue;
      }
      const std::uint32_t master_set = number++;
      const bool may_be_hole =
          use.cuts_users || (use.cuts_components && !sets_[i].masters[0]->components.empty());
      for (std::size_t m = 0; m < sets_[i].masters.size(); ++m) {
        const StoredGlyph* stored = sets_[i].masters[m];
        Outline& outline =
            drawing.outlines.emplace_back(Outline{.name = project_.names[sets_[i].glyph],
                                                  .path = stored->path(),
                                                  .glyph = Glyph{.index = sets_[i].glyph,
                                                                 .advance = stored->advance,
                                                                 .master_set = master_set,
                                                                 .may_be_hole = may_be_hole}});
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
    std::set<std::pair<std::string, std::string>> unchanged;  // glyphs and masters
    for (std::size_t i = 0; i < sets_.size(); ++i) {
      for (std::size_t m = 0; m < sets_[i].masters.size() && !refusals[i].empty(); ++m) {
        unchanged.emplace(project_.names[sets_[i].glyph], project_.label_of(*sets_[i].places[m]));
      }
    }
    auto& kept = changes_.repairs ? *changes_.repairs : changes_.repairs.emplace();
    for (RepairRecord& record : *drawing.repairs) {
      if (!unchanged.contains({record.outline, record.master})) {
        kept.push_back(std::move(record));
      }
    }
  }

  Project& project_;
  std::string prefix_;
  font::SourceChanges& changes_;
  std::vector<Use> uses_;
  std::vector<GlyphSet> sets_;
};

}  // namespace
}  // namespace courbe::sources

namespace courbe::font {

font::SourceChanges Family::apply(const Chain& chain, std::optional<int> decimals) {
  const Page& page = project_->page;
  project_->format->open_colour_layers(*project_);
  font::SourceChanges changes;
  std::vector<sources::Project*> parts{project_.get()};
  std::vector<sources::Editor> editors;
  editors.emplace_back(*project_, "", changes);
  for (const auto& [name, colour] : project_->colour_layers) {
    parts.push_back(colour.get());
    editors.emplace_back(*colour, "layer " + name, changes);
  }
  double smallest = chain.tolerance_for(std::nullopt, page).on(page);
  changes.tolerance = chain.steps.empty() ? smallest : 0;
  for (const Step& step : chain.steps) {
    const double tolerance = chain.tolerance_for(step.tolerance, page).on(page);
    smallest = std::min(smallest, tolerance);
    changes.tolerance = std::max(changes.tolerance, tolerance);
    bool wants_truetype = false;
    for (sources::Editor& editor : editors) {
      wants_truetype = editor.run(chain, step) || wants_truetype;
    }
    if (std::string warning = sources::settle_curve_type(parts, wants_truetype); !warning.empty()) {
      changes.warnings.insert(changes.warnings.begin(),
                              {Warning::Code::partly_done, std::move(warning)});
    }
  }
  const bool needs_curvature = std::ranges::any_of(chain.steps, &Step::needs_curvature);
  for (sources::Editor& editor : editors) {
    editor.round(smallest, decimals, needs_curvature ? sources::curvature_decimals : 0);
    editor.finish();
  }
  return changes;
}

}  // namespace courbe::font
