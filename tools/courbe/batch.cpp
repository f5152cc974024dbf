#include "batch.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "console.hpp"
#include "courbe/support/parallel.hpp"

namespace courbe::cli {

Failures for_each_input(std::span<const Input> inputs,
                        const std::function<void(std::size_t)>& work) {
  Failures failures(inputs.size());
  Progress progress(inputs.size(), "files");
  parallel_for(inputs.size(), [&](std::size_t index) {
    try {
      work(index);
    } catch (const std::bad_alloc&) {
      failures[index] = "out of memory";
    } catch (const std::exception& error) {
      failures[index] = error.what();
    }
    if (failures[index]) {
      print_error(inputs[index].name + ": " + *failures[index]);
    }
    progress.advance();
  });
  return failures;
}

Status status_of(const Failures& failures) {
  const auto failed = [](const auto& failure) { return failure.has_value(); };
  return std::ranges::any_of(failures, failed) ? Status::failed : Status::done;
}

void print_warnings(const Input& input, std::span<const std::string> warnings) {
  constexpr std::size_t most = 3;
  for (const std::string& warning : warnings.first(std::min(most, warnings.size()))) {
    print_warning(input.name + ": " + warning);
  }
  if (warnings.size() > most) {
    print_warning(fmt::format("{}: and {} more", input.name, warnings.size() - most));
  }
}

}  // namespace courbe::cli
