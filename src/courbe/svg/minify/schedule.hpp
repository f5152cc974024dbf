// The order of the passes. A pass is exact if it changes the value of no number that a renderer
// reads.
#pragma once

#include "courbe/svg/minify/tree.hpp"

namespace courbe::svg::passes {

/// Cleans the document, and prepares its geometry for simplifying. That may write long numbers.
void prepare_geometry(Tree& tree);

/// The shortest text that the exact passes reach, or `text` if that is set and they reach none
/// shorter. A run of this on its own result therefore returns that result.
[[nodiscard]] std::string settle(Tree& tree, std::optional<std::string> text = std::nullopt);

}  // namespace courbe::svg::passes
