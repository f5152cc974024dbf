#include "courbe/support/text.hpp"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <utility>

#include "courbe/support/encoding.hpp"

namespace courbe {
namespace {

constexpr std::size_t most_names_listed = 24;

std::u32string characters_of(std::string_view text) {
  std::u32string characters;
  while (!text.empty()) {
    characters += take_character(text).value_or(replacement_character);
  }
  return characters;
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), std::size_t{0});
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t replaced = diagonal + (lower_case(letter) == lower_case(b[j - 1]) ? 0 : 1);
      diagonal = std::exchange(row[j], std::min({replaced, row[j] + 1, row[j - 1] + 1}));
    }
  }
  return row.back();
}

/// Takes `?`, a set in brackets or a plain character from the front of `pattern`, and tells which
/// characters it stands for.
std::function<bool(char32_t)> take_pattern_item(std::string_view& pattern) {
  const std::size_t close = pattern[0] == '[' ? pattern.find(']', 2) : std::string_view::npos;
  if (close == std::string_view::npos) {
    const char32_t own = take_character(pattern).value_or(replacement_character);
    return [own](char32_t c) { return own == '?' ? c != '/' : c == own; };
  }
  const bool is_negated = pattern[1] == '!' || pattern[1] == '^';
  const std::size_t first = is_negated ? 2 : 1;
  const std::u32string set = characters_of(pattern.substr(first, close - first));
  pattern.remove_prefix(close + 1);
  return [set, is_negated](char32_t c) {
    bool is_in_set = false;
    for (std::size_t i = 0; i < set.size(); ++i) {
      const char32_t least = set[i];
      i += i + 2 < set.size() && set[i + 1] == '-' ? 2U : 0U;
      is_in_set |= least <= c && c <= set[i];
    }
    return c != '/' && is_in_set != is_negated;
  };
}

}  // namespace

bool matches_glob(std::string_view text, std::string_view pattern) {
  const std::u32string letters = characters_of(text);
  // Entry i tells whether the pattern so far fits the first i characters.
  std::vector<char> fits(letters.size() + 1);
  fits[0] = 1;
  while (!pattern.empty()) {
    if (pattern[0] != '*') {
      const auto admits = take_pattern_item(pattern);
      for (std::size_t i = letters.size(); i > 0; --i) {
        fits[i] = fits[i - 1] != 0 && admits(letters[i - 1]) ? 1 : 0;
      }
      fits[0] = 0;
      continue;
    }
    const std::string_view stars = pattern.starts_with("**/")  ? "**/"
                                   : pattern.starts_with("**") ? "**"
                                                               : "*";
    pattern.remove_prefix(stars.size());
    bool has_begun = fits[0] != 0;
    for (std::size_t i = 1; i <= letters.size(); ++i) {
      const bool is_slash = letters[i - 1] == '/';
      has_begun = has_begun && !(is_slash && stars == "*");
      const bool may_end = has_begun && (is_slash || stars != "**/");
      has_begun = has_begun || fits[i] != 0;
      fits[i] = may_end ? char{1} : fits[i];
    }
  }
  return fits.back() != 0;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    c = lower_case(c);
  }
  return lower;
}

std::string_view trim(std::string_view text) {
  while (!text.empty() && is_space(text.front())) {
    text.remove_prefix(1);
  }
  while (!text.empty() && is_space(text.back())) {
    text.remove_suffix(1);
  }
  return text;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (auto end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  parts.push_back(text);
  return parts;
}

std::optional<double> parse_number(std::string_view text) {
  text = trim(text);
  if (text.starts_with('+') && !text.starts_with("+-")) {
    text.remove_prefix(1);
  }
  double value = 0;
  const char* const end = text.data() + text.size();
  const auto result = fast_float::from_chars(text.data(), end, value);
  if (result.ec != std::errc{} || result.ptr != end || !std::isfinite(value)) {
    return std::nullopt;
  }
  return value;
}

std::string escape_markup(std::string_view text) {
  std::string safe;
  for (const char c : text) {
    switch (c) {
      case '&': safe += "&amp;"; break;
      case '<': safe += "&lt;"; break;
      case '>': safe += "&gt;"; break;
      case '"': safe += "&quot;"; break;
      case '\'': safe += "&#39;"; break;
      case '\t':
      case '\n':
      case '\r': safe += c; break;
      default:  // XML has no way to write the other control characters.
        safe += static_cast<unsigned char>(c) < ' ' ? '?' : c;
    }
  }
  return safe;
}

std::string counted(std::size_t count, std::string_view noun) {
  return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

std::string unknown_name(std::string_view what, std::string_view name,
                         std::span<const std::string> known) {
  std::string message = name.empty()
                            ? "no " + std::string(what) + " is given"
                            : "unknown " + std::string(what) + " '" + std::string(name) + "'";
  const std::string* nearest = nullptr;
  std::size_t least = name.empty() ? 0 : 2 + name.size() / 3;
  for (const std::string& candidate : known) {
    const bool abbreviates = name.size() > 2 && candidate.starts_with(name);
    const std::size_t edits = abbreviates ? 1 : edit_distance(name, candidate);
    if (edits < least) {
      least = edits;
      nearest = &candidate;
    }
  }
  if (nearest != nullptr) {
    return message + "; did you mean '" + *nearest + "'?";
  }
  if (known.size() <= most_names_listed) {
    for (const std::string& candidate : known) {
      message += (&candidate == known.data() ? "; choose from " : ", ") + candidate;
    }
  }
  return message;
}

}  // namespace courbe
