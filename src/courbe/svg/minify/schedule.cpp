#include "courbe/svg/minify/schedule.hpp"

#include "courbe/svg/standalone/passes.hpp"

namespace courbe::svg::passes {
namespace {

/// One pass may open the way for an earlier one, so all are repeated. Most documents need two
/// rounds, and a third that changes nothing.
constexpr int max_minify_rounds = 16;

/// What a pass needs of the document.
enum class Need : std::uint8_t {
  nothing,
  known_sheets,
  standalone,
  restructuring,
  /// That, and nothing blends: Firefox blends only within the nearest group that has a transform.
  free_transforms,
  fixed_structure
};

struct Pass {
  void (*run)(Tree&);
  Need need;
};

bool is_met(Need need, Tree& tree) {
  const bool knows_sheets = need == Need::nothing || tree.facts().sheet.unknown.empty();
  switch (need) {
    case Need::standalone: return tree.facts().is_standalone;
    case Need::restructuring: return tree.may_restructure();
    case Need::free_transforms: return tree.may_restructure() && !tree.facts().may_blend;
    case Need::fixed_structure: return knows_sheets && !tree.may_restructure();
    default: return knows_sheets;
  }
}

bool run_passes(Tree& tree, std::initializer_list<Pass> passes) {
  bool changed = false;
  for (const Pass& pass : passes) {
    changed |= is_met(pass.need, tree) && tree.run_unless_idle(pass.run);
  }
  return changed;
}

bool clean_once(Tree& tree) {
  using enum Need;
  return run_passes(tree, {{drop_diagram_source, known_sheets},
                           {drop_comments, nothing},
                           {shorten_sheets, nothing},
                           {drop_editor_attributes, known_sheets},
                           {keep_licence, known_sheets},
                           {drop_idle_rules, standalone},
                           {inline_rules, standalone},
                           {drop_page_attributes, standalone},
                           {declare_prefixes_on_root, standalone},
                           {drop_unused, known_sheets},
                           {clean_properties, known_sheets},
                           {clean_attributes, known_sheets},
                           {flatten_groups, restructuring},
                           {dissolve_groups, fixed_structure},
                           {drop_needless_properties, known_sheets},
                           {drop_hidden, restructuring},
                           {inline_single_copies, free_transforms},
                           {join_templates, restructuring},
                           {join_defs, restructuring},
                           {share_definitions, restructuring},
                           {drop_idle_clips, restructuring},
                           {group_by_clip, restructuring},
                           {join_fill_and_stroke, restructuring},
                           {shorten_shapes, known_sheets}});
}

/// Runs the passes that take out and dissolve, until none changes anything.
void clean(Tree& tree) {
  for (int round = 0; round < max_minify_rounds; ++round) {
    tree.renew_facts();
    if (!clean_once(tree)) {
      break;
    }
  }
}

void compress(Tree& tree) {
  using enum Need;
  run_passes(tree, {{group_by_transform, free_transforms},
                    {sort_attributes, standalone},
                    {merge_paths, restructuring},
                    {find_circles, restructuring},
                    {move_common_properties, known_sheets},
                    {shorten_ids, standalone},
                    {drop_unused_namespaces, nothing},
                    {sort_attributes, standalone}});
}

}  // namespace

void prepare_geometry(Tree& tree) {
  using enum Need;
  tree.stage = Tree::Stage::awaits_simplifying;
  if (tree.options.standalone) {
    clean(tree);
  } else {
    clean_once(tree);  // The little that a second round finds can wait for `settle`.
    tree.renew_facts();
  }
  run_passes(tree, {{share_paths, restructuring},
                    {bake_transforms, free_transforms},
                    {flatten_groups, restructuring},
                    {choose_scale, free_transforms}});
}

std::string settle(Tree& tree, std::optional<std::string> text) {
  for (int round = 0; round < max_minify_rounds; ++round) {
    clean(tree);
    compress(tree);
    std::string next = serialise(tree.document);
    if (!std::exchange(tree.has_prefixed_ids, false) && text && next.size() >= text->size()) {
      break;
    }
    text = std::move(next);
  }
  return std::move(*text);
}

}  // namespace courbe::svg::passes
