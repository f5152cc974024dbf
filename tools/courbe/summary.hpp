#pragma once

#include <vector>

#include "courbe/api/rewrite.hpp"

namespace courbe::cli {

struct SummaryOptions {
  bool has_lines = false;     ///< one for each file, before the total
  bool has_deviation = true;  ///< it says little where geometry was added on purpose
  bool is_dry_run = false;
};

/// Prints what rewriting did to the sizes, and which file came nearest to its tolerance.
void summarise(const std::vector<api::RewriteResult>& results, const SummaryOptions& options);

}  // namespace courbe::cli
