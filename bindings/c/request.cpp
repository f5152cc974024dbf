#include "request.hpp"

#include <algorithm>
#include <filesystem>
#include <map>
#include <utility>

#include "courbe/api/sources.hpp"
#include "courbe/support/files.hpp"
#include "courbe/support/journal.hpp"
#include "courbe/support/require.hpp"
#include "courbe/support/text.hpp"
#include "courbe/support/transaction.hpp"
#include "courbe/svg/document/gzip.hpp"
#include "courbe/xml/saved_text.hpp"

namespace courbe::bindings {
namespace {

bool is_path_data(std::string_view text) {
  text = trim(text);
  return text.size() > 1 && lower_case(text[0]) == 'm' &&
         std::string_view("+-.0123456789").find(trim(text.substr(1))[0]) != std::string_view::npos;
}

}  // namespace

std::string tidied(const std::string& path) {
  return (std::filesystem::path(path) / "").lexically_normal().parent_path().string();
}

std::string text_of(std::string bytes) {
  return xml::declared_as_utf8(
      xml::decode(svg::is_gzip(bytes) ? svg::gunzip(bytes) : std::move(bytes)).text);
}

Request::Request(std::vector<std::string> arguments) {
  require(arguments.size() % 2 == 1, "a call needs a job, and a value for each option");
  job_ = std::move(arguments[0]);
  for (std::size_t i = 1; i < arguments.size(); i += 2) {
    options_.push_back({std::move(arguments[i]), std::move(arguments[i + 1])});
  }
}

void Request::for_each(std::string_view name,
                       const std::function<void(const std::string&)>& take) const {
  for (const Setting& option : options_) {
    if (option.name == name) {
      naming(name, [&] { take(option.value); });
    }
  }
}

std::string Request::text(std::string_view name) const {
  std::string last;
  for_each(name, [&](const std::string& value) { last = value; });
  return last;
}

font::Files Request::take_members() {
  const auto members = std::make_shared<std::map<std::string, std::string>>();
  for (std::size_t i = 0; i + 1 < options_.size(); ++i) {
    if (options_[i].name == "member") {
      (*members)[options_[i].value] = std::move(options_[i + 1].value);
    }
  }
  if (members->empty()) {
    return {};
  }
  const auto read = [members](const std::string& path) {
    const auto found = members->find(tidied(path));
    return found == members->end() ? std::nullopt : std::optional(found->second);
  };
  const auto list = [members](const std::string& folder) {
    const std::string start = tidied(folder) + '/';
    std::vector<std::string> paths;
    for (auto one = members->lower_bound(start);
         one != members->end() && one->first.starts_with(start); ++one) {
      paths.push_back(one->first.substr(start.size()));
    }
    return paths;
  };
  return {read, list};
}

api::Input Request::take_input() {
  const auto name = std::ranges::find(options_, "name", &Setting::name);
  require(options_.end() - name > 1, "the call lacks an input");
  Setting& content = name[1];
  api::Input input{.name = std::move(name->value), .selection = read(api::selection_options())};
  if (content.name == "path" || is_path_data(content.value)) {
    input.format = api::Format::path_data;
  }
  input.is_folder = content.name == "folder";
  input.bytes = content.name == "string" ? xml::declared_as_utf8(std::move(content.value))
                                         : std::move(content.value);
  input.files = take_members();
#ifndef __EMSCRIPTEN__
  if (!input.files.read && (input.is_folder || content.name == "file")) {
    input.files = {read_if_present, list_files};
    if (Journal::recover_all(api::source_paths(input)) && !input.is_folder) {
      input.bytes = read_file(input.name);
    }
  }
#endif
  options_.erase(name, name + 2);
  return input;
}

}  // namespace courbe::bindings
