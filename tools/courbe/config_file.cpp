#include "config_file.hpp"

#define TOML_ENABLE_FORMATTERS 0

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>

#include "courbe/support/error.hpp"

namespace courbe::cli {
namespace {

Error error_at(const toml::source_region& place, std::string_view cause) {
  return Error::at_line(place.begin.line, cause, Error::Code::bad_option);
}

/// In the order of the text; the library sorts them by name.
std::vector<std::pair<const toml::key*, const toml::node*>> members_of(const toml::table& table) {
  std::vector<std::pair<const toml::key*, const toml::node*>> members;
  for (const auto& [key, node] : table) {
    members.emplace_back(&key, &node);
  }
  std::ranges::sort(members, [](const auto& a, const auto& b) {
    return a.first->source().begin < b.first->source().begin;
  });
  return members;
}

std::string text_of(const toml::node& node) {
  if (const auto* text = node.as_string()) {
    return text->get();
  }
  if (const auto* truth = node.as_boolean()) {
    return truth->get() ? "true" : "false";
  }
  if (const auto* whole = node.as_integer()) {
    return std::to_string(whole->get());
  }
  if (const auto* number = node.as_floating_point()) {
    return fmt::format("{}", number->get());
  }
  throw error_at(node.source(), "expected a text in quotes, a number, true or false");
}

ConfigEntry entry_of(const toml::key& key, const toml::node& node) {
  ConfigEntry entry{std::string(key.str()), ConfigEntry::Kind::list, {}, key.source().begin.line};
  if (const toml::array* items = node.as_array()) {
    for (const toml::node& item : *items) {
      entry.values.push_back(text_of(item));
    }
  } else if (const toml::table* table = node.as_table()) {
    for (const auto& [name, value] : members_of(*table)) {
      const char joint = value->is_table() ? '.' : '=';  // A name may be dotted, as `kink.angle`.
      for (const std::string& rest : entry_of(*name, *value).values) {
        entry.values.push_back(fmt::format("{}{}{}", name->str(), joint, rest));
      }
    }
  } else {
    entry.kind = node.is_boolean() ? ConfigEntry::Kind::boolean : ConfigEntry::Kind::scalar;
    entry.values.push_back(text_of(node));
  }
  return entry;
}

const toml::table& section_at(const toml::node& node, std::string_view example) {
  if (!node.is_table()) {
    throw error_at(node.source(), fmt::format("expected a section, such as {}", example));
  }
  return *node.as_table();
}

void add_sections(const toml::table& table, ConfigSection section,
                  std::vector<ConfigSection>& sections) {
  for (const auto& [key, node] : members_of(table)) {
    if (key->str() == "check" && node->is_table() && !section.is_for_check) {
      add_sections(*node->as_table(), {section.glob, true}, sections);
    } else if (key->str() == "files" && !section.glob && !section.is_for_check) {
      constexpr std::string_view example = R"([files."icons/**"])";
      for (const auto& [glob, content] : members_of(section_at(*node, example))) {
        add_sections(section_at(*content, example), {std::string(glob->str())}, sections);
      }
    } else {
      section.entries.push_back(entry_of(*key, *node));
    }
  }
  sections.push_back(std::move(section));
}

}  // namespace

std::vector<ConfigSection> parse_config(std::string_view text) {
  std::vector<ConfigSection> sections;
  try {
    add_sections(toml::parse(text), {}, sections);
  } catch (const toml::parse_error& error) {
    throw error_at(error.source(), error.description());
  }
  std::stable_partition(sections.begin(), sections.end(),
                        [](const ConfigSection& one) { return !one.glob; });
  return sections;
}

}  // namespace courbe::cli
