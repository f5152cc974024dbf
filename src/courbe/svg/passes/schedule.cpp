#include "courbe/svg/passes/schedule.hpp"

#include <algorithm>
#include <array>
#include <iterator>

#include "courbe/svg/document/print.hpp"
#include "courbe/svg/passes/standalone/passes.hpp"

namespace courbe::svg::passes {
namespace {

/// One pass may open the way for an earlier one, so all are repeated. Most documents need two
/// rounds, and a third that changes nothing.
constexpr int max_minify_rounds = 16;

using enum Need;

/// These take out and dissolve.
constexpr std::array cleaning{Pass{"diagram-source", drop_diagram_source, shown_whole},
                              Pass{"comments", drop_comments, nothing},
                              Pass{"sheets", shorten_sheets, nothing},
                              Pass{"editor-attributes", drop_editor_attributes, known_sheets},
                              Pass{"licence", keep_licence, known_sheets},
                              Pass{"idle-rules", drop_idle_rules, standalone},
                              Pass{"inline-rules", inline_rules, standalone},
                              Pass{"page-attributes", drop_page_attributes, standalone},
                              Pass{"prefixes", declare_prefixes_on_root, standalone},
                              Pass{"unused", drop_unused, known_sheets},
                              Pass{"properties", clean_properties, known_sheets},
                              Pass{"attributes", clean_attributes, known_sheets},
                              Pass{"flatten", flatten_groups, restructuring},
                              Pass{"groups", dissolve_groups, fixed_structure},
                              Pass{"needless-properties", drop_needless_properties, known_sheets},
                              Pass{"hidden", drop_hidden, restructuring},
                              Pass{"single-copies", inline_single_copies, free_transforms},
                              Pass{"templates", join_templates, restructuring},
                              Pass{"defs", join_defs, restructuring},
                              Pass{"equal-definitions", share_definitions, restructuring},
                              Pass{"idle-clips", drop_idle_clips, restructuring},
                              Pass{"common-clips", group_by_clip, restructuring},
                              Pass{"fill-and-stroke", join_fill_and_stroke, restructuring},
                              Pass{"shapes", shorten_shapes, known_sheets}};

/// These may write long numbers, and so come before simplifying and rounding.
constexpr std::array preparing{Pass{"repeated-paths", share_paths, restructuring},
                               Pass{"transforms", bake_transforms, free_transforms},
                               Pass{"flatten", flatten_groups, restructuring},
                               Pass{"scale", choose_scale, free_transforms}};

/// These gather what cleaning has spread out.
constexpr std::array compressing{Pass{"common-transforms", group_by_transform, free_transforms},
                                 Pass{"attribute-order", sort_attributes, standalone},
                                 Pass{"merge", merge_paths, restructuring},
                                 Pass{"circles", find_circles, restructuring},
                                 Pass{"common-properties", move_common_properties, known_sheets},
                                 Pass{"ids", shorten_ids, standalone},
                                 Pass{"namespaces", drop_unused_namespaces, nothing},
                                 Pass{"attribute-order", sort_attributes, standalone}};

bool is_met(Need need, Tree& tree) {
  const bool knows_sheets = need == Need::nothing || tree.facts().sheet.unknown.empty();
  switch (need) {
    case Need::shown_whole: return knows_sheets && tree.options.standalone;
    case Need::standalone: return tree.facts().is_standalone;
    case Need::restructuring: return tree.may_restructure();
    case Need::free_transforms: return tree.may_restructure() && !tree.facts().may_blend;
    case Need::fixed_structure: return knows_sheets && !tree.may_restructure();
    default: return knows_sheets;
  }
}

bool run_passes(Tree& tree, std::span<const Pass> passes) {
  bool changed = false;
  for (const Pass& pass : passes) {
    changed |= run_pass(tree, pass);
  }
  return changed;
}

}  // namespace

std::vector<Pass> all_passes() {
  std::vector<Pass> all;
  for (const auto stage : std::array<std::span<const Pass>, 3>{cleaning, preparing, compressing}) {
    std::ranges::copy_if(stage, std::back_inserter(all), [&](const Pass& pass) {
      return std::ranges::count(all, pass.name, &Pass::name) == 0;
    });
  }
  return all;
}

bool run_pass(Tree& tree, const Pass& pass) {
  return is_met(pass.need, tree) && tree.run_unless_idle(pass.run);
}

void clean(Tree& tree) {
  for (int round = 0; round < max_minify_rounds; ++round) {
    tree.renew_facts();
    if (!run_passes(tree, cleaning)) {
      break;
    }
  }
}

void prepare_geometry(Tree& tree) {
  tree.stage = Tree::Stage::awaits_simplifying;
  if (tree.options.standalone) {
    clean(tree);
  } else {
    run_passes(tree, cleaning);  // The little that a second round finds can wait for `settle`.
    tree.renew_facts();
  }
  run_passes(tree, preparing);
}

std::string settle(Tree& tree, std::optional<std::string> text) {
  for (int round = 0; round < max_minify_rounds; ++round) {
    clean(tree);
    run_passes(tree, compressing);
    std::string next = serialise(tree.document);
    if (!std::exchange(tree.has_prefixed_ids, false) && text && next.size() >= text->size()) {
      break;
    }
    text = std::move(next);
  }
  return std::move(*text);
}

}  // namespace courbe::svg::passes
