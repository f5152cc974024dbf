#include "courbe/svg/edits.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/document/print.hpp"

namespace courbe::svg {
namespace {

bool is_attribute_name(std::string_view name) {
  const auto is_plain = [](std::string_view part) {
    const auto may_start = [](char c) {
      return c == '_' || (lower_case(c) >= 'a' && lower_case(c) <= 'z');
    };
    return !part.empty() && may_start(part[0]) && std::ranges::all_of(part, [&](char c) {
      return may_start(c) || is_digit(c) || c == '-' || c == '.';
    });
  };
  const std::vector<std::string_view> parts = split(name, ':');
  return parts.size() <= 2 && std::ranges::all_of(parts, is_plain);
}

bool is_attribute_value(std::string_view value) {
  std::string tag = "<svg";
  append_attribute(tag, {"id", value});
  try {
    return Document(tag + "/>").has_ids();
  } catch (const Error&) {
    return false;
  }
}

bool is_name_glob(std::string_view glob) {
  return !glob.empty() && glob.find_first_of("/<>=()|\"' ") == std::string_view::npos;
}

}  // namespace

bool Edits::sets(std::string_view name) const {
  return std::ranges::count(root_attributes, name, &RootAttribute::name) > 0;
}

void Edits::remove_element(std::string_view glob) {
  if (!is_name_glob(glob)) {
    throw Error(fmt::format("'{}' is not the name of an element, such as title", glob));
  }
  removed_elements.emplace_back(glob);
}

void Edits::remove_attribute(std::string_view pattern) {
  const std::vector<std::string_view> parts = split(pattern, '/');
  if (parts.size() > 2 || !std::ranges::all_of(parts, is_name_glob)) {
    throw Error(fmt::format("'{}' is not a pattern such as class, data-* or svg/width", pattern));
  }
  removed_attributes.push_back(
      {std::string(parts.size() == 2 ? parts[0] : "*"), std::string(parts.back())});
}

void Edits::set(std::string_view assignment) {
  const std::size_t equals = assignment.find('=');
  const std::string_view name = trim(assignment.substr(0, equals));
  if (equals == std::string_view::npos || !is_attribute_name(name)) {
    throw Error(fmt::format("'{}' is not a name and a value such as role=img", assignment));
  }
  if (!is_attribute_value(assignment.substr(equals + 1))) {
    throw Error(fmt::format("the value of {} has a character that XML cannot hold", name));
  }
  std::erase_if(root_attributes, [&](const RootAttribute& one) { return one.name == name; });
  root_attributes.push_back({std::string(name), std::string(assignment.substr(equals + 1))});
}

}  // namespace courbe::svg
