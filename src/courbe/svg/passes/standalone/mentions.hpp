#pragma once

#include "courbe/svg/analysis/tree.hpp"

namespace courbe::svg::passes {

/// Makes each plain mention of one of these ids name another.
void replace_mentions(Tree& tree,
                      const std::unordered_map<std::string_view, std::string_view>& names);

}  // namespace courbe::svg::passes
