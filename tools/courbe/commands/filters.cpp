#include <fmt/format.h>

#include <memory>

#include "commands.hpp"
#include "courbe/chain/chain.hpp"
#include "courbe/support/files.hpp"

namespace courbe::cli {
namespace {

std::string describe(const Filter& filter) {
  std::string text = fmt::format("{}: {}\n", filter.name, filter.summary);
  for (const OptionHelp& option : filter.options) {
    const std::string value =
        option.default_value.empty() ? "" : " (default: " + option.default_value + ")";
    text += fmt::format("  {:<11} {}{}\n", option.name, option.text, value);
  }
  return text;
}

Status list(const std::vector<std::string>& names) {
  const std::vector<Filter> filters = standard_filters();
  std::string text;
  for (const std::string& name : names) {
    text += describe(find_filter(filters, name)) + '\n';
  }
  if (names.empty()) {
    for (const Filter& filter : filters) {
      text += describe(filter) + '\n';
    }
  }
  write_standard_output(text + "Use one as: courbe run IN -f NAME:KEY=VALUE,KEY=VALUE -o OUT\n");
  return Status::done;
}

std::function<Status()> declare_filters(Arguments& arguments) {
  const auto names = std::make_shared<std::vector<std::string>>();
  arguments.positional("NAME", "The filters to describe (default: all)", *names);
  return [names] { return list(*names); };
}

}  // namespace

Command filters_command() {
  return {"filters", "List the filters and their options",
          "courbe filters\ncourbe filters simplify", declare_filters};
}

}  // namespace courbe::cli
