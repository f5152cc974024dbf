#include "batch.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "console.hpp"
#include "courbe/support/parallel.hpp"

namespace courbe::cli {

std::vector<std::optional<Error>> try_each_input(std::span<const Input> inputs,
                                                 const std::function<void(std::size_t)>& work) {
  std::vector<std::optional<Error>> failures(inputs.size());
  Progress progress(inputs.size(), "files");
  parallel_for(inputs.size(), [&](std::size_t index) {
    try {
      work(index);
    } catch (const std::bad_alloc&) {
      failures[index] = Error("out of memory", Error::Code::past_limit);
    } catch (const Error& error) {
      failures[index] = error;
    } catch (const std::exception& error) {
      failures[index] = Error(error.what());
    }
    if (failures[index]) {
      print_error(inputs[index].name + ": " + failures[index]->what());
    }
    progress.advance();
  });
  return failures;
}

void print_warnings(const std::string& input, std::span<const Warning> warnings) {
  constexpr std::size_t most = 3;
  for (const Warning& warning : warnings.first(std::min(most, warnings.size()))) {
    print_warning(warning.within(input).text);
  }
  if (warnings.size() > most) {
    print_warning(fmt::format("{}: and {} more", input, warnings.size() - most));
  }
}

}  // namespace courbe::cli
