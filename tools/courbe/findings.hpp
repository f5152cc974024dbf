#pragma once

#include <span>
#include <string>

#include "annotations.hpp"
#include "courbe/api/check.hpp"

// Findings as text.
namespace courbe::cli {

/// Lists the findings of each input in their order, and then counts them all, check by check.
/// Those of the level `info` are listed only if `all`.
void print_findings(std::span<const api::CheckResult> inputs, bool all);

/// One for each finding that `print_findings` would list. `lines` has that of each outline.
[[nodiscard]] std::vector<Annotation> annotations_of(
    const api::CheckResult& checked, std::span<const std::optional<std::size_t>> lines, bool all);

/// Reads the value of `--fail-on`; nothing stands for "never".
[[nodiscard]] std::optional<Level> parse_fail_level(std::string_view text);

/// "2 errors, 1 warning and 0 info in 12 outlines of 1 file".
[[nodiscard]] std::string findings_summary(std::span<const api::CheckResult> inputs);

}  // namespace courbe::cli
