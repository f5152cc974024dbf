#include "courbe/sources/ufo/plist.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "courbe/sources/limits.hpp"
#include "courbe/support/text.hpp"

namespace courbe::sources::ufo {
namespace {

void expect_type(const Xml& xml, const Element& value, std::string_view type) {
  if (value.name != type) {
    xml.fail(value, fmt::format("<{}> stands where <{}> should", value.name, type));
  }
}

/// An entry, with a dictionary for each further key. `line` is a line break and its indentation.
std::string entry_text(std::span<const std::string_view> keys, std::string_view value,
                       const std::string& line, const std::string& indent) {
  return fmt::format("<key>{}</key>{}", keys[0], line) +
         (keys.size() == 1
              ? fmt::format("<string>{}</string>", value)
              : fmt::format("<dict>{}{}{}{}</dict>", line, indent,
                            entry_text(keys.subspan(1), value, line + indent, indent), line));
}

}  // namespace

std::vector<Entry> entries_of(const Xml& xml, const Element& dictionary) {
  expect_type(xml, dictionary, "dict");
  const std::vector<const Element*> children = xml.children(dictionary);
  std::vector<Entry> entries;
  for (std::size_t i = 0; i < children.size(); i += 2) {
    expect_type(xml, *children[i], "key");
    if (i + 1 == children.size()) {
      xml.fail(*children[i], "the key has no value");
    }
    entries.push_back({children[i], children[i + 1]});
  }
  return entries;
}

const Element* value_of(const Xml& xml, const Element& dictionary, std::string_view key) {
  for (const Entry& entry : entries_of(xml, dictionary)) {
    if (entry.key->text == key) {
      return entry.value;
    }
  }
  return nullptr;
}

const std::string& string_of(const Xml& xml, const Element& value) {
  expect_type(xml, value, "string");
  return value.text;
}

std::vector<const Element*> array_of(const Xml& xml, const Element& value) {
  expect_type(xml, value, "array");
  return xml.children(value);
}

std::vector<std::string> unexported_in(const Xml& xml, const Element& dictionary) {
  std::vector<std::string> names;
  if (const Element* list = value_of(xml, dictionary, "public.skipExportGlyphs")) {
    for (const Element* name : array_of(xml, *list)) {
      names.push_back(name->text);
    }
  }
  return names;
}

std::vector<std::string> colour_layers_in(const Xml& xml, const Element& dictionary) {
  std::vector<std::string> names;
  if (const Element* mapping = value_of(xml, dictionary, colour_mapping_key)) {
    for (const Element* item : xml.children(*mapping)) {
      for (const Element* name : xml.children(*item, "string")) {
        names.push_back(name->text);
      }
    }
  }
  return names;
}

Plist::Plist(std::string bytes)
    : file_(SavedFile::decode(std::move(bytes))), xml_(file_.text, "plist") {
  const std::vector<const Element*> values = xml_.children(xml_.root());
  if (values.size() != 1) {
    xml_.fail(xml_.root(), "a property list must hold one value");
  }
  top_ = values[0];
}

const Element* Plist::find(const std::vector<std::string_view>& keys) const {
  const Element* value = top_;
  for (const std::string_view key : keys) {
    value = value == nullptr ? nullptr : value_of(xml_, *value, key);
  }
  return value;
}

std::string Plist::text(const std::vector<std::string_view>& keys) const {
  const Element* value = find(keys);
  return value == nullptr ? "" : string_of(xml_, *value);
}

std::optional<double> Plist::number(std::string_view key) const {
  const Element* value = find({key});
  const auto number = value == nullptr ? std::nullopt : parse_number(value->text);
  if (value != nullptr && !(number && std::abs(*number) <= max_number)) {
    xml_.fail(*value, fmt::format("{} is not a number within {:g} of zero", key, max_number));
  }
  return number;
}

std::string Plist::with(const std::vector<std::string_view>& keys, std::string_view value) const {
  const Element* holder = top_;
  std::span missing(keys);
  for (; !missing.empty(); missing = missing.subspan(1)) {
    const Element* inner = value_of(xml_, *holder, missing[0]);
    if (inner == nullptr) {
      break;
    }
    holder = inner;
  }
  if (missing.empty()) {
    return file_.with({{holder->whole, fmt::format("<string>{}</string>", value)}});
  }
  const auto line_before = [&](const Element& element) {
    const std::string_view space = file_.space_before(element.whole.begin).in(file_.text);
    const std::size_t end = space.rfind('\n');
    return std::string(end == std::string_view::npos
                           ? space
                           : space.substr(end - (end > 0 && space[end - 1] == '\r' ? 1 : 0)));
  };
  const std::string outer = line_before(*holder);
  const std::vector<Entry> entries = entries_of(xml_, *holder);
  const std::string line = entries.empty() ? outer + "  " : line_before(*entries[0].key);
  const std::string indent = line.substr(std::min(outer.size(), line.size()));
  const std::string added = line + entry_text(missing, value, line, indent);
  if (entries.empty()) {
    return file_.with({{holder->whole, "<dict>" + added + outer + "</dict>"}});
  }
  // Most writers sort the keys.
  std::uint32_t place = holder->content.begin;
  for (const Entry& entry : entries) {
    place = entry.key->text < missing[0] ? entry.value->whole.end : place;
  }
  return file_.with({{{place, place}, added}});
}

std::string Plist::blank() {
  return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
         "<!DOCTYPE plist PUBLIC \"-//Apple//DTD PLIST 1.0//EN\" "
         "\"http://www.apple.com/DTDs/PropertyList-1.0.dtd\">\n"
         "<plist version=\"1.0\">\n  <dict/>\n</plist>\n";
}

}  // namespace courbe::sources::ufo
