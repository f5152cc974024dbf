#include "courbe/svg/xml/saved_text.hpp"

#include <algorithm>

#include "courbe/support/text.hpp"
#include "courbe/svg/xml/gzip.hpp"

namespace courbe::svg {
namespace {

constexpr auto npos = std::string_view::npos;

/// The XML declaration without its `?>`; empty if there is none.
std::string_view declaration_of(std::string_view text) {
  text = trim(text);
  const bool found = text.size() > 5 && text.starts_with("<?xml") && is_space(text[5]);
  return text.substr(0, found ? text.find("?>") : 0);
}

/// The quoted value that follows `key`; empty if there is none.
std::string_view field_of(std::string_view declaration, std::string_view key) {
  const std::size_t open = declaration.find_first_of("\"'", declaration.find(key));
  const std::size_t close = open == npos ? npos : declaration.find(declaration[open], open + 1);
  return close == npos ? "" : declaration.substr(open + 1, close - open - 1);
}

bool names_unicode(std::string_view label) {
  return label.starts_with("utf") || label.starts_with("ucs") || label == "unicode";
}

/// The encoding that a declaration names, for bytes in which ASCII is ASCII.
std::string declared_encoding(const std::string& label, std::string_view bytes) {
  // Browsers read Latin-1 as Windows-1252, which has letters for all its controls but five.
  const bool is_latin1 = label == "iso-8859-1" || label == "latin1" || label == "latin-1";
  if (!is_latin1) {
    return label;
  }
  return bytes.find_first_of("\x81\x8D\x8F\x90\x9D") == npos ? "windows-1252" : "ISO-8859-1";
}

/// Whether the bytes are UTF-8, but perhaps for damage that the parser should report.
bool is_mostly_utf8(std::string_view bytes) {
  const auto is_high = [](char c) { return (c & 0x80) != 0; };
  std::ptrdiff_t balance = 0;
  for (const auto* run = bytes.begin();
       (run = std::find_if(run, bytes.end(), is_high)) != bytes.end();) {
    const auto* end = std::find_if_not(run, bytes.end(), is_high);
    balance += is_utf8({run, end}) ? 1 : -1;
    run = end;
  }
  return balance >= 0;
}

/// Makes the declaration say `name`.
void declare(std::string& text, const std::string& name) {
  const std::string_view declaration = declaration_of(text);
  const auto offset = [&](std::string_view part) {
    return static_cast<std::size_t>(part.data() - text.data());
  };
  if (const auto old = field_of(declaration, "encoding"); !old.empty()) {
    text.replace(offset(old), old.size(), name);
  } else if (const auto version = field_of(declaration, "version"); !version.empty()) {
    text.insert(offset(version) + version.size() + 1, " encoding=\"" + name + '"');
  } else if (declaration.empty()) {
    text.insert(0, R"(<?xml version="1.0" encoding=")" + name + "\"?>");
  }
}

std::string label_of(std::string_view text) {
  return lower_case(field_of(declaration_of(text), "encoding"));
}

}  // namespace

SavedText decode_saved(std::string bytes) {
  SavedText saved{.compressed = is_gzip(bytes)};
  if (saved.compressed) {
    bytes = gunzip(bytes);
  }
  bool follows_label = false;
  if (const auto marked = marked_encoding(bytes)) {
    saved.encoding = *marked;
  } else if (const std::string label = label_of(bytes);
             !label.empty() && !names_unicode(label) && !label.ends_with("ascii")) {
    saved.encoding.name = declared_encoding(label, bytes);
    follows_label = true;
  } else if (is_mostly_utf8(bytes)) {
    follows_label = label.ends_with("ascii") &&
                    std::ranges::none_of(bytes, [](char c) { return (c & 0x80) != 0; });
  } else {
    saved.encoding.name = declared_encoding("latin1", bytes);
    saved.guessed = true;
  }
  saved.text = to_utf8(std::move(bytes), saved.encoding);

  if (!declaration_of(saved.text).empty()) {
    const auto first = std::ranges::find(saved.text, '<');
    saved.lines_dropped = static_cast<int>(std::count(saved.text.begin(), first, '\n'));
    saved.text.erase(saved.text.begin(), first);
  }
  const std::string label = label_of(saved.text);
  const std::string family = saved.encoding.name.substr(0, sizeof("UTF-16") - 1);
  if (saved.guessed) {
    declare(saved.text, saved.encoding.name);
  } else if (!follows_label && !label.empty() && !label.starts_with(lower_case(family))) {
    declare(saved.text, family);
  }
  return saved;
}

}  // namespace courbe::svg
