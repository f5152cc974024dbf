#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "inputs.hpp"

namespace courbe::cli {

/// Why the work on each input failed, if it did.
using Failures = std::vector<std::optional<std::string>>;

/// Calls `work` with the index of each input, on all threads, under a progress bar. A failure is
/// printed with the input's name, and does not stop the others.
[[nodiscard]] Failures for_each_input(std::span<const Input> inputs,
                                      const std::function<void(std::size_t)>& work);

[[nodiscard]] Status status_of(const Failures& failures);

/// Prints the first few of an input's warnings.
void print_warnings(const Input& input, std::span<const std::string> warnings);

}  // namespace courbe::cli
