#pragma once

#include <span>
#include <string>

#include "courbe/api/check.hpp"

// Findings as text.
namespace courbe::cli {

/// Lists the findings of each input in their order, and then counts them all, check by check.
/// Those of the level `info` are listed only if `all`.
void print_findings(std::span<const api::CheckResult> inputs, bool all);

/// "2 errors, 1 warning and 0 info in 12 outlines of 1 file".
[[nodiscard]] std::string findings_summary(std::span<const api::CheckResult> inputs);

}  // namespace courbe::cli
