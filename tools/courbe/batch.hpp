#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "courbe/support/error.hpp"
#include "courbe/support/warning.hpp"
#include "inputs.hpp"

namespace courbe::cli {

/// Calls `work` with the index of each input, on all threads, under a progress bar. Returns why it
/// failed on each, if it did. A failure is printed with the input's name, and stops no other.
[[nodiscard]] std::vector<std::optional<Error>> try_each_input(
    std::span<const Input> inputs, const std::function<void(std::size_t)>& work);

/// Prints the first few of an input's warnings.
void print_warnings(const std::string& input, std::span<const Warning> warnings);

/// The same for work that gives an `api::Outcome`. Warnings are printed at the end, in order.
template <class Result, class Work>
[[nodiscard]] std::vector<Result> for_each_input(std::span<const Input> inputs, const Work& work) {
  std::vector<Result> results(inputs.size());
  const auto failures = try_each_input(inputs, [&](std::size_t i) { results[i] = work(i); });
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    results[i].input = inputs[i].name;
    results[i].failure = failures[i];
    print_warnings(inputs[i].name, results[i].warnings);
  }
  return results;
}

template <class Result>
[[nodiscard]] std::size_t count_failures(const std::vector<Result>& results) {
  const auto failed = [](const Result& result) { return result.failure.has_value(); };
  return static_cast<std::size_t>(std::ranges::count_if(results, failed));
}

template <class Result>
[[nodiscard]] Status status_of(const std::vector<Result>& results) {
  return count_failures(results) > 0 ? Status::failed : Status::done;
}

}  // namespace courbe::cli
