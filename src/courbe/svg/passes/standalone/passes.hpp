// The passes of `--standalone`, for a file to whose insides nothing outside refers. Each keeps the
// picture by itself.
#pragma once

#include "courbe/svg/passes/minify/passes.hpp"

namespace courbe::svg::passes {

// These need only that the file stands alone.

/// Drops the rules that match nothing, and the keyframes and fonts that nothing names.
void drop_idle_rules(Tree& tree);

/// Moves rules into the `style` of the elements that they match, where that is not much longer.
void inline_rules(Tree& tree);

/// Drops the classes, `data-` attributes and pointer settings that only a page could use.
void drop_page_attributes(Tree& tree);

/// Moves the declaration of each prefix that has one meaning to the root, so that elements may
/// move.
void declare_prefixes_on_root(Tree& tree);

void shorten_ids(Tree& tree);

/// Puts each element's attributes in one order, so that the text repeats.
void sort_attributes(Tree& tree);

// These need `Tree::may_restructure`.

/// Drops what is never drawn.
void drop_hidden(Tree& tree);

/// Drops rectangular clips that cut nothing.
void drop_idle_clips(Tree& tree);

/// Puts a definition that is shown once in the place of its `use`, and makes groups of plain
/// symbols.
void inline_single_copies(Tree& tree);

/// Joins a gradient with a template that it alone uses, and drops what all users of one override.
void join_templates(Tree& tree);

/// Has all that use equal definitions use the first.
void share_definitions(Tree& tree);

/// Dissolves each group whose attributes its children can take.
void flatten_groups(Tree& tree);

/// Gives neighbours with the same clip, or the same transform, one group that has it.
void group_by_clip(Tree& tree);
void group_by_transform(Tree& tree);

/// Makes one element of a fill and the stroke of the same shape that follows it.
void join_fill_and_stroke(Tree& tree);

/// Defines a repeated path once, where the gzipped file should gain.
void share_paths(Tree& tree);

void merge_paths(Tree& tree);

/// Of the tolerance: what a path must leave for the errors of single precision in a merged one.
inline constexpr double merging_share = 0.01;

/// Writes a path of two half circles as a `circle`, where that is shorter.
void find_circles(Tree& tree);

/// Leaves one `defs` among siblings. That one stays, as Qt paints a clip or a mask outside it.
void join_defs(Tree& tree);

// These write numbers in full, and so must be followed by simplifying and rounding.

/// Takes transforms into coordinates where that is shorter.
void bake_transforms(Tree& tree);

/// Scales the coordinates of runs of paths so that whole numbers are just fine enough.
void choose_scale(Tree& tree);

}  // namespace courbe::svg::passes
