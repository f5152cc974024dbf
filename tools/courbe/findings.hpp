#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "courbe/inspect/finding.hpp"

// Findings as text and as JSON.
namespace courbe::cli {

/// What `check` found in one input.
struct Checked {
  std::string input;
  std::vector<std::string> outlines;  ///< their names
  std::vector<Finding> findings;
  std::vector<std::string> warnings;
  std::optional<std::string> failure;
};

/// Lists the findings of each input in their order, but no more than `most` of each check and
/// level, and then counts them all, check by check.
void print_findings(std::span<const Checked> inputs, std::size_t most);

void print_findings_json(std::span<const Checked> inputs);

/// "2 errors, 1 warning and 0 info in 12 outlines of 1 file".
[[nodiscard]] std::string findings_summary(std::span<const Checked> inputs);

}  // namespace courbe::cli
