#include "courbe/chain/filter_builder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"

namespace courbe::detail {

void apply_settings(const std::string& filter, const std::vector<OptionHelp>& options,
                    const std::vector<Setting>& settings,
                    const std::function<void(std::size_t, const std::string&)>& set) {
  std::vector<std::string> names(options.size());
  std::ranges::transform(options, names.begin(), &OptionHelp::name);
  for (const Setting& setting : settings) {
    const auto found = std::ranges::find(names, setting.name);
    if (found == names.end()) {
      throw Error(fmt::format(
          "filter {}: {}", filter,
          names.empty() ? "it has no options" : unknown_name("option", setting.name, names)));
    }
    try {
      set(static_cast<std::size_t>(found - names.begin()), setting.value);
    } catch (const Error& error) {
      throw Error(fmt::format("filter {}, option {}: {}", filter, setting.name, error.what()));
    }
  }
}

}  // namespace courbe::detail
