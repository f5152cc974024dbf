#include "batch.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "console.hpp"
#include "courbe/support/parallel.hpp"

namespace courbe::cli {

std::vector<std::optional<std::string>> try_each_input(
    std::span<const Input> inputs, const std::function<void(std::size_t)>& work) {
  std::vector<std::optional<std::string>> failures(inputs.size());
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

void print_warnings(const std::string& input, std::span<const std::string> warnings) {
  constexpr std::size_t most = 3;
  for (const std::string& warning : warnings.first(std::min(most, warnings.size()))) {
    print_warning(input + ": " + warning);
  }
  if (warnings.size() > most) {
    print_warning(fmt::format("{}: and {} more", input, warnings.size() - most));
  }
}

}  // namespace courbe::cli
