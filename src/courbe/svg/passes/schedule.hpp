// The order of the passes. A pass is exact if it changes the value of no number that a renderer
// reads.
#pragma once

#include "courbe/svg/analysis/tree.hpp"

namespace courbe::svg::passes {

/// What a pass needs of the document.
enum class Need : std::uint8_t {
  nothing,
  known_sheets,     ///< all its style sheets are understood
  fixed_structure,  ///< that, and it may not be restructured
  shown_whole,      ///< that, and the user says that it stands alone
  standalone,       ///< see `DocumentFacts::is_standalone`
  restructuring,    ///< see `Tree::may_restructure`
  /// That, and nothing blends: Firefox blends only within the nearest group that has a transform.
  free_transforms,
};

struct Pass {
  std::string_view name;  ///< as in the manual, and among the tests
  void (*run)(Tree&);
  Need need;
};

/// Each once, in the order in which they first run.
[[nodiscard]] std::vector<Pass> all_passes();

/// Runs the pass if the document meets its need, and returns whether that has changed.
bool run_pass(Tree& tree, const Pass& pass);

/// Takes out and dissolves, until no such pass changes anything.
void clean(Tree& tree);

/// Cleans the document, and prepares its geometry for simplifying. That may write long numbers.
void prepare_geometry(Tree& tree);

/// The shortest text that the exact passes reach, or `text` if that is set and they reach none
/// shorter. A run of this on its own result therefore returns that result.
[[nodiscard]] std::string settle(Tree& tree, std::optional<std::string> text = std::nullopt);

}  // namespace courbe::svg::passes
