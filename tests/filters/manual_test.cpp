#include <gtest/gtest.h>

#include <map>

#include "courbe/chain/filter.hpp"
#include "courbe/support/files.hpp"
#include "courbe/support/text.hpp"
#include "helpers/process.hpp"

namespace courbe::test {
namespace {

/// For each filter, the default of each option; empty for a switch that is off.
using Reference = std::map<std::string, std::map<std::string, std::string>>;

std::string shown(std::string_view value) { return std::string(value == "false" ? "" : value); }

Reference documented() {
  const std::string text =
      read_file(source_file("docs/filters.md")) + read_file(source_file("docs/mend.md"));
  Reference filters;
  std::string filter;
  bool has_defaults = false;
  for (const std::string_view line : split(text, '\n')) {
    if (line.starts_with("## ")) {
      filter = line.substr(3);
      filters[filter] = {};
    } else if (line.starts_with("| Option")) {
      has_defaults = line.starts_with("| Option | Default");
    } else if (line.starts_with("| `")) {
      filters[filter][std::string(split(line, '`')[1])] =
          has_defaults ? shown(trim(split(line, '|')[2])) : "";
    }
  }
  return filters;
}

TEST(FilterManual, ListsExactlyTheFiltersWithTheirOptionsAndDefaults) {
  Reference registered;
  for (const Filter& filter : standard_filters()) {
    auto& options = registered[filter.name];
    for (const OptionHelp& option : filter.options) {
      options[option.name] = shown(option.default_value);
    }
    options.erase("tolerance");  // The page's introduction covers it.
  }
  EXPECT_EQ(documented(), registered);
}

}  // namespace
}  // namespace courbe::test
